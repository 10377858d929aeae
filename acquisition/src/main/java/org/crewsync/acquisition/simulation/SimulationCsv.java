package org.crewsync.acquisition.simulation;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.jspecify.annotations.Nullable;

/** Writes a simulation as a crew CSV: seconds, then microvolts under MEMBER.CHANNEL headings. */
public final class SimulationCsv {
  /** Eight decimals hold the times at 256 Hz exactly. */
  private static final long TIME_PARTS = 100_000_000;

  private static final long MICROVOLT_PARTS = 100;

  private SimulationCsv() {}

  /** A silent member's cells are empty. The settings must say how many seconds to write. */
  public static void write(SimulationSettings settings, Writer out) throws IOException {
    if (settings.seconds() == null) {
      throw new IllegalArgumentException("A file needs an end");
    }
    StringBuilder text = new StringBuilder("time");
    for (String seat : settings.seats()) {
      settings.channels().forEach(label -> text.append(',').append(seat).append('.').append(label));
    }
    text.append('\n');
    Simulation simulation = Simulation.of(settings);
    Map<String, SampleBlock> slice = new HashMap<>();
    int channels = settings.channels().size();
    long first = 0;
    for (OptionalDouble end = next(simulation, slice);
        end.isPresent();
        end = next(simulation, slice)) {
      int rows = (int) (Math.round(end.getAsDouble() * settings.rate()) - first);
      List<@Nullable SampleBlock> blocks = new ArrayList<>();
      settings.seats().forEach(seat -> blocks.add(slice.get(seat)));
      for (int row = 0; row < rows; row++) {
        appendFixed(text, (double) (first + row) / settings.rate(), TIME_PARTS);
        for (@Nullable SampleBlock block : blocks) {
          for (int c = 0; c < channels; c++) {
            text.append(',');
            if (block != null) {
              appendFixed(text, block.microvolts()[c][row], MICROVOLT_PARTS);
            }
          }
        }
        text.append('\n');
      }
      out.append(text);
      text.setLength(0);
      first += rows;
    }
  }

  private static OptionalDouble next(Simulation simulation, Map<String, SampleBlock> slice) {
    slice.clear();
    return simulation.next(
        (seat, event) -> {
          if (event instanceof SourceEvent.Samples samples) {
            slice.put(seat, samples.block());
          }
        });
  }

  /** Whole numbers only, which no locale or Java release prints differently. */
  private static void appendFixed(StringBuilder text, double value, long parts) {
    long scaled = Math.round(Math.abs(value) * parts);
    text.append(value < 0 && scaled > 0 ? "-" : "").append(scaled / parts);
    int point = text.length();
    // The leading 1 keeps the fraction's leading zeros, and then makes way for the point.
    text.append(parts + scaled % parts).setCharAt(point, '.');
  }
}

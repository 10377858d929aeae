package org.crewsync.acquisition.simulation;

import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.text.CsvWriter;
import org.jspecify.annotations.Nullable;

/** Writes a simulation as a crew CSV: seconds, then microvolts under MEMBER.CHANNEL headings. */
public final class SimulationCsv {
  /** Eight decimals hold the times at 256 Hz exactly. */
  private static final int TIME_DECIMALS = 8;

  private SimulationCsv() {}

  /** A silent member's cells are empty. The settings must say how many seconds to write. */
  public static void write(SimulationSettings settings, Writer out) {
    if (settings.seconds() == null) {
      throw new IllegalArgumentException("A file needs an end");
    }
    CsvWriter csv = new CsvWriter(out).text("time");
    for (String seat : settings.seats()) {
      settings.channels().forEach(label -> csv.text(seat + "." + label));
    }
    csv.endRow();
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
        csv.fixed((double) (first + row) / settings.rate(), TIME_DECIMALS);
        for (@Nullable SampleBlock block : blocks) {
          for (int c = 0; c < channels; c++) {
            if (block == null) {
              csv.text("");
            } else {
              csv.fixed(block.microvolts()[c][row], 2);
            }
          }
        }
        csv.endRow();
      }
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
}

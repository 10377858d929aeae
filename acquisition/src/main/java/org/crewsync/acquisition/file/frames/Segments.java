package org.crewsync.acquisition.file.frames;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.MarkerList;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/** The pauses and markers of a recording whose samples are stored with no break between them. */
public final class Segments {
  /** Stands for a pause of unknown length: long enough that it is never bridged. */
  private static final double UNKNOWN_PAUSE_SECONDS = 1;

  private final Input input;
  private final double rate;

  /** By sample, the seconds of pause just before it. */
  private final TreeMap<Long, Double> pauses = new TreeMap<>();

  /** With positions in samples for times. */
  private final List<Marker> markers = new ArrayList<>();

  private final MarkerList bounded;

  public Segments(Input input, double rate) {
    this.input = input;
    this.rate = rate;
    bounded = new MarkerList(input, markers::add);
  }

  /** Notes a pause before a sample, counted from 0, and returns the length that it is given. */
  public double pause(long sample, double seconds) {
    boolean known = seconds >= -1 / rate && seconds < 1e9;
    if (!known) {
      input.warn("a segment has no usable time; the pause before it is taken as one second");
    }
    double length = known ? seconds : UNKNOWN_PAUSE_SECONDS;
    pauses.merge(sample, length, Double::sum);
    return length;
  }

  /** Notes an event at a position among the stored samples, from 0. */
  public void mark(double sample, String text) {
    bounded.accept(new Marker(sample, text));
  }

  /**
   * Gives stored samples their times and sizes.
   *
   * @param scale by column, what one stored step is in the column's unit
   */
  public RowCursor cursor(Frames frames, IntToDoubleFunction scale) {
    TreeMap<Long, Double> paused = new TreeMap<>(Map.of(Long.MIN_VALUE, 0.0));
    pauses.forEach(
        (sample, seconds) -> paused.put(sample, paused.lastEntry().getValue() + seconds));
    DoubleUnaryOperator time =
        sample -> sample / rate + requireNonNull(paused.floorEntry(Math.round(sample))).getValue();
    return new RowCursor() {
      private long sample;

      @Override
      public @Nullable Rows next(Consumer<Marker> sink) {
        Rows rows = frames.next();
        if (rows == null) {
          return null;
        }
        if (sample == 0) {
          markers.forEach(marker -> sink.accept(marker.at(time.applyAsDouble(marker.time()))));
        }
        Arrays.setAll(rows.stamps(), i -> time.applyAsDouble((double) sample + i));
        for (int column = 0; column < rows.columns().length; column++) {
          double[] values = rows.columns()[column];
          double step = scale.applyAsDouble(column);
          Arrays.setAll(values, i -> step * values[i]);
        }
        sample += rows.size();
        return rows;
      }

      @Override
      public double progress() {
        return frames.progress();
      }

      @Override
      public void close() {
        frames.close();
      }
    };
  }
}

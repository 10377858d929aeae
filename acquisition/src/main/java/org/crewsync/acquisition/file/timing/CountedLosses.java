package org.crewsync.acquisition.file.timing;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.acquisition.file.Signals;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/**
 * Opens the gaps that only a counter shows. That is needed where times were computed from the
 * number of samples received, so that a loss moved everything after it.
 */
final class CountedLosses extends RowCursor.Filter {
  private final Signals signals;
  private final int column;
  private final Counters counters;
  private final double period;
  private final Queue<Marker> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(Marker::time));
  private double last = Double.NaN;

  /** How many samples the file's times have fallen behind. */
  private long behind;

  CountedLosses(
      RowCursor source, Signals signals, Column column, StreamInfo.Counter counter, double rate) {
    super(source);
    this.signals = signals;
    this.column = column.index();
    counters = new Counters(counter);
    period = 1 / rate;
  }

  @Override
  public @Nullable Rows next(Consumer<Marker> markers) {
    Rows rows =
        source.next(signals.clock().times() == Signals.Times.STAMPED ? markers : waiting::add);
    if (rows == null) {
      release(Double.POSITIVE_INFINITY, markers);
      return null;
    }
    double[] moved = new double[rows.size()];
    for (int i = 0; i < moved.length; i++) {
      double stamp = rows.stamps()[i];
      long advance = counters.advance(rows.columns()[column][i]);
      long shown = Double.isNaN(last) ? advance : Math.round((stamp - last) / period);
      if (advance != 1 && shown == 1) {
        behind += advance - 1;
        if (advance > 1) {
          signals
              .input()
              .warn(
                  signals.subject()
                      + "lost samples that only its counter shows; the gaps are sized by it, and may be longer by whole turns of it");
        }
      } else if (shown > Math.max(1, advance) && behind > 0) {
        // The times have caught up.
        behind = Math.max(0, behind + Math.max(1, advance) - shown);
      }
      last = stamp;
      moved[i] = stamp + behind * period;
      release(stamp + period / 2, markers);
    }
    return rows.at(moved);
  }

  private void release(double before, Consumer<Marker> markers) {
    while (!waiting.isEmpty() && waiting.element().time() < before) {
      Marker marker = waiting.remove();
      markers.accept(marker.at(marker.time() + behind * period));
    }
  }
}

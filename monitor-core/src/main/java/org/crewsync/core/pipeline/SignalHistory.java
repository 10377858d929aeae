package org.crewsync.core.pipeline;

import java.util.BitSet;
import org.crewsync.core.metric.AnalyticSignal;

/** The recent past of some rows of samples, from which windows are cut. */
final class SignalHistory {
  private final int kept;
  private final long start;
  private final double[][] channels;

  private BitSet usable = new BitSet();
  private int filled;
  private long end;

  /** Begins at grid position {@code start}, with nothing usable before it. */
  SignalHistory(int channelCount, int kept, long start) {
    this.kept = kept;
    this.start = start;
    channels = new double[channelCount][kept + Math.max(Pipeline.STEP, kept / 4)];
    filled = kept;
    end = start;
  }

  /** Adds samples, all usable until {@link #exclude} says otherwise. */
  void append(double[][] step) {
    int length = step[0].length;
    if (filled + length > channels[0].length) {
      for (double[] channel : channels) {
        System.arraycopy(channel, filled - kept, channel, 0, kept);
      }
      usable = usable.get(filled - kept, filled);
      filled = kept;
    }
    for (int c = 0; c < channels.length; c++) {
      System.arraycopy(step[c], 0, channels[c], filled, length);
    }
    usable.set(filled, filled + length);
    filled += length;
    end += length;
  }

  /** Marks samples as unusable; the positions count back from the end, and so are 0 at most. */
  void exclude(int from, int to) {
    usable.clear(filled + from, filled + to);
  }

  /** The grid position after the latest sample. */
  long end() {
    return end;
  }

  double usableFraction(int length) {
    return length == 0 ? 0 : (double) usable(length).cardinality() / length;
  }

  BitSet usable(int length) {
    return usable.get(filled - length, filled);
  }

  /** Fills each row with the latest samples. */
  void copyInto(double[][] rows) {
    for (int c = 0; c < rows.length; c++) {
      System.arraycopy(channels[c], filled - rows[c].length, rows[c], 0, rows[c].length);
    }
  }

  /** A view, for a history that holds the rows of analytic signals. */
  AnalyticSignal asAnalytic() {
    return new AnalyticSignal(channels, usable, filled, (int) Math.min(kept, end - start));
  }
}

package org.crewsync.benchmarks.alignment;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.crewsync.core.align.GridSink;
import org.crewsync.core.signal.Grid;

/** At each grid position, how far apart the earliest and the latest member truly are. */
final class Spread implements GridSink {
  private final double[] earliest;
  private final double[] latest;
  private long delivered;

  Spread(double seconds) {
    earliest = new double[(int) (seconds * Grid.RATE)];
    latest = new double[earliest.length];
    Arrays.fill(earliest, Double.POSITIVE_INFINITY);
    Arrays.fill(latest, Double.NEGATIVE_INFINITY);
  }

  @Override
  public void accept(int member, long first, double[][] microvolts, int length) {
    double[] trueTimes = microvolts[0];
    for (int i = 0; i < length && first + i < earliest.length; i++) {
      int position = (int) first + i;
      earliest[position] = Math.min(earliest[position], trueTimes[i]);
      latest[position] = Math.max(latest[position], trueTimes[i]);
      delivered++;
    }
  }

  /**
   * In milliseconds, sorted, for the positions in this stretch at which any member has a sample.
   */
  double[] between(double fromSeconds, double toSeconds) {
    return IntStream.range(
            (int) (fromSeconds * Grid.RATE), (int) Math.min(earliest.length, toSeconds * Grid.RATE))
        .mapToDouble(position -> 1e3 * (latest[position] - earliest[position]))
        .filter(millis -> millis >= 0)
        .sorted()
        .toArray();
  }

  double coverage(int members) {
    return (double) delivered / members / earliest.length;
  }
}

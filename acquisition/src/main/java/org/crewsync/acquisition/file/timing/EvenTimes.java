package org.crewsync.acquisition.file.timing;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.crewsync.acquisition.file.RowCursor;

/** Restores evenly spaced times that were rounded when they were written as text. */
final class EvenTimes {
  private static final double MILLISECOND = 1e-3;

  /** What a double keeps of two Unix times. */
  private static final double NOISE = 1e-6;

  private EvenTimes() {}

  /**
   * How far a stamp may lie from a multiple of the period through rounding alone, or 0 if these
   * stamps are not even.
   *
   * @param coarse whether later stamps may be rounded to milliseconds though these are not
   */
  static double tolerance(double[] stamps, double rate, boolean coarse) {
    double resolution = MILLISECOND;
    while (!coarse && resolution > NOISE && !multiples(stamps, resolution)) {
      resolution /= 10;
    }
    double tolerance = Math.min(resolution, 0.3 / rate) + NOISE;
    return spread(stamps, rate) <= tolerance ? tolerance : 0;
  }

  /** How far restored times may be off: they count from the first stamp, which was rounded too. */
  static double error(double[] stamps, double rate) {
    double spread = spread(stamps, rate);
    return spread > 2 * NOISE ? spread / 2 : 0;
  }

  private static double spread(double[] stamps, double rate) {
    DoubleSummaryStatistics errors =
        Arrays.stream(stamps)
            .map(stamp -> stamp - Math.rint(stamp * rate) / rate)
            .summaryStatistics();
    return errors.getMax() - errors.getMin();
  }

  /** Moves stamps onto the multiples, until they drift off or a gap shifts them. */
  static RowCursor apply(RowCursor cursor, double rate, double tolerance) {
    int[] misses = {0};
    return new Restamped(
        cursor,
        stamp -> {
          double even = Math.rint(stamp * rate) / rate;
          boolean close = Math.abs(stamp - even) <= tolerance;
          misses[0] += close ? 0 : 1;
          return close && misses[0] < 16 ? even : stamp;
        });
  }

  private static boolean multiples(double[] stamps, double step) {
    return Arrays.stream(stamps)
        .allMatch(stamp -> Math.abs(stamp - Math.rint(stamp / step) * step) < NOISE);
  }
}

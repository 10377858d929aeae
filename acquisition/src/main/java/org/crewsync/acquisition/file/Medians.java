package org.crewsync.acquisition.file;

import java.util.Arrays;

/** Statistics that artefacts and gaps do not move. They skip values that are not finite. */
public final class Medians {
  private static final double MAD_TO_SD = 1.4826;

  private Medians() {}

  /** The median, or NaN of nothing. */
  public static double of(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).toArray();
    Arrays.sort(sorted);
    int size = sorted.length;
    return size == 0 ? Double.NaN : sorted[size / 2] / 2 + sorted[(size - 1) / 2] / 2;
  }

  /** The standard deviation that the median absolute deviation implies. */
  public static double deviation(double[] values) {
    double centre = of(values);
    return MAD_TO_SD * of(Arrays.stream(values).map(each -> Math.abs(each - centre)).toArray());
  }
}

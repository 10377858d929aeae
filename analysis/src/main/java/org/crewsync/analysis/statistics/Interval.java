package org.crewsync.analysis.statistics;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** An estimate and its 95% confidence interval. Limits that cannot be had are NaN. */
public record Interval(double estimate, double low, double high) {
  /** Student's interval for the mean of independent values. */
  public static Interval ofMean(double[] values) {
    return around(
        StatUtils.mean(values), StatUtils.variance(values) / values.length, values.length - 1.0);
  }

  /** Welch's interval for the second mean less the first. */
  public static Interval ofDifference(double[] first, double[] second) {
    return ofDifference(first, first.length, second, second.length);
  }

  /** For a series' mean, where neighbouring values may resemble each other. */
  public static Interval ofDriftingMean(double[] series) {
    double count = Drift.independentCount(series);
    return around(StatUtils.mean(series), StatUtils.variance(series) / count, count - 1);
  }

  /** The same for the second series' mean less the first's. */
  public static Interval ofDriftingDifference(double[] first, double[] second) {
    return ofDifference(
        first, Drift.independentCount(first), second, Drift.independentCount(second));
  }

  /** Hedges' g: the second mean less the first, in pooled standard deviations. */
  public static double standardisedDifference(double[] first, double[] second) {
    double freedom = first.length + second.length - 2.0;
    double squares =
        StatUtils.variance(first) * (first.length - 1)
            + StatUtils.variance(second) * (second.length - 1);
    return (StatUtils.mean(second) - StatUtils.mean(first))
        / Math.sqrt(squares / freedom)
        * (1 - 3 / (4 * freedom - 1));
  }

  private static Interval ofDifference(double[] first, double m, double[] second, double n) {
    double a = StatUtils.variance(first) / m;
    double b = StatUtils.variance(second) / n;
    double freedom =
        a + b == 0 ? m + n - 2 : Math.pow(a + b, 2) / (a * a / (m - 1) + b * b / (n - 1));
    return around(
        StatUtils.mean(second) - StatUtils.mean(first), a + b, Math.min(m, n) < 2 ? 0 : freedom);
  }

  private static Interval around(double estimate, double variance, double freedom) {
    double reach =
        freedom > 0.999
            ? new TDistribution(null, freedom).inverseCumulativeProbability(0.975)
                * Math.sqrt(variance)
            : Double.NaN;
    return new Interval(estimate, estimate - reach, estimate + reach);
  }

  /** Such as "0.42 (0.10 to 0.74)", with the digits that the interval's width merits. */
  public String inWords() {
    if (Double.isNaN(low)) {
      return Numbers.significant(estimate, 2);
    }
    int decimals =
        Math.min(
            4 + Numbers.decimals(estimate, 1),
            Numbers.decimals(high > low ? (high - low) / 2 : estimate, 2));
    return "%s (%s to %s)"
        .formatted(
            Numbers.fixed(estimate, decimals),
            Numbers.fixed(low, decimals),
            Numbers.fixed(high, decimals));
  }
}

package org.crewsync.analysis.statistics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/**
 * Allows for windows that share no signal and still resemble their neighbours. Real EEG's amplitude
 * wanders for minutes, so a plain test finds any two stretches of strangers' signal to differ.
 */
final class Drift {
  /** Independent windows pass this, in standard errors of a correlation, about one time in ten. */
  private static final double NOTABLE = 1.28;

  private Drift() {}

  /**
   * How many neighbouring windows carry the evidence of one: 1 + 2 Σ of the ranks' autocorrelations
   * within the samples, up to the first that is not positive.
   *
   * @param ranks the first sample's in time order, then the second's
   */
  static double factor(double[] ranks, int firstSize) {
    List<double[]> samples =
        List.of(centred(ranks, 0, firstSize), centred(ranks, firstSize, ranks.length));
    double variance = products(samples, 0);
    if (variance == 0 || products(samples, 1) / variance < NOTABLE / Math.sqrt(ranks.length)) {
      return 1;
    }
    double factor = 1;
    for (int lag = 1; products(samples, lag) > 0; lag++) {
      factor += 2 * products(samples, lag) / variance;
    }
    // Taking out each sample's mean took some of the drift with it.
    return factor / Math.max(0.5, 1 - 2 * factor / ranks.length);
  }

  /** How many independent values a series in time order is worth. */
  static double independentCount(double[] series) {
    return series.length < 2
        ? series.length
        : Math.max(2, series.length / factor(series, series.length));
  }

  /** The two-sided p of a statistic whose variance is {@code factor} times what was assumed. */
  static double weaken(double p, double factor) {
    if (factor == 1) {
      return p;
    }
    // Far out, 1 - p rounds to 1 and the inverse fails, so the tail's asymptote stands in.
    double log = -Math.log(Math.max(p, Double.MIN_NORMAL));
    double distance = p > 1e-12 ? Erf.erfcInv(p) : Math.sqrt(log - Math.log(Math.PI * log) / 2);
    return Erf.erfc(distance / Math.sqrt(factor));
  }

  private static double[] centred(double[] values, int from, int to) {
    double mean = Arrays.stream(values, from, to).sum() / (to - from);
    return Arrays.stream(values, from, to).map(value -> value - mean).toArray();
  }

  private static double products(List<double[]> samples, int lag) {
    double sum = 0;
    for (double[] sample : samples) {
      for (int i = lag; i < sample.length; i++) {
        sum += sample[i] * sample[i - lag];
      }
    }
    return sum;
  }
}

package org.crewsync.core.metric;

import java.util.HashMap;
import java.util.Map;

/** Entropies of jointly Gaussian variables. A set of variables is a bit mask of their rows. */
final class Covariance {
  /** A variable that the others explain to within this share of its variance adds nothing. */
  private static final double SINGULAR = 1e-10;

  private final double[][] correlations;
  private final Map<Long, Double> entropies = new HashMap<>();

  Covariance(ProductMoments moments) {
    double[][] products = moments.products();
    correlations = new double[products.length][products.length];
    for (int p = 0; p < products.length; p++) {
      for (int q = 0; q <= p; q++) {
        correlations[p][q] = products[p][q] / Math.sqrt(products[p][p] * products[q][q]);
      }
    }
  }

  int size() {
    return correlations.length;
  }

  /** The set of rows from {@code from} up to but not including {@code to}. */
  static long rows(int from, int to) {
    return (1L << to) - (1L << from);
  }

  /**
   * The entropy in nats, but for a constant for each variable, which cancels in every information
   * measure. NaN if the covariance is singular.
   */
  double entropy(long set) {
    return entropies.computeIfAbsent(set, this::halfLogDeterminant);
  }

  private double halfLogDeterminant(long set) {
    int[] rows = new int[Long.bitCount(set)];
    double[][] chosen = new double[rows.length][];
    long left = set;
    for (int p = 0; p < rows.length; p++, left &= left - 1) {
      rows[p] = Long.numberOfTrailingZeros(left);
      chosen[p] = new double[p + 1];
      for (int q = 0; q <= p; q++) {
        chosen[p][q] = correlations[rows[p]][rows[q]];
      }
    }
    Cholesky factor = Cholesky.of(chosen, SINGULAR);
    return factor == null ? Double.NaN : Math.log(factor.rootOfDeterminant());
  }
}

package org.crewsync.core.metric;

import org.jspecify.annotations.Nullable;

/**
 * The factor L of a matrix L Lᵀ. A pair's window needs dozens, all tiny, and Commons Math spends
 * more on checking and copying one than on factoring it.
 */
final class Cholesky {
  private final double[][] lower;

  private Cholesky(double[][] lower) {
    this.lower = lower;
  }

  /** Reads and overwrites the lower triangle. Null unless each pivot exceeds {@code smallest}. */
  static @Nullable Cholesky of(double[][] matrix, double smallest) {
    for (int p = 0; p < matrix.length; p++) {
      double[] row = matrix[p];
      for (int q = 0; q < p; q++) {
        row[q] = remainder(row[q], row, matrix[q], q) / matrix[q][q];
      }
      double pivot = remainder(row[p], row, row, p);
      if (!(pivot > smallest)) {
        return null;
      }
      row[p] = Math.sqrt(pivot);
    }
    return new Cholesky(matrix);
  }

  double rootOfDeterminant() {
    double product = 1;
    for (int p = 0; p < lower.length; p++) {
      product *= lower[p][p];
    }
    return product;
  }

  /** The x of L Lᵀ x = b. */
  double[] solve(double[] b) {
    double[] x = new double[b.length];
    for (int p = 0; p < x.length; p++) {
      x[p] = remainder(b[p], lower[p], x, p) / lower[p][p];
    }
    for (int p = x.length - 1; p >= 0; p--) {
      x[p] /= lower[p][p];
      for (int q = 0; q < p; q++) {
        x[q] -= lower[p][q] * x[p];
      }
    }
    return x;
  }

  private static double remainder(double whole, double[] x, double[] y, int length) {
    double left = whole;
    for (int i = 0; i < length; i++) {
      left -= x[i] * y[i];
    }
    return left;
  }
}

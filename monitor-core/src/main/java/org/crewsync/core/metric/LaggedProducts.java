package org.crewsync.core.metric;

/**
 * The moments of channels and their delayed copies, over one stretch of times. Row {@code lag *
 * channels + channel} is that channel, {@code lag * spacing} ago.
 */
final class LaggedProducts {
  private LaggedProducts() {}

  /** Reads from {@code lags * spacing} samples before the stretch. */
  static ProductMoments of(double[][] channels, int lags, int spacing, Stretch times) {
    int n = channels.length;
    int rows = (lags + 1) * n;
    int length = times.length();
    int reach = lags * spacing;
    double[][] samples = new double[rows][];
    int[] from = new int[rows];
    double[] totals = new double[rows];
    for (int p = 0; p < rows; p++) {
      from[p] = reach - p / n * spacing;
      samples[p] =
          p < n
              ? Sums.lessFirst(channels[p], times.from() - reach, reach + length)
              : samples[p - n];
      // Delaying a row once more changes only its ends.
      totals[p] =
          p < n
              ? Sums.total(samples[p], reach, length)
              : totals[p - n]
                  + Sums.total(samples[p], from[p], spacing)
                  - Sums.total(samples[p], from[p] + length, spacing);
    }
    double[][] products = new double[rows][rows];
    for (int p = 0; p < rows; p++) {
      for (int q = p; q < rows; q++) {
        double[] x = samples[p];
        double[] y = samples[q];
        double sum = p < n ? Sums.product(x, from[p], y, from[q], length) : products[p - n][q - n];
        for (int i = 0; p >= n && i < spacing; i++) {
          sum +=
              x[from[p] + i] * y[from[q] + i] - x[from[p] + length + i] * y[from[q] + length + i];
        }
        products[p][q] = sum;
      }
    }
    double[] means = new double[rows];
    for (int p = 0; p < rows; p++) {
      double mean = totals[p] / length;
      means[p] = channels[p % n][times.from() - reach] + mean;
      for (int q = p; q < rows; q++) {
        products[p][q] -= mean * totals[q];
        products[q][p] = products[p][q];
      }
    }
    return new ProductMoments(length, means, products);
  }
}

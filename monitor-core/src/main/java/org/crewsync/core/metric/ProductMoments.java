package org.crewsync.core.metric;

import java.util.List;

/**
 * The means of some rows of samples, and the sums of their products about those means.
 *
 * @param products the covariance, but for a common factor
 */
@SuppressWarnings("ArrayRecordComponent")
record ProductMoments(int count, double[] means, double[][] products) {
  /** Of all the parts' samples together (Chan, Golub and LeVeque). Nothing is subtracted. */
  static ProductMoments pooled(int rows, List<ProductMoments> parts) {
    int count = 0;
    double[] means = new double[rows];
    for (ProductMoments part : parts) {
      count += part.count;
      double share = (double) part.count / count;
      for (int p = 0; p < rows; p++) {
        means[p] += share * (part.means[p] - means[p]);
      }
    }
    double[][] products = new double[rows][rows];
    for (ProductMoments part : parts) {
      part.addProductsAbout(means, products);
    }
    return new ProductMoments(count, means, products);
  }

  /** The sums of products about other centres than the means, one a row. */
  double[][] productsAbout(double[] centres) {
    double[][] sums = new double[means.length][means.length];
    addProductsAbout(centres, sums);
    return sums;
  }

  private void addProductsAbout(double[] centres, double[][] sums) {
    for (int p = 0; p < means.length; p++) {
      double offset = count * (means[p] - centres[p]);
      for (int q = p; q < means.length; q++) {
        sums[p][q] += products[p][q] + offset * (means[q] - centres[q]);
        sums[q][p] = sums[p][q];
      }
    }
  }
}

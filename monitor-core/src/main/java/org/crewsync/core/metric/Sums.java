package org.crewsync.core.metric;

import java.util.Arrays;

/** Long sums, each split four ways so that one addition need not wait for the last. */
final class Sums {
  private Sums() {}

  static double total(double[] x, int from, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (int end = from + length - 3; i < end; i += 4) {
      s0 += x[i];
      s1 += x[i + 1];
      s2 += x[i + 2];
      s3 += x[i + 3];
    }
    for (; i < from + length; i++) {
      s0 += x[i];
    }
    return s0 + s1 + s2 + s3;
  }

  static double product(double[] x, int xFrom, double[] y, int yFrom, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += x[xFrom + i] * y[yFrom + i];
      s1 += x[xFrom + i + 1] * y[yFrom + i + 1];
      s2 += x[xFrom + i + 2] * y[yFrom + i + 2];
      s3 += x[xFrom + i + 3] * y[yFrom + i + 3];
    }
    for (; i < length; i++) {
      s0 += x[xFrom + i] * y[yFrom + i];
    }
    return s0 + s1 + s2 + s3;
  }

  /** A copy less its first value, so that an offset costs no precision, and flat is exactly 0. */
  static double[] lessFirst(double[] x, int from, int length) {
    double[] copy = Arrays.copyOfRange(x, from, from + length);
    double first = x[from];
    for (int i = 0; i < copy.length; i++) {
      copy[i] -= first;
    }
    return copy;
  }
}

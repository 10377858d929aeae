package org.crewsync.core.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Σ epochs A(f1) B(f2) conj(A(f1+f2) + B(f1+f2)), at every point of the bispectrum. From one window
 * to the next, only the epochs that leave or enter are computed.
 */
final class TripleSums {
  static final int HIGHEST_BIN = 200;
  private static final int LOWEST_BIN = 2;
  private static final int SIDE = HIGHEST_BIN - 2 * LOWEST_BIN + 1;
  private static final int POINTS = SIDE * (SIDE + 1) / 2;

  /**
   * Each epoch in or out leaves rounding error in proportion to its size. The sums start afresh
   * when those sizes reach this multiple of what the sums hold: every few hours, and as soon as a
   * huge artefact has left the window.
   */
  private static final double MOST_TURNOVER = 1e3;

  record Epoch(Spectrum a, Spectrum b) {
    /** No product is larger. */
    double size() {
      return a.norm() * b.norm() * (a.norm() + b.norm());
    }
  }

  private final double[][] re = triangle();
  private final double[][] im = triangle();
  private List<Epoch> epochs = List.of();
  private double turnover;

  void moveTo(List<Epoch> next) {
    List<Epoch> leaving = without(epochs, next);
    List<Epoch> entering = without(next, epochs);
    turnover += size(leaving) + size(entering);
    double size = size(next);
    if (leaving.size() + entering.size() >= next.size()
        || !Double.isFinite(turnover)
        || turnover > MOST_TURNOVER * size) {
      for (int i = 0; i < SIDE; i++) {
        Arrays.fill(re[i], 0);
        Arrays.fill(im[i], 0);
      }
      leaving = List.of();
      entering = next;
      turnover = size;
    }
    leaving.forEach(epoch -> add(epoch, -1));
    entering.forEach(epoch -> add(epoch, 1));
    epochs = next;
  }

  double meanMagnitude() {
    double[] columns = new double[SIDE];
    for (int i = 0; i < SIDE; i++) {
      addMagnitudes(re[i], im[i], columns);
    }
    return Sums.total(columns, 0, SIDE) / POINTS;
  }

  /** Of the epochs that are not in {@code part}. */
  double meanMagnitudeWithout(TripleSums part) {
    double[] columns = new double[SIDE];
    for (int i = 0; i < SIDE; i++) {
      addDistances(re[i], im[i], part.re[i], part.im[i], columns);
    }
    return Sums.total(columns, 0, SIDE) / POINTS;
  }

  private void add(Epoch epoch, int sign) {
    Spectrum a = epoch.a();
    Spectrum b = epoch.b();
    double[] secondRe = Arrays.copyOfRange(b.re, LOWEST_BIN, LOWEST_BIN + SIDE);
    double[] secondIm = Arrays.copyOfRange(b.im, LOWEST_BIN, LOWEST_BIN + SIDE);
    double[] bothRe = new double[SIDE];
    double[] bothIm = new double[SIDE];
    for (int k = 0; k < SIDE; k++) {
      bothRe[k] = a.re[2 * LOWEST_BIN + k] + b.re[2 * LOWEST_BIN + k];
      bothIm[k] = a.im[2 * LOWEST_BIN + k] + b.im[2 * LOWEST_BIN + k];
    }
    // The compiler vectorises only loops with one index for all arrays, so each row gets a copy.
    double[] thirdRe = new double[SIDE];
    double[] thirdIm = new double[SIDE];
    for (int i = 0; i < SIDE; i++) {
      System.arraycopy(bothRe, i, thirdRe, 0, SIDE - i);
      System.arraycopy(bothIm, i, thirdIm, 0, SIDE - i);
      double firstRe = sign * a.re[LOWEST_BIN + i];
      double firstIm = sign * a.im[LOWEST_BIN + i];
      addRow(firstRe, firstIm, secondRe, secondIm, thirdRe, thirdIm, re[i], im[i]);
    }
  }

  private static void addRow(
      double firstRe,
      double firstIm,
      double[] secondRe,
      double[] secondIm,
      double[] thirdRe,
      double[] thirdIm,
      double[] re,
      double[] im) {
    for (int j = 0; j < re.length; j++) {
      double productRe = firstRe * secondRe[j] - firstIm * secondIm[j];
      double productIm = firstRe * secondIm[j] + firstIm * secondRe[j];
      double realPart = productRe * thirdRe[j] + productIm * thirdIm[j];
      double imaginaryPart = productIm * thirdRe[j] - productRe * thirdIm[j];
      re[j] += realPart;
      im[j] += imaginaryPart;
    }
  }

  private static void addMagnitudes(double[] re, double[] im, double[] columns) {
    for (int j = 0; j < re.length; j++) {
      columns[j] += Math.sqrt(re[j] * re[j] + im[j] * im[j]);
    }
  }

  private static void addDistances(
      double[] re, double[] im, double[] otherRe, double[] otherIm, double[] columns) {
    for (int j = 0; j < re.length; j++) {
      double across = re[j] - otherRe[j];
      double up = im[j] - otherIm[j];
      columns[j] += Math.sqrt(across * across + up * up);
    }
  }

  private static List<Epoch> without(List<Epoch> all, List<Epoch> others) {
    List<Epoch> rest = new ArrayList<>(all);
    rest.removeAll(others);
    return rest;
  }

  private static double size(List<Epoch> epochs) {
    double sum = 0;
    for (Epoch epoch : epochs) {
      sum += epoch.size();
    }
    return sum;
  }

  private static double[][] triangle() {
    double[][] rows = new double[SIDE][];
    Arrays.setAll(rows, i -> new double[SIDE - i]);
    return rows;
  }
}

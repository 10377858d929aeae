package org.crewsync.analysis.report;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.crewsync.core.signal.Grid;

/** The bispectrum over (f1, f2) in one phase: the mean log10 magnitude in cells of 1 Hz. */
final class Plane {
  static final int CELLS = EpochSpectra.HIGHEST_HZ;

  private static final int BINS_IN_CELL = EpochSpectra.EPOCH / Grid.RATE;
  private static final int LOWEST_BIN = 2;
  private static final int HIGHEST_BIN = EpochSpectra.BINS - 1;
  private static final int[][] POINTS = countPoints();
  private static final int ALL_POINTS = Arrays.stream(POINTS).flatMapToInt(Arrays::stream).sum();

  private final double[][] sums = new double[CELLS][CELLS];
  private final boolean[][] filled = new boolean[CELLS][CELLS];
  private double levelSum;
  private double weights;

  void add(PairBispectrum pair, double weight) {
    double[][] magnitudes = new double[CELLS][CELLS];
    double total = 0;
    for (int i = LOWEST_BIN; i <= HIGHEST_BIN - LOWEST_BIN; i++) {
      total += addRow(pair, i, magnitudes[i / BINS_IN_CELL]);
    }
    if (!(total > 0 && Double.isFinite(total))) {
      return;
    }
    for (int f1 = 0; f1 < CELLS; f1++) {
      addLogs(f1, magnitudes[f1], weight);
    }
    levelSum += weight * Math.log10(total / ALL_POINTS);
    weights += weight;
  }

  boolean isEmpty() {
    return weights == 0;
  }

  OptionalDouble cell(int f1, int f2) {
    return filled[f1][f2] ? OptionalDouble.of(sums[f1][f2] / weights) : OptionalDouble.empty();
  }

  /** What the bispectrum metric gives for the same windows. */
  double level() {
    return levelSum / weights;
  }

  private void addLogs(int f1, double[] magnitudes, double weight) {
    for (int f2 = 0; f1 + f2 < CELLS; f2++) {
      if (magnitudes[f2] > 0) {
        sums[f1][f2] += weight * Math.log10(magnitudes[f2] / POINTS[f1][f2]);
        filled[f1][f2] = true;
      }
    }
  }

  /** Adds the magnitudes at the first member's bin {@code i} to their cells; returns their sum. */
  private static double addRow(PairBispectrum pair, int i, double[] cells) {
    pair.computeRow(i);
    double total = 0;
    for (int j = LOWEST_BIN; i + j <= HIGHEST_BIN; j++) {
      double magnitude = pair.magnitude(j);
      cells[j / BINS_IN_CELL] += magnitude;
      total += magnitude;
    }
    return total;
  }

  private static int[][] countPoints() {
    int[][] points = new int[CELLS][CELLS];
    for (int i = LOWEST_BIN; i <= HIGHEST_BIN - LOWEST_BIN; i++) {
      for (int j = LOWEST_BIN; i + j <= HIGHEST_BIN; j++) {
        points[i / BINS_IN_CELL][j / BINS_IN_CELL]++;
      }
    }
    return points;
  }
}

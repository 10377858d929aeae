package org.crewsync.analysis.commissioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.crewsync.core.signal.Grid;

/**
 * Filter-bank canonical correlation analysis (Chen et al., J. Neural Eng. 12:046008, 2015). A
 * target scores Σ (m^-1.25 + 0.25) ρ² over sub-bands m, where ρ is the largest canonical
 * correlation of the channels with sines and cosines at the target's harmonics.
 */
final class FilterBankCca {
  private static final int HARMONICS = 5;
  private static final int SUB_BANDS = 5;
  private static final double HIGHEST_HZ = 88;
  private static final double EDGE_HZ = 2;

  /** A row that keeps less of its size than this repeats others, as bridged channels do. */
  private static final double INDEPENDENT = 1e-5;

  private final List<ZeroPhase> bands = new ArrayList<>();
  private final List<List<double[]>> references = new ArrayList<>();

  FilterBankCca(List<Double> targetsHz, int samples, double highestHz) {
    double top = Math.min(HIGHEST_HZ, highestHz);
    double lowest = Collections.min(targetsHz);
    for (int m = 1; m <= SUB_BANDS && (m == 1 || m * lowest < top - EDGE_HZ); m++) {
      bands.add(new ZeroPhase(m * lowest - EDGE_HZ, 6, top + EDGE_HZ, 6).withoutMains());
    }
    for (double hz : targetsHz) {
      List<double[]> waves = new ArrayList<>();
      for (int harmonic = 1; harmonic <= HARMONICS && harmonic * hz <= top; harmonic++) {
        waves.add(wave(harmonic * hz, 0, samples));
        waves.add(wave(harmonic * hz, Math.PI / 2, samples));
      }
      references.add(orthonormal(waves));
    }
  }

  /** The position of the target that scores highest. */
  int recognise(SsvepTrial trial) {
    double[] scores = new double[references.size()];
    for (int m = 1; m <= bands.size(); m++) {
      List<double[]> signal = orthonormal(trial.filtered(bands.get(m - 1)));
      for (int target = 0; target < scores.length; target++) {
        double rho = correlation(signal, references.get(target));
        scores[target] += (Math.pow(m, -1.25) + 0.25) * rho * rho;
      }
    }
    int best = 0;
    for (int target = 1; target < scores.length; target++) {
      best = scores[target] > scores[best] ? target : best;
    }
    return best;
  }

  /** The largest canonical correlation of two orthonormal sets. */
  static double correlation(List<double[]> first, List<double[]> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return 0;
    }
    double[][] products = new double[first.size()][];
    Arrays.setAll(
        products, i -> second.stream().mapToDouble(row -> dot(first.get(i), row)).toArray());
    return new SingularValueDecomposition(new Array2DRowRealMatrix(products, false)).getNorm();
  }

  /** An orthonormal basis of the rows, each less its mean (Gram-Schmidt). */
  static List<double[]> orthonormal(List<double[]> rows) {
    List<double[]> basis = new ArrayList<>();
    for (double[] original : rows) {
      double mean = Arrays.stream(original).sum() / original.length;
      double[] row = Arrays.stream(original).map(value -> value - mean).toArray();
      double before = Math.sqrt(dot(row, row));
      for (double[] axis : basis) {
        double along = dot(row, axis);
        for (int i = 0; i < row.length; i++) {
          row[i] -= along * axis[i];
        }
      }
      double size = Math.sqrt(dot(row, row));
      if (size > INDEPENDENT * before) {
        basis.add(Arrays.stream(row).map(value -> value / size).toArray());
      }
    }
    return basis;
  }

  static double[] wave(double hz, double phase, int samples) {
    double[] wave = new double[samples];
    Arrays.setAll(wave, i -> Math.sin(2 * Math.PI * hz * i / Grid.RATE + phase));
    return wave;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}

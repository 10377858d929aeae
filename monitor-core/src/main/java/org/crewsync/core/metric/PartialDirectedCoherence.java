package org.crewsync.core.metric;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.signal.Grid;

/**
 * Partial directed coherence between the primary channels: |Aij(f)| / sqrt(Σk |Akj(f)|²) from j to
 * i, of a least-squares VAR of order 8, averaged over 1, 2, … 50 Hz.
 */
record PartialDirectedCoherence(Duration window) implements PairMetric {
  static final String NAME = "pdc";

  private static final int ORDER = 8;
  private static final int HIGHEST_HZ = 50;
  private static final SlidingMoments.Rows WITH_PAST = new SlidingMoments.Rows(true, ORDER, 1);

  /** Low-passed EEG is close to predictable, so only a pivot near rounding error is singular. */
  private static final double SINGULAR = 1e-12;

  private static final double[] COSINES = table(Math::cos);
  private static final double[] SINES = table(Math::sin);
  private static final Function<PairWindow, Optional<double[][]>> FIT =
      PartialDirectedCoherence::fit;

  @Override
  public MetricInfo info() {
    return new MetricInfo(
        NAME,
        "Partial directed coherence",
        "The share of one person's EEG that a linear model sees flow to the other. It is well above zero even for strangers.",
        "",
        0,
        1,
        window,
        MetricInfo.Shape.DIRECTED,
        true,
        false);
  }

  @Override
  public Estimate estimate(PairWindow pair) {
    return GapCorrection.ofBiased(
        pair,
        part ->
            part.shared(FIT)
                .map(weights -> outflow(weights, part.isReversed() ? 1 : 0))
                .orElse(Double.NaN));
  }

  /** For each member, the weights of both members' past, by lag and then member. */
  private static Optional<double[][]> fit(PairWindow pair) {
    ProductMoments whole = pair.shared(SlidingMoments.Rows.PRIMARIES);
    double[] centres = new double[2 * (ORDER + 1)];
    Arrays.setAll(centres, row -> whole.means()[row % 2]);
    double[][] products = pair.shared(WITH_PAST).productsAbout(centres);
    double[] scale = {Math.sqrt(whole.products()[0][0]), Math.sqrt(whole.products()[1][1])};
    double[][] past = new double[2 * ORDER][2 * ORDER];
    double[][] present = new double[2][2 * ORDER];
    for (int p = 0; p < products.length; p++) {
      double[] row = p < 2 ? present[p] : past[p - 2];
      for (int q = 2; q < products.length; q++) {
        row[q - 2] = products[p][q] / (scale[p % 2] * scale[q % 2]);
      }
    }
    return Optional.ofNullable(Cholesky.of(past, SINGULAR))
        .map(factor -> new double[][] {factor.solve(present[0]), factor.solve(present[1])});
  }

  private static double outflow(double[][] weights, int source) {
    double sum = 0;
    for (int hz = 1; hz <= HIGHEST_HZ; hz++) {
      double own = squaredResponse(weights, source, source, hz);
      double other = squaredResponse(weights, 1 - source, source, hz);
      sum += Math.sqrt(other / (own + other));
    }
    return sum / HIGHEST_HZ;
  }

  private static double squaredResponse(double[][] weights, int target, int source, int hz) {
    double re = target == source ? 1 : 0;
    double im = 0;
    for (int lag = 1; lag <= ORDER; lag++) {
      double weight = weights[target][2 * (lag - 1) + source];
      re -= weight * COSINES[hz * lag % Grid.RATE];
      im += weight * SINES[hz * lag % Grid.RATE];
    }
    return re * re + im * im;
  }

  private static double[] table(DoubleUnaryOperator wave) {
    return IntStream.range(0, Grid.RATE)
        .mapToDouble(i -> wave.applyAsDouble(2 * Math.PI * i / Grid.RATE))
        .toArray();
  }
}

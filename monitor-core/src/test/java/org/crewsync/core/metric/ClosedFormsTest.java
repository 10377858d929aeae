package org.crewsync.core.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crewsync.core.series.Quality;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.Grid;
import org.junit.jupiter.api.Test;

class ClosedFormsTest {
  private static final int LENGTH = 400_000;
  private static final Duration WINDOW = Grid.duration(LENGTH);
  private static final double OWN = 0.5;
  private static final double DRIVE = 0.6;
  private static final double NOISE_CORRELATION = 0.4;

  /** x(t) = e(t), and y(t) = OWN y(t − 2) + DRIVE x(t − 2) + f(t), with e and f of variance 1. */
  private static PairWindow process(double correlation) {
    Random random = new Random(3);
    double[] x = Windows.noise(random, LENGTH);
    double[] y = new double[LENGTH];
    for (int t = 2; t < LENGTH; t++) {
      double f =
          correlation * x[t] + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
      y[t] = OWN * y[t - 2] + DRIVE * x[t - 2] + f;
    }
    return Windows.pair(x, y);
  }

  private static double varianceOfY(double correlation) {
    return (1 + DRIVE * DRIVE + 2 * OWN * DRIVE * correlation) / (1 - OWN * OWN);
  }

  @Test
  void mutualInformation() {
    double squaredCorrelation =
        NOISE_CORRELATION * NOISE_CORRELATION / varianceOfY(NOISE_CORRELATION);

    assertThat(new MutualInformation(WINDOW).estimate(process(NOISE_CORRELATION)).value())
        .isCloseTo(-Math.log(1 - squaredCorrelation) / 2, withinPercentage(3));
  }

  @Test
  void transferEntropyFlowsOneWay() {
    PairWindow pair = process(0);
    TransferEntropy metric = new TransferEntropy(WINDOW);

    assertThat(metric.estimate(pair).value())
        .isCloseTo(Math.log(1 + DRIVE * DRIVE) / 2, withinPercentage(2));
    assertThat(metric.estimate(pair.reversed()).value()).isBetween(0.0, 2e-5);
    assertThat(new WeakestSplitTransfer(WINDOW).estimate(pair).value())
        .isEqualTo(metric.estimate(pair.reversed()).value());
  }

  @Test
  void partialDirectedCoherenceFlowsOneWay() {
    PairWindow pair = process(0);
    PartialDirectedCoherence metric = new PartialDirectedCoherence(WINDOW);
    double scaledDrive = DRIVE / Math.sqrt(varianceOfY(0));

    assertThat(metric.estimate(pair).value())
        .isCloseTo(scaledDrive / Math.hypot(1, scaledDrive), withinPercentage(2));
    assertThat(metric.estimate(pair.reversed()).value()).isBetween(0.0, 0.01);
  }

  @Test
  void aSingularCovarianceGivesNoValue() {
    double[] same = Windows.noise(new Random(4), Windows.LENGTH);
    for (PairMetric metric :
        List.of(
            new MutualInformation(WINDOW),
            new TransferEntropy(WINDOW),
            new WeakestSplitTransfer(WINDOW),
            new PartialDirectedCoherence(WINDOW))) {
      assertThat(metric.estimate(Windows.pair(same, same)).quality())
          .as(metric.info().name())
          .isEqualTo(Quality.BAD);
    }
  }

  @Test
  void aFlatChannelGivesNoValue() {
    double[] flat = new double[Windows.LENGTH];
    Arrays.fill(flat, 812.3);
    for (Metric core : Metrics.create(Settings.defaults(AnalysisSettings.class), List.of())) {
      if (!(core instanceof PairMetric metric)) {
        continue;
      }
      Estimate estimate =
          metric.estimate(Windows.pair(Windows.noise(new Random(5), Windows.LENGTH), flat));
      assertThat(estimate.quality()).as(metric.info().name()).isEqualTo(Quality.BAD);
    }
  }

  @Property(seed = "6", tries = 50)
  void laggedProductsEqualAPlainSum(
      @ForAll long seed,
      @ForAll @IntRange(min = 0, max = 8) int lags,
      @ForAll @IntRange(min = 1, max = 3) int spacing) {
    Random random = new Random(seed);
    double[][] channels = {Windows.noise(random, 300), Windows.noise(random, 300)};
    BitSet usable = new BitSet();
    usable.set(0, 300);
    random.ints(4, 0, 300).forEach(usable::clear);

    MemberWindow[] members = new MemberWindow[2];
    Arrays.setAll(
        members, m -> new MemberWindow(900, new double[][] {channels[m]}, usable, Map.of(), null));

    double[][] products =
        new PairWindow(members[0], members[1])
            .shared(new SlidingMoments.Rows(false, lags, spacing))
            .productsAbout(new double[2 * (lags + 1)]);

    for (int p = 0; p < products.length; p++) {
      for (int q = 0; q < products.length; q++) {
        double sum = 0;
        for (int t = lags * spacing; t < 300; t++) {
          if (usable.nextClearBit(t - lags * spacing) > t) {
            sum += channels[p % 2][t - p / 2 * spacing] * channels[q % 2][t - q / 2 * spacing];
          }
        }
        assertThat(products[p][q]).isCloseTo(sum, within(1e-9));
      }
    }
  }
}

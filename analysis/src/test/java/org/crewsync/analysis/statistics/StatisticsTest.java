package org.crewsync.analysis.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
  @ParameterizedTest(name = "case {index}")
  @CsvFileSource(resources = "scipy_cases.csv")
  void matchesSciPy(
      String first,
      String second,
      boolean exact,
      double u,
      double p,
      double mean,
      double sd,
      double lower,
      double median,
      double upper) {
    RankSum test = RankSum.of(parse(first), parse(second));
    BoundedSample sample = new BoundedSample();
    Arrays.stream(parse(first)).forEach(sample::add);
    BoundedSample.Box box = sample.box().orElseThrow();

    assertThat(test.exact()).isEqualTo(exact);
    assertThat(test.u()).isEqualTo(u);
    assertThat(test.p()).isCloseTo(p, withinPercentage(1e-7));
    assertThat(
            new double[] {
              sample.moments().mean().orElseThrow(),
              sample.moments().sd().orElseThrow(),
              box.lower(),
              box.median(),
              box.upper()
            })
        .containsExactly(new double[] {mean, sd, lower, median, upper}, within(1e-12));
  }

  @Property(seed = "5")
  void theOrderOfTheSamplesChangesOnlyTheDirection(
      @ForAll @Size(min = 1, max = 45) List<@IntRange(max = 6) Integer> first,
      @ForAll @Size(min = 1, max = 45) List<@IntRange(max = 6) Integer> second) {
    double[] a = first.stream().mapToDouble(Integer::doubleValue).toArray();
    double[] b = second.stream().mapToDouble(Integer::doubleValue).toArray();
    RankSum test = RankSum.of(a, b);

    assertThat(RankSum.of(b, a).p())
        .isCloseTo(test.p(), within(1e-12))
        .isPositive()
        .isLessThanOrEqualTo(1);
    assertThat(RankSum.of(b, a).superiority() + test.superiority()).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 15, 65", "0.7, 0, 0, 100", "0, 1.5, 980, 1000", "0.7, 4, 950, 1000"})
  void driftMakesFewFalseFindingsAndCostsFewTrueOnes(
      double memory, double shift, int least, int most) {
    Random random = new Random(7);
    int findings = 0;
    for (int trial = 0; trial < 1_000; trial++) {
      double[] series =
          DoubleStream.iterate(random.nextGaussian(), last -> memory * last + random.nextGaussian())
              .limit(80)
              .toArray();
      double[] second = Arrays.stream(series, 40, 80).map(value -> value + shift).toArray();
      findings +=
          new Finding(RankSum.of(Arrays.copyOf(series, 40), second), 1).isSignificant() ? 1 : 0;
    }

    assertThat(findings).isBetween(least, most);
  }

  @Test
  void equalValuesAreNoEvidence() {
    assertThat(RankSum.of(new double[3], new double[4]).p()).isEqualTo(1);
    assertThat(RankSum.of(new double[300], new double[400]).p()).isEqualTo(1);
  }

  @Test
  void saysWhenNoValuesCouldHaveBeenSignificant() {
    RankSum apart = RankSum.of(new double[] {1, 2, 3, 4}, new double[] {5, 6, 7, 8});

    assertThat(new Finding(apart, 1).result()).isEqualTo(Finding.Result.HIGHER); // 2/70
    assertThat(new Finding(apart, 2).result()).isEqualTo(Finding.Result.TOO_FEW_WINDOWS);
    assertThat(IntStream.of(1, 2, 6, 7, 18).map(Finding::windowsNeeded))
        .containsExactly(4, 5, 5, 6, 6);
  }

  @Test
  void aLongSampleStaysBoundedAndEven() {
    BoundedSample sample = new BoundedSample();
    IntStream.rangeClosed(0, 1_000_000).forEach(sample::add);

    assertThat(sample.values()).hasSizeBetween(BoundedSample.CAPACITY / 2, BoundedSample.CAPACITY);
    assertThat(sample.moments().mean().orElseThrow()).isCloseTo(500_000, within(1e-3));
    assertThat(sample.box().orElseThrow().upper()).isCloseTo(750_000, within(200.0));
    assertThat(sample.box().orElseThrow().max()).isEqualTo(1_000_000);
  }

  private static double[] parse(String numbers) {
    return Arrays.stream(numbers.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}

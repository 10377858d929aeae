package org.crewsync.analysis.statistics;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class CrewStatisticsTest {
  @ParameterizedTest
  @CsvFileSource(resources = "scipy_crew_cases.csv", numLinesToSkip = 1)
  void agreesWithScipy(
      String kind,
      String first,
      String second,
      double effect,
      double low,
      double high,
      double p,
      double tolerance) {
    double[] a = numbers(first);
    double[] b = numbers(second);
    if (kind.endsWith("power")) {
      CrewTest test = contrast(4, 4, kind.startsWith("paired")).test();
      assertThat((double) test.crewsNeeded(a[0], (int) b[0], 1).orElseThrow())
          .isCloseTo(effect, within(tolerance));
    } else if (kind.equals("area")) {
      List<Roc.Episode> episodes = new ArrayList<>();
      Arrays.stream(a).forEach(value -> episodes.add(new Roc.Episode("one", true, value)));
      Arrays.stream(b).forEach(value -> episodes.add(new Roc.Episode("one", false, value)));
      assertThat(new Roc(episodes).area().estimate()).isCloseTo(effect, within(1e-9));
    } else {
      CrewTest.Result result =
          kind.equals("ranks")
              ? only(new RankCorrelation(crews(a.length, 1), a), b)
              : only(contrast(a.length, b.length, kind.equals("paired")).test(), join(a, b));
      assertThat(result.effect().estimate()).isCloseTo(effect, within(1e-9));
      assertThat(result.effect().low()).isCloseTo(low, within(1e-6));
      assertThat(result.effect().high()).isCloseTo(high, within(1e-6));
      assertThat(result.p()).isCloseTo(p, within(tolerance));
    }
  }

  @Test
  void runsOfOneCrewCountOnce() {
    Contrast contrast = new Contrast();
    double[] values = new double[60];
    for (int run = 0; run < values.length; run++) {
      values[run] = run;
      contrast.add("crew" + run / 10, run, run >= 30);
    }

    // Three crews against three can be dealt in 20 ways, and four crews ordered in 24.
    assertThat(only(contrast.test(), values).p()).isCloseTo(2.0 / 20, within(1e-12));
    double[] ratings = IntStream.range(0, 40).map(run -> run / 10).asDoubleStream().toArray();
    CrewTest.Result ranks =
        only(new RankCorrelation(crews(40, 10), ratings), Arrays.copyOf(values, 40));
    assertThat(ranks.crews()).isEqualTo(4);
    assertThat(ranks.p()).isCloseTo(2.0 / 24, within(0.01));
  }

  @Test
  void aCrewThatMissedAConditionIsLeftOutOfAPairedTest() {
    Contrast contrast = contrast(6, 5, true);

    assertThat(contrast.leftOut()).containsExactly("crew5");
    assertThat(
            only(contrast.test(), new double[] {1, 2, 3, 4, 5, 99, 2, 4, 6, 8, 10})
                .effect()
                .estimate())
        .isEqualTo(3);
  }

  @Test
  void aCopyOfAMetricCostsNothingButAnotherQuestionDoes() {
    double[] values = {1, 2, 3, 4, 5, 6, 11, 12, 13, 14, 15, 16};
    CrewTest test = contrast(6, 6, false).test();

    assertThat(test.test(Map.of("a", values, "b", values.clone()), 3).values())
        .hasSize(2)
        .allSatisfy(
            result -> assertThat(result.correctedP()).isCloseTo(3 * 2.0 / 924, within(1e-12)));
  }

  @Test
  void aMetricIsTestedOnTheCrewsThatHaveIt() {
    double none = Double.NaN;
    Map<String, CrewTest.Result> results =
        contrast(4, 4, false)
            .test()
            .test(
                Map.of(
                    "whole", new double[] {1, 5, 2, 6, 3, 7, 4, 8},
                    "holed", new double[] {1, 2, 3, none, none, 7, 8, 9},
                    "constant", new double[] {1, 1, 1, 1, 1, 1, 1, 1},
                    "rare", new double[] {1, none, none, none, 5, 6, 7, 8}),
                1);

    assertThat(results).containsOnlyKeys("whole", "holed");
    assertThat(requireNonNull(results.get("holed")).p()).isCloseTo(2.0 / 20, within(1e-12));
  }

  @Test
  void aThresholdIsNeverChosenOnTheCrewThatItJudges() {
    // Each crew's poor episode is lower than its good one, but the third crew lies higher than all.
    Roc roc =
        new Roc(
            List.of(
                new Roc.Episode("a", true, 0), new Roc.Episode("a", false, 2),
                new Roc.Episode("b", true, 0.5), new Roc.Episode("b", false, 2.5),
                new Roc.Episode("c", true, 10), new Roc.Episode("c", false, 12)));

    assertThat(roc.best(true)).contains(new Roc.Threshold(1.25, true));
    assertThat(roc.heldOut()).isEqualTo(new Roc.Tally(3, 2, 3, 0));
    // Two crews that disagree are each perfect alone, and each wholly wrong by the other's rule.
    Roc opposed =
        new Roc(
            List.of(
                new Roc.Episode("a", true, 0), new Roc.Episode("a", false, 2),
                new Roc.Episode("b", true, 2), new Roc.Episode("b", false, 0)));
    assertThat(opposed.heldOut()).isEqualTo(new Roc.Tally(2, 0, 2, 2));
  }

  private static CrewTest.Result only(CrewTest test, double[] values) {
    return requireNonNull(test.test(Map.of("metric", values), 1).get("metric"));
  }

  private static Contrast contrast(int first, int second, boolean paired) {
    Contrast contrast = new Contrast();
    for (int run = 0; run < first + second; run++) {
      contrast.add("crew" + (paired && run >= first ? run - first : run), run, run >= first);
    }
    return contrast;
  }

  private static List<String> crews(int runs, int runsEach) {
    return IntStream.range(0, runs).mapToObj(run -> "crew" + run / runsEach).toList();
  }

  private static double[] join(double[] a, double[] b) {
    return DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray();
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}

package org.crewsync.analysis.study;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.analysis.statistics.CrewTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Studies drawn as per-run summaries, with all that differs between crews for no reason. */
class NullStudiesTest {
  /** Two that ignore gain and move together, one that follows it, and one with a heavy tail. */
  private static Map<String, double[]> drawMetrics(
      Random random, List<PlannedRun> runs, double effect) {
    Map<String, double[]> metrics = new LinkedHashMap<>();
    Stream.of("isc", "bicoherence", "bispectrum", "mi")
        .forEach(name -> metrics.put(name, new double[runs.size()]));
    Map<String, double[]> traits = new HashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      double[] crew =
          traits.computeIfAbsent(
              runs.get(i).crew(),
              unused ->
                  new double[] {random.nextGaussian(), Math.exp(0.7 * random.nextGaussian())});
      double coupling =
          0.8 * crew[0]
              + 0.6 * random.nextGaussian()
              + (runs.get(i).condition().equals("b") ? effect : 0);
      double[] values = {
        coupling,
        0.5 * coupling + random.nextGaussian(),
        Math.pow(crew[1], 3) * (1 + 0.05 * random.nextGaussian()),
        random.nextInt(12) == 0 ? Double.NaN : random.nextGaussian() / random.nextDouble()
      };
      int m = 0;
      for (double[] byRun : metrics.values()) {
        byRun[i] = values[m++];
      }
    }
    return metrics;
  }

  /** Between crews, paired, or with crews that come twice in one condition. */
  private static List<PlannedRun> drawRuns(Random random, int design) {
    List<PlannedRun> runs = new ArrayList<>();
    for (int crew = 0; crew < 12; crew++) {
      double reputation = random.nextGaussian();
      for (int turn = 0; turn < (design == 0 ? 1 : design == 1 ? 2 : 1 + crew % 2); turn++) {
        String condition = (design == 1 ? turn == 0 : crew < (design == 0 ? 6 : 4)) ? "a" : "b";
        Map<String, Double> rating =
            Map.of("rating", Math.rint(4 + reputation + 0.5 * random.nextGaussian()));
        runs.add(
            new PlannedRun(
                crew + "-" + turn, "crew" + crew, condition, "", "", "", "", "", rating));
      }
    }
    return runs;
  }

  private static Questions study(int seed, int design, double effect) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<PlannedRun> runs = drawRuns(random, design);
    return new Questions(
        runs, List.of("a", "b"), List.of("rating"), drawMetrics(random, runs, effect));
  }

  @Test
  void atMostSevenInAHundredStudiesWithNoEffectHaveAFinding() {
    int studies = Integer.getInteger("crewsync.null-studies", 200);

    long withFinding =
        IntStream.range(0, studies).filter(seed -> study(seed, seed % 3, 0).findings() > 0).count();

    System.out.println(withFinding + " of " + studies + " studies with no effect have a finding");
    assertThat((double) withFinding / studies).isBetween(0.01, 0.07);
  }

  /** Three standard deviations between two groups of six, or one and a half within twelve crews. */
  @ParameterizedTest
  @CsvSource({"0, 3", "1, 1.5"})
  void aPlantedEffectInTwelveCrewsIsFound(int design, double effect) {
    List<CrewTest.Result> results =
        IntStream.range(0, 20)
            .mapToObj(
                seed ->
                    requireNonNull(study(seed, design, effect).asked.get(0).results().get("isc")))
            .toList();

    assertThat(results).filteredOn(CrewTest.Result::isFinding).hasSizeGreaterThanOrEqualTo(17);
    assertThat(results)
        .filteredOn(result -> result.effect().low() < effect && effect < result.effect().high())
        .hasSizeGreaterThanOrEqualTo(17);
  }
}

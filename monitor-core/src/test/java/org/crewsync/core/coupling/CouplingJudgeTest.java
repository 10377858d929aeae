package org.crewsync.core.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.crewsync.core.coupling.CouplingVerdict.COUPLED;
import static org.crewsync.core.coupling.CouplingVerdict.LOST;
import static org.crewsync.core.coupling.CouplingVerdict.NOT_SHOWN;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.crewsync.core.series.Scope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sequential tests, on scores that are drawn from normal distributions. */
class CouplingJudgeTest {
  private static final int HOUR = 900;

  private static final class Timeline {
    final List<String> members;
    final List<String> losses = new ArrayList<>();
    final Random random;
    CouplingJudge judge;

    Timeline(int size, long seed, LossTolerance tolerance) {
      members = List.of("a", "b", "c", "d").subList(0, size);
      random = new Random(seed);
      judge = new CouplingJudge(members, tolerance);
    }

    Timeline(int size, long seed) {
      this(size, seed, LossTolerance.USUAL);
    }

    Timeline all(double mean, int blocks) {
      return pairs(pair -> mean, blocks);
    }

    /** A pair whose mean is NaN has no signal. */
    Timeline pairs(ToDoubleFunction<Scope.Pair> means, int blocks) {
      for (int block = 0; block < blocks; block++) {
        Map<Scope, BlockScore> pairs = new HashMap<>();
        for (Scope.Pair pair : Scope.pairsOf(members)) {
          double z = means.applyAsDouble(pair) + random.nextGaussian();
          if (!Double.isNaN(z)) {
            pairs.put(pair, new BlockScore(z, 0, 1, true));
          }
        }
        Map<Scope, BlockScore> scores = new HashMap<>(pairs);
        Map<Scope, CouplingVerdict> before = judge.verdicts();
        for (Scope scope : before.keySet()) {
          List<BlockScore> own =
              pairs.keySet().stream()
                  .filter(pair -> pair.members().containsAll(scope.members()))
                  .map(pairs::get)
                  .toList();
          BlockScore.ofPairs(own, own.size()).ifPresent(score -> scores.put(scope, score));
        }
        judge.add(scores, true);
        judge
            .verdicts()
            .forEach(
                (scope, verdict) -> {
                  if (verdict == LOST && before.get(scope) != LOST) {
                    losses.add(scope.toString());
                  }
                });
      }
      return this;
    }

    int blocksToLoss() {
      int blocks = 0;
      for (; crew() != LOST && blocks < 1_000; blocks++) {
        all(0, 1);
      }
      return blocks;
    }

    CouplingVerdict crew() {
      return judge.verdicts().get(Scope.CREW);
    }
  }

  private static LossTolerance falseAlarmEvery(int hours) {
    return new LossTolerance(Duration.ofHours(hours), Optional.empty());
  }

  @Test
  void chanceShowsNothingInTwoDays() {
    assertThat(new Timeline(2, 1).all(0, 48 * HOUR).crew()).isEqualTo(NOT_SHOWN);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 0.8, 2})
  void falseAlarmsAreNoMoreThanTolerated(double mean) {
    assertThat(new Timeline(2, 2, falseAlarmEvery(1)).all(mean, 40 * HOUR).losses)
        .hasSizeLessThanOrEqualTo(40);
    assertThat(new Timeline(2, 2, falseAlarmEvery(24)).all(mean, 48 * HOUR).losses)
        .hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void toleratingMoreFalseAlarmsFindsLossesSooner() {
    int hasty = 0;
    int patient = 0;
    for (int seed = 0; seed < 20; seed++) {
      hasty += new Timeline(2, seed, falseAlarmEvery(1)).all(1, 200).blocksToLoss();
      patient += new Timeline(2, seed, falseAlarmEvery(1_000)).all(1, 200).blocksToLoss();
    }

    assertThat(hasty).isLessThan(patient * 2 / 3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.45, 1, 2, 6})
  void theStatedDelayIsAboutTheTrueOne(double mean) {
    double[] overStated = new double[31];
    for (int seed = 0; seed < overStated.length; seed++) {
      Timeline timeline = new Timeline(2, seed).all(mean, 500);
      double stated = timeline.judge.usualDelay().orElseThrow().toSeconds();
      overStated[seed] = 4 * timeline.blocksToLoss() / stated;
    }

    Arrays.sort(overStated);
    assertThat(overStated[overStated.length / 2]).isBetween(0.65, 1.35);
  }

  @Property(seed = "3", tries = 60)
  void aLapseShorterThanTheShortestLossNeverCounts(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 40) int blocks,
      @ForAll @DoubleRange(min = 7, max = 20) double mean) {
    LossTolerance tolerance =
        new LossTolerance(Duration.ofHours(24), Optional.of(Duration.ofSeconds(4L * blocks)));
    Timeline timeline = new Timeline(2, seed, tolerance).all(mean, 40).all(0, blocks).all(mean, 40);

    assertThat(timeline.losses).isEmpty();
    assertThat(timeline.blocksToLoss()).isBetween(blocks + 1, blocks * 3 / 2 + 6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 5})
  void pausesAreLearntAndALongerLossIsStillFound(double mean) {
    Timeline timeline = new Timeline(3, 5);
    for (int bout = 0; bout < 100; bout++) {
      timeline.all(mean, 5 + timeline.random.nextInt(11)).all(0, 3 + timeline.random.nextInt(8));
    }

    assertThat(timeline.all(mean, 10).losses).isEmpty();
    assertThat(timeline.blocksToLoss()).isBetween(12, 45);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.5, 6})
  void oneMembersLossIsNotTheCrewsNorTheReverse(double mean) {
    for (int size : new int[] {3, 4}) {
      Timeline timeline = new Timeline(size, 6).all(mean, 60);

      timeline.pairs(pair -> pair.members().contains("b") ? 0 : mean, 150).all(mean, 60);
      assertThat(timeline.losses).containsExactly("b");
      timeline.all(0, 60).all(mean, 30);
      assertThat(timeline.losses).containsExactly("b", "crew");
      assertThat(timeline.judge.verdicts().values()).containsOnly(COUPLED);
    }
  }

  @Test
  void aBriefPauseIsAWarningOfLongerOnes() {
    assertThat(
            new Timeline(2, 9)
                .all(8, 14)
                .all(0, 1)
                .all(1.5, 1)
                .all(8, 14)
                .all(0, 10)
                .all(8, 5)
                .losses)
        .isEmpty();
  }

  @Test
  void losingTheSignalOfTheOneCoupledPairIsNoLossAndIsNotWatching() {
    Timeline timeline =
        new Timeline(3, 7).pairs(pair -> pair.toString().equals("a+b") ? 5 : 0, 100);

    timeline.pairs(pair -> pair.members().contains("a") ? Double.NaN : 0, HOUR);

    assertThat(timeline.crew()).isEqualTo(COUPLED);
    assertThat(timeline.losses).isEmpty();
    assertThat(timeline.judge.usualDelay()).isEmpty();
  }

  @Test
  void theRestAreWatchedWhileOneHasNoSignal() {
    Timeline timeline = new Timeline(3, 7).all(4, 60);

    timeline.pairs(pair -> pair.members().contains("a") ? Double.NaN : 4, 100);
    assertThat(timeline.losses).isEmpty();
    timeline.pairs(pair -> pair.members().contains("a") ? Double.NaN : 0, 10);
    assertThat(timeline.losses).containsExactly("crew");
  }

  @Test
  void couplingThatReturnsMuchWeakerStillClears() {
    Timeline timeline = new Timeline(2, 8).all(6, 60).all(0, 30).all(0.7, 150);

    assertThat(timeline.crew()).isEqualTo(COUPLED);
    assertThat(timeline.all(0.7, HOUR).losses).containsExactly("crew");
  }

  @Property(seed = "4", tries = 30)
  void aRestartAtAnyMomentChangesNothing(
      @ForAll long seed, @ForAll @IntRange(max = 60) int intoTheLoss) {
    Timeline unbroken = new Timeline(2, seed).all(1.2, 60).all(0, intoTheLoss);
    Timeline restarted = new Timeline(2, seed).all(1.2, 60).all(0, intoTheLoss);
    CouplingMemory.Evidence stored = restarted.judge.memory("task", false, List.of());
    restarted.judge = new CouplingJudge(restarted.members, LossTolerance.USUAL);
    restarted.judge.restore(stored);

    for (int block = 0; block < 80; block++) {
      double mean = block < 40 ? 0 : 1.2;
      assertThat(restarted.all(mean, 1).judge.confidence())
          .isCloseTo(unbroken.all(mean, 1).judge.confidence(), within(1e-4));
    }
  }
}

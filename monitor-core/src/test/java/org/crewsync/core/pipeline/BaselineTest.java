package org.crewsync.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.core.baseline.Baseline;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
  private static final Series MI = new Series("mi", Scope.parse("a+b"));

  private static Baseline captured() {
    return Crews.of(3)
        .follow("baseline=64,task")
        .run(Crews.noise(3, 64, 1))
        .pipeline
        .baseline()
        .orElseThrow();
  }

  @Test
  void theIndexIsTheValueOverTheMeanOfWindowsWhollyInTheBaseline() {
    Crews crew = Crews.of(3).follow("rest=10,baseline=70,task").run(Crews.noise(3, 88, 1));

    double mean =
        IntStream.iterate(44, t -> t <= 80, t -> t + 4)
            .mapToDouble(t -> crew.reading(t, "mi", "a+b").value().orElseThrow())
            .average()
            .orElseThrow();
    Reading after = crew.reading(84, "mi", "a+b");
    assertThat(crew.reading(80, "mi", "a+b").index()).isEmpty();
    assertThat(after.index().orElseThrow())
        .isCloseTo(after.value().orElseThrow() / mean, within(1e-12));
    assertThat(after.withinPhase()).isFalse();
    assertThat(crew.at(80).phase()).isEqualTo("baseline");
    assertThat(crew.events)
        .extracting(CrewEvent::name, CrewEvent::state, event -> event.elapsed().toSeconds())
        .containsExactly(
            tuple("rest", "", 0L),
            tuple("workload", "", 0L),
            tuple("workload", "", 0L),
            tuple("workload", "", 0L),
            tuple("baseline", "", 10L),
            tuple("baseline", "captured", 80L),
            tuple("task", "", 80L));
  }

  @ParameterizedTest
  @CsvSource({"40, 104, captured", "500, 184, partial"})
  void aLiveBaselineWaitsForHeadsetsToConnectButNotForEver(
      int connectsAt, long endsAt, String state) {
    Crews crew = Crews.of(3).follow("baseline=64,task").open("Fp1", "Fp2");
    crew.pipeline.awaitSignalForBaseline();
    double[][][] early = Crews.noise(3, Math.min(connectsAt, 190), 4);
    early[2] = new double[2][0];

    crew.play(early, 64).play(Crews.noise(3, Math.max(0, 110 - connectsAt), 5), 64).finish();

    assertThat(crew.events(CrewEvent.Kind.BASELINE))
        .last()
        .extracting(CrewEvent::state, event -> event.elapsed().toSeconds())
        .containsExactly(state, endsAt);
    assertThat(crew.events(CrewEvent.Kind.PHASE))
        .extracting(CrewEvent::name, event -> event.elapsed().toSeconds())
        .containsExactly(
            tuple("baseline", 0L), tuple("baseline", endsAt - 64), tuple("task", endsAt));
  }

  @Test
  void aShortBaselineFailsAndTheEarlierOneStays() {
    Crews crew = Crews.of(3);
    crew.pipeline.restore(captured());

    crew.follow("baseline=56,task").run(Crews.noise(3, 60, 2));

    assertThat(crew.events(CrewEvent.Kind.BASELINE).get(1).comment())
        .isEqualTo("the phase was too short: it held 7 whole windows, and a baseline needs 8");
    assertThat(crew.pipeline.baseline()).contains(captured());
  }

  @Test
  void aPartialRetakeDoesNotPassForANewBaseline() {
    double[][][] signals = Crews.noise(3, 72, 3);
    Arrays.fill(signals[2][1], 4.5);
    Crews crew = Crews.of(3);
    crew.pipeline.restore(captured());

    Baseline mixed = crew.follow("baseline=72,task").run(signals).pipeline.baseline().orElseThrow();

    assertThat(mixed.levels().get(MI)).isNotEqualTo(captured().levels().get(MI));
    assertThat(mixed.captured()).isEqualTo(captured().captured());
  }

  @Test
  void aFailureNamesTheMemberAndTheCause() {
    double[][][] signals = Crews.noise(3, 68, 3);
    Arrays.fill(signals[2][1], 4.5);

    Crews crew = Crews.of(3).follow("baseline=64,task").run(signals);

    assertThat(crew.events(CrewEvent.Kind.BASELINE))
        .extracting(CrewEvent::scope, CrewEvent::state)
        .containsExactly(tuple("c", "failed"), tuple("crew", "partial"));
    assertThat(crew.events(CrewEvent.Kind.BASELINE).get(0).comment())
        .isEqualTo("c: 0 good windows of the 8 needed; Fp2 is flat");
    assertThat(crew.reading(68, "mi", "a+b").index()).isPresent();
  }

  @Test
  void aStoredBaselineIsUsedOnlyWithTheSameMembersSettingsAndChannels() {
    Crews same = Crews.of(3);
    Crews otherMembers = Crews.of(2);
    Crews otherFilter = new Crews(Crews.plan(3, Map.of("filter", Map.of("low-pass-hz", "45"))));
    Crews otherChannels = Crews.of(3);
    Stream.of(same, otherMembers, otherFilter, otherChannels)
        .forEach(crew -> crew.pipeline.restore(captured()));

    same.open("EEG FP1-Ref", "EEG FP2-Ref");
    otherChannels.open("AF7", "AF8");

    assertThat(same.pipeline.baseline().orElseThrow().levels()).containsKey(MI);
    assertThat(otherMembers.pipeline.baseline()).isEmpty();
    assertThat(otherFilter.pipeline.baseline()).isEmpty();
    assertThat(otherFilter.events.get(0).comment()).contains("filter.low-pass-hz");
    assertThat(otherChannels.pipeline.baseline()).isEmpty();
  }
}

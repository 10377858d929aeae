package org.crewsync.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.crewsync.analysis.Noise;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlaneTest {
  private static Facts play(
      List<String> reference, int seconds, Noise.Extra extra, List<Update> updates) {
    List<Seat> seats =
        Stream.of("ro", "to")
            .map(id -> new Seat(id, id, List.of(), reference, Map.of(), Duration.ZERO))
            .toList();
    CrewPlan plan =
        new CrewPlan(
            "unit1",
            seats,
            Settings.bind(
                PipelineSettings.class,
                Map.of("analysis", Map.of("metrics", List.of("bispectrum")))),
            true);
    RecentSignal recent = new RecentSignal();
    Facts facts =
        new Facts(
            "unit1", List.of(Pages.run(plan.metrics())), ZoneOffset.UTC, Optional.of(plan), recent);
    Noise.play(
        plan,
        "baseline=64,task",
        seconds,
        1,
        extra,
        new CrewListener() {
          @Override
          public void onUpdate(Update update) {
            updates.add(update);
            facts.add(update);
          }

          @Override
          public void onEvent(CrewEvent event) {
            facts.add(event);
          }

          @Override
          public void onSignal(
              String member, List<String> channels, long first, double[][] signal) {
            recent.add(member, channels, first, signal);
          }
        });
    return facts;
  }

  private static Planes.Sampled phase(Facts facts, String name) {
    return facts.planes.orElseThrow().byPhase().get(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "A1", "all"})
  void thePlaneAveragesToTheMetric(String reference) {
    List<Update> updates = new ArrayList<>();
    Facts facts =
        play(
            reference.isEmpty() ? List.of() : List.of(reference),
            64,
            (member, channel, time) -> 800 + 30 * channel * Math.sin(40 * time + member),
            updates);

    double metric =
        Stream.of(updates.get(7), updates.get(15))
            .mapToDouble(
                update -> update.reading(SignalLog.FOLLOWER).orElseThrow().value().orElseThrow())
            .average()
            .orElseThrow();
    assertThat(phase(facts, "baseline").plane.level()).isCloseTo(metric, within(1e-4));
  }

  @Test
  void coupledRhythmsPeakAtTheirFrequenciesInTheirPhase() {
    Facts facts =
        play(
            List.of(),
            128,
            (member, channel, time) ->
                time < 64 ? 0 : member == 0 ? tone(7.5, time) : tone(18.5, time) + tone(26, time),
            new ArrayList<>());

    Plane task = phase(facts, "task").plane;
    assertThat(task.cell(7, 18).orElseThrow())
        .isGreaterThan(task.cell(18, 7).orElseThrow() + 1.5)
        .isGreaterThan(phase(facts, "baseline").plane.cell(7, 18).orElseThrow() + 2);
    assertThat(task.cell(30, 30)).isEmpty();
  }

  @Test
  void aWindowWithAnArtefactIsLeftOut() {
    Facts facts =
        play(
            List.of(),
            64,
            (member, channel, time) -> time > 10 && time < 10.5 ? 100 * tone(9 + member, time) : 0,
            new ArrayList<>());

    assertThat(phase(facts, "baseline"))
        .extracting(one -> one.used, one -> one.offered)
        .containsExactly(1L, 2L);
  }

  @Test
  void theBispectrumIsSeenToFollowAmplitude() {
    Random random = new Random(2);
    Facts facts =
        play(
            List.of(),
            200,
            (member, channel, time) -> time / 5 * random.nextGaussian(),
            new ArrayList<>());

    assertThat(facts.signals.correlation().orElseThrow()).isGreaterThan(0.95);
  }

  private static double tone(double hz, double time) {
    return 20 * Math.cos(2 * Math.PI * hz * time);
  }
}

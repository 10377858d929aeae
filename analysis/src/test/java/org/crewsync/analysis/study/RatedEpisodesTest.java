package org.crewsync.analysis.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.crewsync.analysis.Script;
import org.crewsync.analysis.statistics.Roc;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.analysis.steps.Step;
import org.crewsync.core.series.Reading;
import org.junit.jupiter.api.Test;

class RatedEpisodesTest {
  /**
   * Eight crews, each with a good, a poor and a good episode of 200 s, and an alarm in the poor
   * one.
   */
  private static RatedEpisodes episodes(double zWhilePoor) {
    Random random = new Random(2);
    List<MeasuredRun> runs = new ArrayList<>();
    for (int crew = 0; crew < 8; crew++) {
      RunSeries series = RunSeries.forStudy(Script.METRICS);
      IntFunction<List<Reading>> play =
          at ->
              List.of(
                  Script.reading(
                      Script.MAIN,
                      (at > 200 && at <= 400 ? zWhilePoor : 8) + random.nextGaussian()));
      Script script = new Script(series).phase("task").play(240, play);
      if (crew < 5) {
        script.alarm("TeamworkDegraded", "raised");
      }
      script.play(crew == 0 ? 320 : 200, play).alarm("TeamworkDegraded", "cleared").play(160, play);
      long start = Script.START.toEpochMilli();
      List<Step> steps =
          IntStream.range(0, 3)
              .mapToObj(
                  i ->
                      new Step(
                          "step",
                          start + 200_000L * i,
                          start + 200_000L * (i + 1),
                          i == 1 ? "Poor" : "good"))
              .toList();
      runs.add(
          new MeasuredRun(
              new PlannedRun("run" + crew, "crew" + crew, "", "", "", "", "", "", Map.of()),
              new PlayedRun(series, true, 1, 0, List.of()),
              new EventLog(steps)));
    }
    return new RatedEpisodes(runs, Measure.of(runs.stream().map(MeasuredRun::series).toList()));
  }

  @Test
  void aMetricThatFollowsTheRatingsGetsARuleBetweenTheTwoLevels() {
    RatedEpisodes episodes = episodes(0);
    RatedEpisodes.Score score = episodes.holdingUp().get(0);

    assertThat(score.area().estimate()).isEqualTo(1);
    assertThat(score.byRule()).isEqualTo(new Roc.Tally(8, 8, 16, 0));
    assertThat(score.rule().orElseThrow().level()).isBetween(2.0, 6.5);
    assertThat(AlarmRules.yaml(List.of(score), List.of("task"), false))
        .contains("metric: bicoherence", "field: z", "direction: below", "delay: 20s");
  }

  @Test
  void aMetricThatRisesInPoorEpisodesIsWatchedFromAbove() {
    assertThat(episodes(16).holdingUp().get(0).rule().orElseThrow().below()).isFalse();
  }

  @Test
  void aMetricThatIgnoresTheRatingsGetsNone() {
    assertThat(episodes(8).scores).singleElement().matches(score -> !score.holdsUp());
  }

  @Test
  void theBuiltInAlarmIsForgivenItsLagButNotStandingThroughAGoodEpisode() {
    RatedEpisodes episodes = episodes(0);

    assertThat(episodes.builtIn).isEqualTo(new Roc.Tally(8, 5, 16, 1));
    assertThat(episodes.missedUnarmed).isEqualTo(3);
  }
}

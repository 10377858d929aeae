package org.crewsync.console.feedback;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.crewsync.analysis.feedback.ScaleSettings;
import org.crewsync.analysis.feedback.Scaler;
import org.crewsync.console.feedback.FeedbackScore.Round;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.settings.Settings;
import org.junit.jupiter.api.Test;

class FeedbackScoreTest {
  private static final OptionalDouble NONE = OptionalDouble.empty();

  @Test
  void aRoundIsTheMeanOfItsOwnWindows() {
    FeedbackScore score = levels(1, 0.25, 0.75, NaN, 0.5, 1);

    assertThat(score.round(at(0), at(4), false))
        .isEqualTo(new Round(OptionalDouble.of(50), 0.75, true));
    assertThat(score.round(at(3), at(60), false))
        .isEqualTo(new Round(OptionalDouble.of(75), 1, false));
    assertThat(score.round(at(5), at(60), false)).isEqualTo(new Round(NONE, 0, false));
  }

  @Test
  void aRoundWithTooLittleMeasuredHasNoScore() {
    assertThat(levels(1, 1, NaN, NaN, 1).round(at(0), at(4), false))
        .isEqualTo(new Round(NONE, 0.5, true));
    assertThat(levels(1, 1, 1).round(at(0), at(8), true)).isEqualTo(new Round(NONE, 0.25, true));
  }

  @Test
  void oldLevelsAreLetGo() {
    FeedbackScore score = levels(1, 1, 1);
    score.add(at(3_600), NONE);

    assertThat(score.round(at(0), at(2), false).score()).isEmpty();
  }

  @Test
  void aPairNeedsEveryBandThatCountsAndTheCrewUsesThePairsLeft() {
    List<?> bands =
        List.of(
            Map.of("name", "x", "low-hz", 4, "high-hz", 8),
            Map.of("name", "y", "low-hz", 8, "high-hz", 12),
            Map.of("name", "off", "low-hz", 12, "high-hz", 30, "weight", 0));
    Map<String, ?> analysis = Map.of("metrics", "plv", "synchrony", Map.of("bands", bands));
    PipelineSettings settings = Settings.bind(PipelineSettings.class, Map.of("analysis", analysis));
    Scaler scaler =
        Scaler.of(
                CrewPlan.of("unit1", List.of("a", "b", "c"), settings),
                Settings.defaults(ScaleSettings.class))
            .orElseThrow();

    FeedbackLevels levels =
        FeedbackLevels.of(
            scaler,
            List.of(
                plv("a+b", "x", 0.5),
                plv("a+b", "y", 1),
                plv("a+b", "off", 1),
                plv("a+c", "x", 0.25),
                plv("a+c", "y", 0.25),
                plv("b+c", "x", 1)));

    assertThat(List.of(levels.crew(), levels.member("b"), levels.member("c")))
        .map(OptionalDouble::orElseThrow)
        .containsExactly(0.5, 0.75, 0.25);
    assertThat(levels.pairsMissing()).isOne();
  }

  private static Reading plv(String pair, String band, double value) {
    Series series = new Series("plv", Scope.parse(pair), band, "");
    return new Reading(series, OptionalDouble.of(value), NONE, NONE, Quality.GOOD, true);
  }

  /** One a second, from second 0. */
  private static FeedbackScore levels(double... levels) {
    FeedbackScore score = new FeedbackScore(Duration.ofSeconds(1));
    for (int i = 0; i < levels.length; i++) {
      score.add(at(i), Double.isNaN(levels[i]) ? NONE : OptionalDouble.of(levels[i]));
    }
    return score;
  }

  private static Instant at(int second) {
    return Instant.ofEpochSecond(second);
  }
}

package org.crewsync.analysis.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.shift.ShiftChange;
import org.junit.jupiter.api.Test;

class ScalerTest {
  private static final Series ALPHA = new Series("envcorr", new Scope.Pair("a", "b"), "alpha", "");
  private static final OptionalDouble NONE = OptionalDouble.empty();
  private static final double[] FROM_02_TO_04 = {0.3, 0.2, 0.3, -0.4, 0.3, 0.3, 0.3, 0.3};

  @Test
  void channelsGoPairByPairWithTheBandsInside() {
    CrewPlan plan = plan(List.of("ro", "to", "ss"), Map.of("metrics", "mi, coh, plv"));
    Scaler scaler = Scaler.of(plan, Settings.defaults(ScaleSettings.class)).orElseThrow();

    assertThat(scaler.channels().stream().map(Series::path))
        .containsExactly(
            "ro+to/coh/theta",
            "ro+to/coh/alpha",
            "ro+to/coh/beta",
            "ro+ss/coh/theta",
            "ro+ss/coh/alpha",
            "ro+ss/coh/beta",
            "to+ss/coh/theta",
            "to+ss/coh/alpha",
            "to+ss/coh/beta");
    assertThat(plan.series()).containsAll(scaler.channels());
    assertThat(Scaler.of(plan, new ScaleSettings("PLV", 0, 1, 0)).orElseThrow().metric())
        .isEqualTo("plv");
    assertThat(Scaler.of(plan(List.of("a", "b"), Map.of()), new ScaleSettings(null, 0, 1, 0)))
        .isEmpty();
  }

  @Test
  void theMagnitudeIsWeightedThenPlacedThenClamped() {
    Pair pair = new Pair(2, 0.2, 1, 0);

    pair.gives(0.3, 0.5).gives(-0.3, 0.5).gives(0.05, 0).gives(0.9, 1);
    assertThat(pair.scaler.scale(List.of(Reading.bad(ALPHA, true)))).containsExactly(NONE);
    assertThat(pair.scaler.scale(List.of())).containsExactly(NONE);
  }

  @Test
  void limitsBlendTheManualOnesWithTheBaselinesWeightedExtremes() {
    // 0.75 * 0.1 + 0.25 * 0.4 = 0.175, and 0.75 * 0.9 + 0.25 * 0.8 = 0.875.
    new Pair(2, 0.1, 0.9, 0.25).baseline(FROM_02_TO_04).gives(0.175, 0.25).gives(0.35, 0.75);
    new Pair(1, 0, 1, 1).baseline(FROM_02_TO_04).gives(0.25, 0.25);
    new Pair(1, 0, 1, 0).baseline(FROM_02_TO_04).gives(0.25, 0.25).gives(0.5, 0.5);
  }

  @Test
  void thereIsNoValueUntilABaselineWithEightGoodWindowsHasEnded() {
    Pair pair = new Pair(1, 0, 1, 1);
    pair.phase("baseline").windows(FROM_02_TO_04);
    assertThat(pair.scaled(0.3)).isEmpty();
    assertThat(pair.scaler.awaitsBaseline(ALPHA)).isTrue();
    pair.phase("task").gives(0.3, 0.5);

    assertThat(new Pair(1, 0, 1, 1).baseline(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7).scaled(0.3))
        .isEmpty();
  }

  @Test
  void onlyGoodWindowsWhollyInTheBaselineSetLimits() {
    Pair pair = new Pair(1, 0, 1, 1).phase("baseline");
    pair.window(0.9, Quality.GOOD, false).windows(FROM_02_TO_04);
    pair.window(0.01, Quality.UNCERTAIN, true).phase("task").windows(0.95).phase("rest");

    pair.gives(0.3, 0.5);
  }

  @Test
  void uncertainWindowsSetLimitsWhereThereAreNoOthers() {
    Pair pair = new Pair(1, 0, 1, 1).phase("baseline");
    for (double value : FROM_02_TO_04) {
      pair.window(value, Quality.UNCERTAIN, true);
    }

    pair.phase("task").gives(0.3, 0.5);
  }

  @Test
  void aRetakeReplacesTheLimitsUnlessItFails() {
    Pair pair = new Pair(1, 0, 1, 1).baseline(FROM_02_TO_04);

    pair.baseline(0.9, 0.1).gives(0.3, 0.5);
    pair.phase("baseline").windows(0.01).baseline(0.1, 0.5, 0.9, 0.5, 0.5, 0.5, 0.5, 0.5);
    pair.gives(0.3, 0.25);
  }

  @Test
  void limitsTakenOnOtherElectrodesAreNotUsed() {
    Pair pair = new Pair(1, 0, 1, 1).baseline(FROM_02_TO_04);
    pair.electrode = "C3";

    assertThat(pair.windows(0.3).scaled(0.3)).isEmpty();
  }

  @Test
  void limitsTakenOnOtherPeopleAreNotUsed() {
    Pair pair = new Pair(1, 0, 1, 1).baseline(FROM_02_TO_04);

    pair.shift(ShiftChange.SEAT_RETURNED, "b").shift(ShiftChange.SEAT_CHANGED, "c").gives(0.3, 0.5);
    assertThat(pair.shift(ShiftChange.SEAT_CHANGED, "b").scaled(0.3)).isEmpty();
    assertThat(pair.baseline(FROM_02_TO_04).shift(ShiftChange.STARTED, "crew").scaled(0.3))
        .isEmpty();
  }

  @Test
  void aBaselineWithNoSpreadGivesNoValueAndAWeightOfZeroGivesZero() {
    assertThat(new Pair(1, 0, 1, 1).baseline(1, 1, 1, 1, 1, 1, 1, 1).scaled(1)).isEmpty();
    new Pair(0, 0, 1, 1).baseline(FROM_02_TO_04).gives(0.9, 0);
  }

  @Property(seed = "7")
  void moreSynchronyNeverGivesLessAndAllIsFromZeroToOne(
      @ForAll @DoubleRange(min = 0, max = 100) double weight,
      @ForAll @DoubleRange(min = 0, max = 1) double blend,
      @ForAll @DoubleRange(min = 0, max = 1) double value,
      @ForAll @DoubleRange(min = 0, max = 1) double more) {
    Pair pair = new Pair(weight, 0.1, 0.7, blend).baseline(FROM_02_TO_04);

    assertThat(pair.scaled(value).orElseThrow())
        .isBetween(0.0, pair.scaled(value + more).orElseThrow())
        .isLessThanOrEqualTo(1);
  }

  private static CrewPlan plan(List<String> members, Map<String, ?> analysis) {
    return CrewPlan.of(
        "unit1", members, Settings.bind(PipelineSettings.class, Map.of("analysis", analysis)));
  }

  /** Two people and one band. What happens is told in batches, as a fast replay tells it. */
  private static final class Pair {
    final Scaler scaler;
    String electrode = "Fp1";
    private final List<Update> updates = new ArrayList<>();
    private final List<CrewEvent> events = new ArrayList<>();
    private Instant now = Instant.EPOCH;
    private String phase = "idle";

    Pair(double weight, double min, double max, double blend) {
      Map<String, ?> band = Map.of("name", "alpha", "low-hz", 8, "high-hz", 12, "weight", weight);
      Map<String, ?> analysis =
          Map.of("metrics", "envcorr", "synchrony", Map.of("bands", List.of(band)));
      scaler =
          Scaler.of(plan(List.of("a", "b"), analysis), new ScaleSettings(null, min, max, blend))
              .orElseThrow();
    }

    Pair phase(String name) {
      phase = name;
      events.add(
          new CrewEvent("unit1", now, Duration.ZERO, CrewEvent.Kind.PHASE, name, "", "", "", ""));
      return this;
    }

    Pair shift(ShiftChange change, String scope) {
      events.add(change.toEvent("unit1", now, now, Scope.parse(scope), "", ""));
      return this;
    }

    Pair baseline(double... values) {
      return phase("baseline").windows(values).phase("task");
    }

    Pair windows(double... values) {
      for (double value : values) {
        window(value, Quality.GOOD, true);
      }
      return this;
    }

    Pair window(double value, Quality quality, boolean withinPhase) {
      now = now.plusSeconds(1);
      List<ChannelStatus> channels =
          List.of(new ChannelStatus(electrode, ChannelStatus.Condition.USABLE, NONE));
      MemberStatus member =
          new MemberStatus("b", false, Duration.ZERO, 1, "", channels, ClockStatus.UNKNOWN, NONE);
      Reading reading =
          new Reading(ALPHA, OptionalDouble.of(value), NONE, NONE, quality, withinPhase);
      updates.add(
          new Update("unit1", now, Duration.ZERO, phase, List.of(reading), List.of(member)));
      return this;
    }

    OptionalDouble scaled(double value) {
      List<Update> passed = new ArrayList<>();
      scaler.follow(updates, events, passed::add);
      assertThat(passed).isEqualTo(updates);
      updates.clear();
      events.clear();
      Reading reading =
          new Reading(ALPHA, OptionalDouble.of(value), NONE, NONE, Quality.GOOD, true);
      return scaler.scale(List.of(reading)).get(0);
    }

    Pair gives(double value, double expected) {
      assertThat(scaled(value)).hasValueCloseTo(expected, within(1e-12));
      return this;
    }
  }
}

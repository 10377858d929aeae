package org.crewsync.analysis.preshift;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.crewsync.analysis.Script;
import org.crewsync.analysis.preshift.Verdict.Outcome;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreShiftCheckTest {
  private static final OptionalDouble NONE = OptionalDouble.empty();

  private final List<Verdict> verdicts = new ArrayList<>();
  private final PreShiftCheck check = new PreShiftCheck(Script.METRICS, verdicts::add);
  private final Script script = new Script(check);

  private Script task() {
    return script.phase("baseline").z(90, 0).phase("task");
  }

  private Verdict afterRest() {
    script.phase("rest").z(90, 0).phase("idle");
    assertThat(verdicts).hasSize(1);
    return verdicts.get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 9, COUPLED",
    "0, 5, COUPLED",
    "0, 4.9, INCONCLUSIVE",
    "0, 1.9, NO_COUPLING",
    "9, 0, NO_COUPLING",
    "5, 12, INCONCLUSIVE",
    "3, 4.5, INCONCLUSIVE"
  })
  void judgesTheTaskAgainstChanceAndRest(double quiet, double task, Outcome outcome) {
    script.phase("baseline").z(90, quiet).phase("task").z(180, task).phase("rest").z(90, quiet);
    script.phase("idle");

    assertThat(verdicts).extracting(Verdict::outcome).containsExactly(outcome);
    assertThat(check.latest().orElseThrow().ended()).isEqualTo(Script.START.plusSeconds(360));
  }

  @Test
  void aHighIndexAloneIsNotCoupling() {
    OptionalDouble high = OptionalDouble.of(1.4);
    Reading line = new Reading(Script.MAIN, high, high, OptionalDouble.of(1), Quality.GOOD, true);
    task().play(180, at -> List.of(line));

    assertThat(afterRest().outcome()).isEqualTo(Outcome.NO_COUPLING);
  }

  @Test
  void overlappingWindowsCountOnce() {
    task().z(90, 20).bad(90);

    assertThat(afterRest()).asString().startsWith("inconclusive: the task had 2 of the 3");
  }

  @Test
  void aCrewWithAMemberMissingIsNotJudged() {
    OptionalDouble nine = OptionalDouble.of(9);
    Reading crew = new Reading(Script.MAIN, nine, nine, nine, Quality.UNCERTAIN, true);
    Reading lost = Reading.bad(Script.MAIN.withScope(Scope.parse("ro+ss")), true);
    task().members(status("AF7 is flat", "")).play(180, at -> List.of(crew, lost));

    assertThat(afterRest()).asString().startsWith("inconclusive").endsWith("(ss: AF7 is flat)");
  }

  @Test
  void aWrongClockIsNotTakenForNoCoupling() {
    task().members(status("clock steps", "clock steps")).z(180, 0);

    assertThat(afterRest()).asString().startsWith("inconclusive").contains("clock steps");
  }

  @Test
  void headsetsThatConnectLateStillGetAVerdict() {
    CrewPlan plan =
        CrewPlan.of(
            "unit",
            List.of("ro", "to"),
            Settings.bind(
                PipelineSettings.class,
                Map.of("analysis", Map.of("metrics", List.of("bicoherence")))));
    Pipeline pipeline =
        new Pipeline(plan, Instant.EPOCH, new PreShiftCheck(plan.metrics(), verdicts::add));
    pipeline.follow(PreShiftCheck.PROTOCOL, "");
    pipeline.awaitSignalForBaseline();
    pipeline.advanceTo(18);
    Random random = new Random(1);
    double[] stamps = IntStream.range(0, 256 * 100).mapToDouble(i -> 18 + i / 256.0).toArray();
    for (String member : plan.members()) {
      double[][] noise = {random.doubles(stamps.length, -20, 20).toArray()};
      pipeline.accept(member, new SourceEvent.Opened(new StreamInfo(member, List.of("Fp1"), 256)));
      pipeline.accept(member, new SourceEvent.Samples(new SampleBlock(stamps, noise)));
    }

    pipeline.advanceTo(390);

    assertThat(verdicts).extracting(Verdict::ended).containsExactly(Instant.ofEpochSecond(378));
  }

  @Test
  void aRestCutShortIsInconclusive() {
    task().z(180, 9).phase("rest").z(30, 0);
    check.finish();

    assertThat(verdicts)
        .singleElement()
        .hasToString("inconclusive: there are only 30 of the rest phase's 90 s");
  }

  @Test
  void otherProtocolsGiveNoVerdict() {
    task().z(600, 9).phase("rest").z(90, 0).phase("idle");
    script.phase("baseline").z(60, 0).phase("task").z(180, 9).phase("rest").z(90, 0);
    check.finish();

    assertThat(verdicts).isEmpty();
  }

  @Test
  void eachRunGetsItsOwnVerdictWhereverTheHopFalls() {
    script.z(13, 0);
    task().z(180, 9).phase("rest").z(90, 0);
    task().z(180, 0).phase("rest").z(200, 0);

    assertThat(verdicts)
        .extracting(Verdict::outcome)
        .containsExactly(Outcome.COUPLED, Outcome.NO_COUPLING);
  }

  private static List<MemberStatus> status(String problem, String clockProblem) {
    ClockStatus clock = new ClockStatus(NONE, NONE, NONE, 0, NONE, false, clockProblem);
    return List.of(
        new MemberStatus("ss", false, Duration.ZERO, 1, problem, List.of(), clock, NONE));
  }
}

package org.crewsync.benchmarks.alarms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.acquisition.simulation.Coupling;
import org.crewsync.acquisition.simulation.Scenario;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.benchmarks.alarms.Trial.Change;
import org.crewsync.core.phase.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A few of the benchmark's own crews, through the real monitor. */
class AlarmBenchmarkTest {
  private static Score measure(AlarmStudy study, int members, int episodes) {
    return new Condition(study, members, Coupling.RESPONSES, 1).measure(1, 1, episodes);
  }

  @ParameterizedTest
  @CsvSource({"RESPONSES, 2, 1, 20", "RESPONSES, 4, 0.5, 35", "QUADRATIC, 3, 1, 20"})
  void findsEveryLossInTime(Coupling coupling, int members, double strength, double seconds) {
    Score score = new Condition(AlarmStudy.LOSS, members, coupling, strength).measure(1, 1, 5);

    assertThat(score.found()).isEqualTo(5);
    assertThat(score.delaySeconds(0.5).orElseThrow()).isBetween(10.0, seconds);
    assertThat(score.strays()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"LONG_LOSS, RESPONSES, 0.25", "LOSS_AMONG_BOUTS, RESPONSES, 1"})
  void findsTheLossOfFaintOrBrokenCoupling(AlarmStudy study, Coupling coupling, double strength) {
    Score score =
        new Condition(study, 3, coupling, strength, "isc", Optional.empty()).measure(1, 1, 1);

    assertThat(score.found()).isEqualTo(1);
    assertThat(score.strays()).isEmpty();
  }

  /** So faint a loss may first be put down to one member, which the benchmark counts. */
  @Test
  void findsTheLossOfCouplingAsWeakAsInPeople() {
    Score score =
        new Condition(AlarmStudy.VERY_LONG_LOSS, 3, Coupling.WEAK, 1, "isc", Optional.empty())
            .measure(1, 1, 1);

    assertThat(score.found()).isEqualTo(1);
    assertThat(score.strays()).doesNotContainKeys("TeamworkDegraded", "SharedInterference");
  }

  @ParameterizedTest
  @EnumSource(names = {"SPIKES", "RINGING", "REFERENCE"})
  void pickupRaisesItsOwnAlarmAndArmsNoOther(AlarmStudy study) {
    Score score = measure(study, 3, 1);

    assertThat(score.delaySeconds(1).orElseThrow()).isLessThan(60);
    assertThat(score.crewsArmed("TeamworkDegraded") + score.crewsArmed("MemberIsolated")).isZero();
    assertThat(score.strays()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"RESPONSES", "QUADRATIC"})
  void bicoherenceAloneFindsEveryLossInTime(Coupling coupling) {
    Score score =
        new Condition(AlarmStudy.LOSS, 3, coupling, 1, "bicoherence,bispectrum", Optional.empty())
            .measure(1, 1, 6);

    assertThat(score.found()).isEqualTo(6);
    // The median of so few scatters; the benchmark holds that of a hundred against 50 s.
    assertThat(score.delaySeconds(0.5).orElseThrow()).isBetween(36.0, 60.0);
    assertThat(score.strays()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"STEADY", "GAIN_UP", "GAIN_DOWN", "LOOSE"})
  void aCoupledCrewRaisesNoTeamworkAlarm(AlarmStudy study) {
    Score score = measure(study, 2, 2);

    assertThat(score.crewsArmed("TeamworkDegraded")).isEqualTo(1);
    assertThat(score.strays()).doesNotContainKey("TeamworkDegraded");
  }

  @ParameterizedTest
  @EnumSource(names = {"DROPOUT", "OFF", "SILENT"})
  void oneMembersTroubleGivesExactlyOneAlarm(AlarmStudy study) {
    Score score = measure(study, 3, 1);

    assertThat(score.found()).isEqualTo(1);
    assertThat(score.strays()).isEmpty();
  }

  @Test
  void aSeatWhoseAnalysisChannelIsOutForMinutesStaysWatchedOnItsOtherSites() {
    SimulationSettings settings =
        SimulationSettings.of(
            Map.of(
                "members",
                2,
                "channels",
                "O1,O2,Fp1",
                "seconds",
                330,
                "scenario",
                "rest=8,coupled=120,coupled+loose:to=100,uncoupled"));
    Map<String, ?> analysis = Map.of("metrics", "isc", "channels", "Fp1");
    Trial trial = Trial.run(Simulation.of(settings), Protocol.parse("task"), analysis);

    assertThat(trial.changes())
        .filteredOn(change -> change.state().equals("raised"))
        .extracting(Change::alarm)
        .containsExactly("to/SignalLost", "TeamworkDegraded");
  }

  @Test
  void peopleWhoShareOnlyTheMainsArmNothing() {
    Map<String, ?> keys = Map.of("scenario", "uncoupled", "members", 3, "seconds", 600);

    assertThat(Trial.run(SimulationSettings.of(keys), Condition.WATCHED_METRICS)).isEmpty();
  }

  @Test
  void theDemoIsArmedWhenJoinedAndAlarmsWithinAMinute() {
    double lead = Scenario.DEMO_LEAD.toMillis() / 1e3;
    List<Change> changes =
        Trial.run(
            SimulationSettings.of(Map.of("scenario", "tour", "seconds", 360)),
            Condition.WATCHED_METRICS);
    List<Change> main = changes.stream().filter(c -> c.alarm().equals("TeamworkDegraded")).toList();

    assertThat(main).extracting(Change::state).containsExactly("armed", "raised", "cleared");
    assertThat(main.get(0).seconds()).isLessThan(lead);
    assertThat(main.get(1).seconds() - lead).isBetween(40.0, 50.0);
    assertThat(main.get(2).seconds() - main.get(1).seconds()).isBetween(60.0, 120.0);
    assertThat(changes).filteredOn(change -> change.state().equals("raised")).hasSize(1);
  }

  @Test
  void printsARowForEachCondition() {
    StringWriter out = new StringWriter();

    int status =
        AlarmBenchmark.commandLine()
            .setOut(new PrintWriter(out))
            .execute("--study=loss", "--members=2", "--strength=1,0", "--crews=1", "--episodes=1");

    assertThat(status).isZero();
    assertThat(out.toString().lines().skip(2))
        .satisfiesExactly(
            row -> assertThat(row).contains("| 1.0 | 0.1 | 1/0/0 of 1 | 1 of 1 |"),
            row -> assertThat(row).contains("| 0.0 | 0.1 | 0/0/0 of 1 | 0 of 1 |"));
  }
}

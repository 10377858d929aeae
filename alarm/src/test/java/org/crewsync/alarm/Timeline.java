package org.crewsync.alarm;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.crewsync.core.coupling.CouplingStatus;
import org.crewsync.core.metric.Estimate;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;

/** A crew's alarms in virtual time, fed with an update every 4 s. */
final class Timeline {
  static final AlarmId DEGRADED = AlarmId.TEAMWORK_DEGRADED;
  static final CrewPlan PLAN =
      CrewPlan.of("unit", List.of("ro", "to", "ss"), Settings.defaults(PipelineSettings.class));

  final List<AlarmChange> changes = new ArrayList<>();
  AlarmBoard board;
  String phase = "task";
  boolean withinPhase = true;

  /** The z of the member ro, where it is not the crew's. */
  Double roZ;

  CouplingStatus coupling = CouplingStatus.NONE;

  /** Whether the pairs that ro is in have values. */
  boolean roHasPairs = true;

  MemberStatus ro = healthy("ro");
  private Instant now = Instant.EPOCH;

  Timeline() {
    board = new AlarmBoard(rules(List.of()), Map.of(), now, changes::add);
  }

  static RuleSet rules(List<Map<String, ?>> given) {
    return RuleSet.of(
        Settings.bind(AlarmSettings.class, Map.of("rules", given)), PLAN, PLAN.series());
  }

  static AlarmId ofRo(String name) {
    return new AlarmId(new Scope.Member("ro"), name);
  }

  static MemberStatus healthy(String id) {
    return member(id, false, 1, OptionalDouble.of(10), "");
  }

  static MemberStatus member(
      String id, boolean paused, double usable, OptionalDouble rms, String clockProblem) {
    OptionalDouble none = OptionalDouble.empty();
    return new MemberStatus(
        id,
        paused,
        Duration.ZERO,
        usable,
        rms.isEmpty() ? "Fp1 is flat" : "",
        List.of(new ChannelStatus("Fp1", ChannelStatus.Condition.USABLE, rms)),
        new ClockStatus(none, none, none, 0, none, false, clockProblem),
        none);
  }

  Timeline coupled(int seconds) {
    return z(8, seconds);
  }

  Timeline uncoupled(int seconds) {
    return z(0, seconds);
  }

  Timeline noSignal(int seconds) {
    return z(Double.NaN, seconds);
  }

  Timeline z(double z, int seconds) {
    for (int i = 0; i < seconds / 4; i++) {
      now = now.plusSeconds(4);
      List<Reading> readings =
          List.of(
              reading("crew", z),
              reading("ro", roZ == null ? z : roZ),
              reading("to", z),
              reading("ss", z),
              reading("ro+to", roHasPairs ? z : Double.NaN),
              reading("ro+ss", roHasPairs ? z : Double.NaN),
              reading("to+ss", z),
              new Estimate(z / 100, OptionalDouble.of(0), Quality.GOOD)
                  .toReading(new Series("isc", Scope.CREW), OptionalDouble.empty(), true));
      board.onUpdate(
          new Update(
              "unit",
              now,
              Duration.between(Instant.EPOCH, now),
              phase,
              readings,
              List.of(ro, healthy("to"), healthy("ss"))),
          coupling);
    }
    return this;
  }

  Timeline act(AlarmAction action) {
    board.act(DEGRADED, action, "shift-lead", "why", now);
    return this;
  }

  Timeline acknowledge() {
    return act(new AlarmAction.Acknowledge(java.util.OptionalLong.empty()));
  }

  Timeline restart() {
    Map<AlarmId, AlarmStatus> stored =
        board.alarms().stream().collect(Collectors.toMap(Alarm::id, Alarm::status));
    board = new AlarmBoard(rules(List.of()), stored, now, changes::add);
    return this;
  }

  Instant now() {
    return now;
  }

  AlarmStatus status(AlarmId id) {
    return board.alarms().stream()
        .filter(alarm -> alarm.id().equals(id))
        .findFirst()
        .orElseThrow()
        .status();
  }

  AlarmState state() {
    return status(DEGRADED).state();
  }

  /** Such as {@code raised 84}. */
  List<String> log(AlarmId id) {
    return changes.stream()
        .filter(change -> change.alarm().id().equals(id))
        .map(change -> change.transition() + " " + change.time().getEpochSecond())
        .toList();
  }

  List<String> raised() {
    return changes.stream()
        .filter(change -> change.transition() == Transition.RAISED)
        .map(change -> change.alarm().id().path())
        .toList();
  }

  private Reading reading(String scope, double z) {
    Series series = new Series("bicoherence", Scope.parse(scope));
    return Double.isNaN(z)
        ? Reading.bad(series, withinPhase)
        : new Reading(
            series,
            OptionalDouble.of(1 + z / 20),
            OptionalDouble.empty(),
            OptionalDouble.of(z),
            Quality.GOOD,
            withinPhase);
  }
}

package org.crewsync.alarm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crewsync.alarm.AlarmRule.Threshold;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.Coupled;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;

/** The alarms that every crew has. Each comes after those that suppress it. */
final class BuiltInRules {
  private static final List<AlarmId> BY_TEAMWORK = List.of(AlarmId.TEAMWORK_DEGRADED);

  private BuiltInRules() {}

  static List<AlarmRule> all() {
    return forCrew(List.of("a", "b", "c"), List.of(Isc.NAME));
  }

  static List<String> names() {
    return all().stream().map(rule -> rule.id().name()).distinct().toList();
  }

  static List<AlarmRule> forCrew(List<String> members, List<String> metrics) {
    List<AlarmRule> rules = new ArrayList<>();
    boolean hasIsc = metrics.contains(Isc.NAME);
    String byLevels = hasIsc && !metrics.contains("bicoherence") ? Isc.NAME : "bicoherence";
    Optional<AlarmRule.Sequential> sequential =
        Optional.of(AlarmRule.Sequential.AT_ONCE).filter(unused -> hasIsc);
    rules.add(
        teamwork(
            AlarmId.TEAMWORK_DEGRADED,
            Priority.HIGH,
            byLevels,
            Field.Z,
            List.of(at(Coupled.FROM_Z, 32), at(Coupled.CHANCE_Z, 20), at(4, 16)),
            sequential,
            List.of(),
            "The crew was coupled, and has fallen to chance",
            "Check that everyone is on the same task, and consider a short brief. This is advice, not a judgement of anyone."));
    for (String member : members.size() >= 3 ? members : List.<String>of()) {
      rules.add(
          teamwork(
              new AlarmId(new Scope.Member(member), "MemberIsolated"),
              Priority.MEDIUM,
              byLevels,
              Field.Z,
              List.of(at(Coupled.FROM_Z, 32), at(Coupled.CHANCE_Z, 40), at(4, 16)),
              sequential,
              BY_TEAMWORK,
              member + " is no longer coupled with the crew",
              "Check the headset's fit, then whether this seat has other work. It is no basis for judging the person."));
    }
    rules.add(
        teamwork(
            new AlarmId(Scope.CREW, "BispectrumDecline"),
            Priority.LOW,
            "bispectrum",
            Field.INDEX,
            List.of(at(1.05, 60), at(1.02, 60), at(1.04, 32)),
            Optional.empty(),
            BY_TEAMWORK,
            "The crew's bispectrum has fallen back to its resting level",
            "Compare it with the bicoherence. The bispectrum follows amplitude, so less talking or a refitted headset lowers it too."));
    if (hasIsc) {
      rules.add(
          health(
              AlarmId.SHARED_INTERFERENCE,
              Priority.MEDIUM,
              new Watch.OfInterference(),
              0,
              0,
              List.of(),
              "Several headsets pick up the same interference",
              "Coupling cannot be judged until it ends. Look for a charger, cable, earth or reference that the headsets share, and for equipment that has just been switched on."));
    }
    members.forEach(member -> rules.addAll(memberHealth(member)));
    rules.add(
        system(
            "ProcessingLate",
            Priority.MEDIUM,
            SystemFault.PROCESSING_LATE,
            "The analysis is not keeping up",
            "Values may be old. Ask the administrator to check the machine's load and the log."));
    rules.add(
        system(
            "HistorianBacklog",
            Priority.LOW,
            SystemFault.HISTORIAN_BACKLOG,
            "InfluxDB is behind",
            "Nothing is lost: values wait in the journal. Ask the administrator to check the InfluxDB server."));
    rules.add(
        system(
            "StorageFailure",
            Priority.MEDIUM,
            SystemFault.STORAGE_FAILURE,
            "Values cannot be stored",
            "Monitoring and alarms go on. Ask the administrator to check the disk of the data directory."));
    return rules;
  }

  /** From cause to effect, so that one fault gives one alarm. */
  private static List<AlarmRule> memberHealth(String member) {
    Scope scope = new Scope.Member(member);
    AlarmId clock = new AlarmId(scope, "ClockUnaligned");
    AlarmId lost = new AlarmId(scope, "SignalLost");
    return List.of(
        health(
            clock,
            Priority.MEDIUM,
            new Watch.OfMember(member, MemberFault.CLOCK_UNALIGNED),
            4,
            12,
            List.of(),
            member + "'s signal cannot be placed on the crew's clock",
            "Restart the headset or its stream. If that does not help, check its sampling rate and its computer's clock."),
        health(
            lost,
            Priority.MEDIUM,
            new Watch.OfMember(member, MemberFault.SIGNAL_LOST),
            4,
            8,
            List.of(clock),
            "No usable signal from " + member,
            "Check that the headset is on, charged and in range, and that its electrodes touch the skin. The other pairs go on."),
        health(
            new AlarmId(scope, "PoorSignal"),
            Priority.LOW,
            new Watch.OfMember(member, MemberFault.POOR_SIGNAL),
            40,
            32,
            List.of(clock, lost),
            "Too little of " + member + "'s signal is usable",
            "Refit the headset: move hair aside, and wet or press the electrodes. This seat's pairs have no values until then."));
  }

  private static AlarmRule teamwork(
      AlarmId id,
      Priority priority,
      String metric,
      Field field,
      List<Threshold> armRaiseClear,
      Optional<AlarmRule.Sequential> sequential,
      List<AlarmId> suppressedBy,
      String message,
      String guidance) {
    return new AlarmRule(
        id,
        priority,
        new Watch.OfSeries(new Series(metric, id.scope()), field),
        AlarmRule.Direction.BELOW,
        Set.of(Phases.TASK),
        Optional.of(armRaiseClear.get(0)),
        armRaiseClear.get(1),
        armRaiseClear.get(2),
        suppressedBy,
        message,
        guidance,
        sequential);
  }

  private static AlarmRule system(
      String name, Priority priority, SystemFault fault, String message, String guidance) {
    return health(
        new AlarmId(Scope.CREW, name),
        priority,
        new Watch.OfSystem(fault),
        2,
        10,
        List.of(),
        message,
        guidance);
  }

  private static AlarmRule health(
      AlarmId id,
      Priority priority,
      Watch watch,
      int raiseSeconds,
      int clearSeconds,
      List<AlarmId> suppressedBy,
      String message,
      String guidance) {
    return new AlarmRule(
        id,
        priority,
        watch,
        AlarmRule.Direction.ABOVE,
        Set.of(),
        Optional.empty(),
        at(0.5, raiseSeconds),
        at(0.5, clearSeconds),
        suppressedBy,
        message,
        guidance,
        Optional.empty());
  }

  private static Threshold at(double level, int seconds) {
    return new Threshold(level, Duration.ofSeconds(seconds));
  }
}

package org.crewsync.supervision;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.alarm.RuleSet;
import org.crewsync.core.Text;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;

/**
 * How one crew is to be monitored.
 *
 * @param protocol what to follow from the start; without one the crew starts idle
 * @param crewOnly whether members' and pairs' series are kept out of every output
 */
public record CrewSetup(
    CrewPlan plan, Optional<Protocol> protocol, boolean crewOnly, AlarmSettings alarms) {

  public CrewSetup {
    RuleSet.of(alarms, plan, published(plan, crewOnly));
  }

  public String id() {
    return plan.id();
  }

  /** The series that outputs get, in order. */
  public List<Series> series() {
    return published(plan, crewOnly);
  }

  public CrewSetup withProtocol(Protocol other) {
    return new CrewSetup(plan, Optional.of(other), crewOnly, alarms);
  }

  /** The same crew with other alarm rules. */
  CrewSetup withAlarms(AlarmSettings other) {
    return new CrewSetup(plan, protocol, crewOnly, other);
  }

  /** What is allowed but may be a slip. */
  public List<String> warnings() {
    List<String> found = new ArrayList<>(rulesForOtherPhases());
    protocol.ifPresent(
        given -> found.addAll(ProtocolChecks.warnings(plan, given, rules().rules())));
    return found;
  }

  /** Rules for a phase that only a supervisor could set. */
  private List<String> rulesForOtherPhases() {
    Set<String> known =
        new TreeSet<>(List.of(Phases.IDLE, Phases.BASELINE, Phases.TASK, Phases.REST));
    protocol.ifPresent(given -> given.steps().forEach(step -> known.add(step.phase())));
    return rules().rules().stream()
        .flatMap(
            rule ->
                rule.phases().stream()
                    .sorted()
                    .filter(phase -> !known.contains(phase))
                    .map(
                        phase ->
                            "the alarm %s applies in the phase %s, which %s's protocol does not have; %s"
                                .formatted(
                                    rule.id().name(),
                                    Text.quote(phase),
                                    id(),
                                    Text.suggest(phase, known))))
        .distinct()
        .toList();
  }

  RuleSet rules() {
    return RuleSet.of(alarms, plan, series());
  }

  List<Reading> published(List<Reading> readings) {
    return crewOnly
        ? readings.stream().filter(reading -> isCrewWide(reading.series())).toList()
        : readings;
  }

  private static List<Series> published(CrewPlan plan, boolean crewOnly) {
    return plan.series().stream().filter(series -> !crewOnly || isCrewWide(series)).toList();
  }

  private static boolean isCrewWide(Series series) {
    return series.scope().equals(Scope.CREW);
  }
}

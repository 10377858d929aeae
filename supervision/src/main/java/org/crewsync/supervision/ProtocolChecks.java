package org.crewsync.supervision;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.crewsync.alarm.AlarmRule;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.baseline.BaselineCapture;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.settings.Durations;

/** Finds what is valid in a protocol, but cannot be what its author meant. */
final class ProtocolChecks {

  private ProtocolChecks() {}

  static List<String> warnings(CrewPlan plan, Protocol protocol, List<AlarmRule> rules) {
    List<String> phases = protocol.steps().stream().map(Protocol.Step::phase).distinct().toList();
    Set<String> watched = new TreeSet<>();
    rules.stream()
        .filter(rule -> !rule.isAboutEquipment())
        .forEach(rule -> watched.addAll(rule.phases()));
    List<String> found = new ArrayList<>();
    for (String phase : phases) {
      meant(phase, phases)
          .filter(unused -> !watched.contains(phase))
          .ifPresent(
              meant ->
                  found.add(
                      "%s is taken as a phase of your own; did you mean '%s'?"
                          .formatted(Text.quote(phase), meant)));
    }
    shortBaseline(plan, protocol, true).ifPresent(found::add);
    if (!watched.isEmpty() && phases.stream().noneMatch(watched::contains)) {
      found.add(
          "no teamwork alarm can apply, since they need the phase " + String.join(" or ", watched));
    }
    return found.stream().map(warning -> "in " + plan.id() + "'s protocol, " + warning).toList();
  }

  /** Refuses a protocol, to be followed from some moment of a run, whose baseline would fail. */
  static Protocol requireLongBaselines(CrewPlan plan, Protocol protocol) {
    Optional<String> problem = shortBaseline(plan, protocol, false);
    if (problem.isPresent()) {
      throw new InputException(problem.get());
    }
    return protocol;
  }

  /** {@code task2} is a name of its own, and so is {@code talk} beside {@code task}. */
  private static Optional<String> meant(String phase, List<String> all) {
    return Text.closest(phase, List.of(Phases.BASELINE, Phases.TASK))
        .filter(builtIn -> !phase.matches("(?i)" + builtIn + "(\\P{L}.*)?"))
        .filter(builtIn -> phase.regionMatches(true, 0, builtIn, 0, 1))
        .filter(builtIn -> !all.contains(builtIn) || letters(phase).equals(letters(builtIn)));
  }

  private static List<Integer> letters(String word) {
    return word.chars().sorted().boxed().toList();
  }

  private static Optional<String> shortBaseline(
      CrewPlan plan, Protocol protocol, boolean opensRun) {
    Optional<MetricInfo> slowest =
        plan.metrics().stream()
            .filter(MetricInfo::hasIndex)
            .max(Comparator.comparing(MetricInfo::window));
    if (slowest.isEmpty()) {
      return Optional.empty();
    }
    Duration hop = plan.settings().analysis().hop();
    Duration needed = slowest.get().window().plus(hop.multipliedBy(BaselineCapture.LEAST_WINDOWS));
    // A phase that starts on an update, as a run's first does, loses no window to rounding.
    Duration least = opensRun ? needed.minus(hop) : needed;
    for (Protocol.Step step : protocol.steps()) {
      Duration length = step.length().orElse(needed);
      if (step.phase().equals(Phases.BASELINE) && length.compareTo(least) < 0) {
        return Optional.of(
            "a baseline of %s is too short: it needs %s, for %s windows of %s"
                .formatted(
                    Durations.words(length),
                    Durations.words(needed),
                    BaselineCapture.LEAST_WINDOWS,
                    slowest.get().name()));
      }
      least = needed;
    }
    return Optional.empty();
  }
}

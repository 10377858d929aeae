package org.crewsync.supervision;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.alarm.Watch;
import org.crewsync.core.coupling.CouplingStatus;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.settings.Durations;

/**
 * Whether {@code TeamworkDegraded} would notice a loss of coupling now. Silence from an alarm that
 * is not watching says nothing of the crew.
 *
 * @param noticesWithin while it watches, the usual time from a loss to the alarm
 * @param wouldHaveShown while it is not armed, the weakest {@code isc} that would have armed it
 * @param coupledAtRest whether the baseline held coupling, which is then probably the rig's
 * @param metric what the alarm goes by now: the evidence of {@code isc}, or the metric of its
 *     levels
 */
public record Watching(
    Reason reason,
    Optional<Duration> noticesWithin,
    OptionalDouble wouldHaveShown,
    boolean coupledAtRest,
    Optional<String> metric) {
  /** {@code toString()} is the name in outputs. */
  public enum Reason {
    WATCHING("Watching"),
    NOT_ARMED("Not watching: no coupling has been shown yet"),
    OTHER_PHASE("Not watching in this phase"),
    NO_SIGNAL("Not watching: there is too little usable signal"),
    NO_SHARED_SITES("Not watching: the headsets have no site in common"),
    INTERFERENCE("Not watching: the headsets pick up shared interference"),
    SWITCHED_OFF("Not watching: the alarm is switched off, shelved or out of service"),
    STALLED("Not watching: the analysis has stalled or failed");

    private final String words;

    Reason(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Not watching, for this reason. */
  public static Watching not(Reason reason) {
    return new Watching(reason, Optional.empty(), OptionalDouble.empty(), false, Optional.empty());
  }

  /** {@code window} is that of the metric which the alarm's levels apply to. */
  static Watching of(
      Optional<Alarm> teamwork,
      CrewState state,
      String phase,
      CouplingStatus coupling,
      Duration window) {
    Reason reason = reason(teamwork, state, phase, coupling);
    Optional<Duration> delay =
        teamwork
            .filter(unused -> reason == Reason.WATCHING)
            .map(Alarm::rule)
            .flatMap(
                rule ->
                    rule.isDecidedBy(coupling)
                        ? coupling.usualDelay().map(rule.sequential().orElseThrow().raise()::plus)
                        : Optional.of(window.plus(rule.raise().delay())));
    boolean sequential =
        teamwork.filter(alarm -> alarm.rule().sequential().isPresent()).isPresent();
    return new Watching(
        reason,
        delay,
        reason == Reason.NOT_ARMED && sequential ? coupling.weakestShown() : OptionalDouble.empty(),
        coupling.coupledAtRest(),
        teamwork.map(alarm -> metric(alarm, coupling)));
  }

  public boolean isWatching() {
    return reason == Reason.WATCHING;
  }

  /** All of it in a sentence or two. */
  public String text() {
    String text =
        reason.words
            + noticesWithin
                .map(delay -> ": a loss would be noticed in about " + Durations.roughly(delay))
                .orElse("")
            + ".";
    if (wouldHaveShown.isPresent()) {
      text +=
          String.format(
              Locale.ROOT,
              " A correlation of about %.3f would have shown by now.",
              wouldHaveShown.getAsDouble());
    }
    return text
        + (coupledAtRest
            ? " The crew was coupled at rest too, which is probably the rig's doing."
            : "");
  }

  private static String metric(Alarm alarm, CouplingStatus coupling) {
    boolean heldByLevels =
        (alarm.status().is(AlarmStatus.Flag.ARMED) || alarm.status().isActive())
            && !alarm.rule().isDecidedBy(coupling);
    return alarm.rule().watch() instanceof Watch.OfSeries watch
            && (heldByLevels || alarm.rule().sequential().isEmpty())
        ? watch.series().metric()
        : Isc.EVIDENCE;
  }

  private static Reason reason(
      Optional<Alarm> teamwork, CrewState state, String phase, CouplingStatus coupling) {
    if (teamwork.isEmpty() || teamwork.get().status().isHidden()) {
      return Reason.SWITCHED_OFF;
    }
    Alarm alarm = teamwork.get();
    if (!alarm.rule().appliesIn(phase)) {
      return Reason.OTHER_PHASE;
    }
    if (coupling.hasInterference()) {
      return Reason.INTERFERENCE;
    }
    if (state == CrewState.SIGNAL_LOST || state == CrewState.NOT_ASSESSED) {
      return state == CrewState.SIGNAL_LOST ? Reason.NO_SIGNAL : Reason.STALLED;
    }
    if (!alarm.status().is(AlarmStatus.Flag.ARMED)) {
      return coupling.sharesSites() ? Reason.NOT_ARMED : Reason.NO_SHARED_SITES;
    }
    return alarm.rule().isDecidedBy(coupling) && coupling.usualDelay().isEmpty()
        ? Reason.NO_SIGNAL
        : Reason.WATCHING;
  }
}

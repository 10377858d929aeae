package org.crewsync.analysis.report;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.Transition;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.core.coupling.BlockTotal;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;

/** What the details of {@code isc} and the alarm's events say of a period. */
final class CouplingLog {
  private static final String BICOHERENCE = "bicoherence";

  /** One phase, as a whole. */
  static final class InPhase {
    final Map<Scope, BlockTotal> totals = new LinkedHashMap<>();

    /** What each series of {@link Isc#PART} gave to the sum of the crew's scores. */
    final Map<Series, Double> parts = new LinkedHashMap<>();

    BlockTotal of(Scope scope) {
      return totals.computeIfAbsent(scope, unused -> new BlockTotal());
    }
  }

  final Map<String, InPhase> phases = new LinkedHashMap<>();
  final Trace evidence = new Trace();

  /** From the evidence reaching 1 until it is back at 0. */
  final Spans coupled = new Spans();

  /** While {@code TeamworkDegraded} was armed, and had undisturbed signal. */
  final Spans watching = new Spans();

  private final RunningMean scoresWhileCoupled = new RunningMean();
  private final Map<String, Boolean> standing = new HashMap<>();
  private boolean isCoupled;
  private boolean armed;
  private String phase = "";

  void add(Update update, Coverage.Hop hop) {
    InPhase own = phases.computeIfAbsent(hop.phase(), unused -> new InPhase());
    boolean isNewBlock = false;
    boolean measured = false;
    for (Reading reading : update.readings()) {
      Series series = reading.series();
      if (reading.value().isEmpty()) {
        continue;
      }
      double value = reading.value().getAsDouble();
      measured |= series.metric().equals(BICOHERENCE) && series.scope() instanceof Scope.Crew;
      if (series.metric().equals(Isc.EVIDENCE)) {
        measured = true;
        addEvidence(value, hop);
      } else if (series.metric().equals(Isc.BLOCK) && reading.withinPhase()) {
        boolean isNew = own.of(series.scope()).add(reading);
        if (isNew && series.scope().equals(Scope.CREW)) {
          isNewBlock = true;
          reading.z().stream().filter(unused -> isCoupled).forEach(scoresWhileCoupled::add);
        }
      } else if (series.metric().equals(Isc.PART) && isNewBlock) {
        own.parts.merge(series, value, Double::sum);
      }
    }
    if (armed && measured && !isDisturbed()) {
      watching.add(hop.from(), hop.to());
    }
  }

  /** Also those from before the period, since arming outlasts a restart. */
  void add(CrewEvent event) {
    boolean newPhase = event.kind() == CrewEvent.Kind.PHASE && !event.name().equals(phase);
    if (newPhase || event.kind() == CrewEvent.Kind.SHIFT) {
      phase = newPhase ? event.name() : phase;
      isCoupled = false;
      armed = false;
    } else if (event.kind() == CrewEvent.Kind.ALARM
        && event.scope().equals(Scope.CREW.toString())) {
      boolean raised = event.state().equals(Transition.RAISED.toString());
      armed |=
          event.name().equals(AlarmId.TEAMWORK_DEGRADED.name())
              && (raised || event.state().equals(Transition.ARMED.toString()));
      if (raised || event.state().equals(Transition.CLEARED.toString())) {
        standing.put(event.name(), raised);
      }
    }
  }

  BlockTotal total(String inPhase, Scope scope) {
    return phases.getOrDefault(inPhase, new InPhase()).totals.getOrDefault(scope, new BlockTotal());
  }

  /** How soon a loss would have been noticed, at the strength that the coupling had. */
  Optional<Duration> usualDelay() {
    return scoresWhileCoupled.mean().stream().mapToObj(Isc::usualDelay).findAny();
  }

  private void addEvidence(double value, Coverage.Hop hop) {
    evidence.add(hop.to(), value);
    if (isCoupled && !isDisturbed()) {
      coupled.add(hop.from(), hop.to());
    }
    isCoupled = value >= 1 || (isCoupled && value > 0);
  }

  private boolean isDisturbed() {
    return standing.getOrDefault(AlarmId.SHARED_INTERFERENCE.name(), false);
  }
}

package org.crewsync.supervision;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.core.baseline.Baseline;
import org.crewsync.core.coupling.CouplingMemory;
import org.crewsync.core.phase.PhaseState;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.phase.Protocol;

/**
 * What a crew keeps across a restart.
 *
 * @param configured the protocol that the configuration gave at the time
 */
record CrewMemory(
    Optional<PhaseState> phase,
    Optional<Protocol> configured,
    List<String> paused,
    ShiftState shift,
    Optional<Baseline> baseline,
    Map<AlarmId, AlarmStatus> alarms,
    CouplingMemory coupling) {

  static final CrewMemory NONE =
      new CrewMemory(
          Optional.empty(),
          Optional.empty(),
          List.of(),
          ShiftState.NONE,
          Optional.empty(),
          Map.of(),
          CouplingMemory.NONE);

  /** Goes on from where the crew was, unless the configuration now gives another protocol. */
  PhaseState phaseAt(Instant start, Optional<Protocol> configuredNow) {
    if (phase.isPresent()
        && (configuredNow.isEmpty() || configuredNow.equals(configured) || shift.awaitsPeople())) {
      return phase.get().at(start);
    }
    return new PhaseState(configuredNow.orElse(Protocol.of(Phases.IDLE)), start);
  }

  /** A replay starts its recording over, and so too a protocol that describes the recording. */
  CrewMemory forReplay(Optional<Protocol> protocol) {
    return protocol.isEmpty()
        ? this
        : new CrewMemory(
            Optional.empty(),
            configured,
            shift.stage() == ShiftState.Stage.ENDED ? List.of() : paused,
            ShiftState.NONE,
            baseline.filter(unused -> !protocol.get().takesBaseline()),
            disarmed(),
            CouplingMemory.NONE);
  }

  /** What other people did says nothing of whether these are coupled. */
  Map<AlarmId, AlarmStatus> alarmsFor(List<String> members) {
    Set<String> earlier =
        alarms.keySet().stream()
            .flatMap(id -> id.scope().members().stream())
            .collect(Collectors.toSet());
    return earlier.equals(Set.copyOf(members)) ? alarms : disarmed();
  }

  CrewMemory withAlarms(Map<AlarmId, AlarmStatus> others) {
    return new CrewMemory(phase, configured, paused, shift, baseline, others, coupling);
  }

  CrewMemory withCoupling(CouplingMemory other) {
    return new CrewMemory(phase, configured, paused, shift, baseline, alarms, other);
  }

  /** A baseline that was retaken only in part keeps its time, and so is left out too. */
  CrewMemory without(Optional<Baseline> oldBaseline, Map<AlarmId, AlarmStatus> oldAlarms) {
    Map<AlarmId, AlarmStatus> kept = new LinkedHashMap<>(alarms);
    oldAlarms.forEach((id, old) -> kept.computeIfPresent(id, (same, now) -> now.without(old)));
    boolean isOld = baseline.map(Baseline::captured).equals(oldBaseline.map(Baseline::captured));
    return new CrewMemory(
        phase, configured, paused, shift, isOld ? Optional.empty() : baseline, kept, coupling);
  }

  private Map<AlarmId, AlarmStatus> disarmed() {
    return alarms.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, alarm -> alarm.getValue().disarmed()));
  }
}

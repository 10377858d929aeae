package org.crewsync.supervision;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.alarm.Alarm;
import org.crewsync.core.Ids;
import org.crewsync.core.coupling.CouplingStatus;
import org.crewsync.core.coupling.CouplingVerdict;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.Coupled;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;

/** Follows a crew's updates, and says in words how it stands. */
final class Assessment {
  private static final Series CREW_BICOHERENCE = new Series("bicoherence", Scope.CREW);

  private static final Series CREW_ISC = new Series(Isc.NAME, Scope.CREW);

  /** Those by which coupling is judged, as far as they are computed. */
  private final List<Series> judged;

  private final Set<String> faultsSinceUpdate = new TreeSet<>();
  private List<String> failingMetrics = List.of();

  private List<Reading> present = List.of();
  private boolean tooFewMembers;
  private boolean coupledByBicoherence;

  Assessment(List<Series> series) {
    judged = Stream.of(CREW_ISC, CREW_BICOHERENCE).filter(series::contains).toList();
  }

  void onFault(String metric) {
    faultsSinceUpdate.add(metric);
  }

  /** Those that threw at the latest update. */
  List<String> failingMetrics() {
    return failingMetrics;
  }

  void onUpdate(Update update) {
    failingMetrics = List.copyOf(faultsSinceUpdate);
    faultsSinceUpdate.clear();
    // A silent member is lost at once, though the window still holds earlier signal.

    Set<String> lost =
        update.members().stream()
            .filter(member -> member.paused() || member.isSilent())
            .map(MemberStatus::id)
            .collect(Collectors.toSet());
    tooFewMembers = update.members().size() - lost.size() < Ids.MIN_MEMBERS;
    present =
        lost.isEmpty()
            ? update.readings()
            : update.readings().stream().map(reading -> without(lost, reading)).toList();
    OptionalDouble z =
        update.reading(CREW_BICOHERENCE).map(Reading::z).orElse(OptionalDouble.empty());
    coupledByBicoherence = z.isPresent() && Coupled.after(coupledByBicoherence, z.getAsDouble());
  }

  /** The latest readings, as far as they still describe the present. */
  List<Reading> present() {
    return present;
  }

  CrewState state(String phase, Optional<Alarm> teamwork, CouplingStatus coupling) {
    List<Reading> crew =
        present.stream().filter(reading -> reading.series().scope().equals(Scope.CREW)).toList();
    List<Reading> main =
        crew.stream().filter(reading -> judged.contains(reading.series())).toList();

    if (tooFewMembers
        || (failingMetrics.isEmpty()
            && !crew.isEmpty()
            && (main.isEmpty() ? crew : main)
                .stream().allMatch(reading -> reading.quality() == Quality.BAD))) {
      return CrewState.SIGNAL_LOST;
    }
    if (phase.equals(Phases.IDLE)) {
      return CrewState.IDLE;
    }
    if (phase.equals(Phases.BASELINE)) {
      return CrewState.BASELINE_RUNNING;
    }
    if (teamwork.filter(alarm -> alarm.status().isActive()).isPresent()) {
      return CrewState.DEGRADED;
    }
    if (judged.isEmpty() ? present.isEmpty() : main.isEmpty()) {
      return CrewState.STARTING;
    }
    boolean byIsc =
        teamwork
            .map(alarm -> alarm.rule().isDecidedBy(coupling))
            .orElse(coupling.verdict(Scope.CREW) != CouplingVerdict.NOT_SHOWN);
    Series deciding = byIsc || judged.equals(List.of(CREW_ISC)) ? CREW_ISC : CREW_BICOHERENCE;
    if (!judged.contains(deciding)
        || failingMetrics.contains(deciding.metric())
        || coupling.hasInterference()) {
      return CrewState.NOT_ASSESSED;
    }
    boolean coupled =
        deciding.equals(CREW_ISC)
            ? coupling.verdict(Scope.CREW) == CouplingVerdict.COUPLED
            : coupledByBicoherence;
    return coupled ? CrewState.COUPLED : CrewState.NO_COUPLING_MEASURED;
  }

  private Reading without(Set<String> lost, Reading reading) {
    List<String> members = reading.series().scope().members();
    if (tooFewMembers || !Collections.disjoint(lost, members)) {
      return Reading.bad(reading.series(), reading.withinPhase());
    }
    Quality quality =
        members.size() < 2 ? reading.quality().worst(Quality.UNCERTAIN) : reading.quality();
    return new Reading(
        reading.series(),
        reading.value(),
        reading.index(),
        reading.z(),
        quality,
        reading.withinPhase());
  }
}

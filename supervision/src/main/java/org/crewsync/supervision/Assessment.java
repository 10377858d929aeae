package org.crewsync.supervision;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.crewsync.core.Ids;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;

/** Follows a crew's updates, and says in words how it stands. */
final class Assessment {
  private static final Series CREW_BICOHERENCE = new Series("bicoherence", Scope.CREW);

  /** Apart, so that the words do not flicker when z hovers. */
  private static final double COUPLED_FROM_Z = 5;

  private static final double CHANCE_BELOW_Z = 2;

  private final boolean judgesCoupling;
  private final Set<String> faultsSinceUpdate = new TreeSet<>();
  private List<String> failingMetrics = List.of();

  private List<Reading> present = List.of();
  private boolean tooFewMembers;
  private boolean coupled;

  Assessment(List<Series> series) {
    judgesCoupling = series.contains(CREW_BICOHERENCE);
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
    coupled = z.isPresent() && z.getAsDouble() >= (coupled ? CHANCE_BELOW_Z : COUPLED_FROM_Z);
  }

  /** The latest readings, as far as they still describe the present. */
  List<Reading> present() {
    return present;
  }

  CrewState state(String phase, boolean degraded) {
    List<Reading> crew =
        present.stream().filter(reading -> reading.series().scope().equals(Scope.CREW)).toList();
    List<Reading> main =
        crew.stream().filter(reading -> reading.series().equals(CREW_BICOHERENCE)).toList();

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
    if (degraded) {
      return CrewState.DEGRADED;
    }
    if (judgesCoupling ? main.isEmpty() : present.isEmpty()) {
      return CrewState.STARTING;
    }
    if (!judgesCoupling || failingMetrics.contains(CREW_BICOHERENCE.metric())) {
      return CrewState.NOT_ASSESSED;
    }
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

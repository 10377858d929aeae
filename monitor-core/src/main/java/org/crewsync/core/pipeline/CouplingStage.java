package org.crewsync.core.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.crewsync.core.coupling.CrewCoupling;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.coupling.MemberPhases;
import org.crewsync.core.series.Reading;
import org.crewsync.core.signal.Grid;

/** Feeds {@link CrewCoupling} a block every four seconds, if {@code isc} is computed. */
final class CouplingStage {
  private static final long BLOCK = Grid.samples(CrewCoupling.BLOCK);

  private final Optional<CrewCoupling> coupling;
  private final List<MemberTrack> tracks;
  private final CrewListener listener;
  private Optional<RuntimeException> fault = Optional.empty();

  CouplingStage(CrewPlan plan, List<MemberTrack> tracks, CrewListener listener) {
    coupling = plan.isc().map(CrewCoupling::new);
    this.tracks = tracks;
    this.listener = listener;
  }

  Optional<CrewCoupling> coupling() {
    return coupling;
  }

  /** {@code isCopy} tells the members whose signal is another seat's too. */
  void afterStep(long position, Predicate<MemberTrack> isCopy) {
    if (coupling.isEmpty() || position % BLOCK != 0) {
      return;
    }
    Map<String, MemberPhases> present = new HashMap<>();
    for (MemberTrack track : tracks) {
      track
          .phases()
          .filter(unused -> !isCopy.test(track))
          .ifPresent(phases -> present.put(track.id(), phases));
    }
    try {
      coupling.get().addBlock(present);
      fault = Optional.empty();
    } catch (RuntimeException thrown) {
      fault = Optional.of(thrown);
    }
  }

  /** See {@link CrewCoupling#read}. After a fault they are all bad. */
  List<Reading> read(long inRun, long inPhase) {
    List<Reading> readings = coupling.map(crew -> crew.read(inRun, inPhase)).orElse(List.of());
    if (fault.isEmpty()) {
      return readings;
    }
    listener.onFault(Isc.NAME, fault.get());
    return readings.stream().map(one -> Reading.bad(one.series(), one.withinPhase())).toList();
  }
}

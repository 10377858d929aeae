package org.crewsync.supervision;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.core.baseline.Baseline;
import org.crewsync.core.coupling.CouplingMemory;
import org.crewsync.historian.CrewStatus;
import org.crewsync.historian.Historian;

/**
 * Stores one crew's notices and memory. The crew goes on using a baseline or an alarm's state that
 * has been purged, but none of it is stored again. For one thread at a time.
 */
final class CrewStore {
  /** After an hour, next to nothing is left of what {@code isc} had learnt before a purge. */
  private static final int FADED_AFTER_BLOCKS = 900;

  private final String crew;
  private final Historian historian;
  private int blocksToFade;
  private CrewMemory latest;
  private CrewMemory stored = CrewMemory.NONE;
  private Optional<Baseline> purgedBaseline = Optional.empty();
  private Map<AlarmId, AlarmStatus> purgedAlarms = Map.of();
  private CompletableFuture<Void> lastStore = CompletableFuture.completedFuture(null);

  CrewStore(String crew, Historian historian, CrewMemory first) {
    latest = first;
    this.crew = crew;
    this.historian = historian;
  }

  /** The memory that was last given. */
  CrewMemory latest() {
    return latest;
  }

  /** Completes once this, and all before it, is on disk or has failed to get there. */
  CompletableFuture<Void> store(Notice notice, CrewMemory memory) {
    Set<String> purged = historian.takePurgedState(crew);
    if (purged.contains(MemoryFormat.baselineKey(crew))) {
      purgedBaseline = latest.baseline();
    }
    if (purged.contains(MemoryFormat.alarmsKey(crew))) {
      purgedAlarms = latest.alarms();
      stored = stored.withAlarms(latest.without(purgedBaseline, purgedAlarms).alarms());
    }
    if (purged.contains(MemoryFormat.evidenceKey(crew))
        || purged.contains(MemoryFormat.patternsKey(crew))) {
      blocksToFade = FADED_AFTER_BLOCKS;
    } else if (!memory.coupling().equals(latest.coupling())) {
      blocksToFade = Math.max(0, blocksToFade - 1);
    }
    latest = memory;
    CrewMemory kept = memory.without(purgedBaseline, purgedAlarms);
    if (blocksToFade > 0) {
      kept = kept.withCoupling(CouplingMemory.NONE);
      stored = stored.withCoupling(CouplingMemory.NONE);
    }
    Map<String, String> state = MemoryFormat.changes(crew, stored, kept);
    if (!notice.updates().isEmpty() || !notice.events().isEmpty() || !state.isEmpty()) {
      CrewView view = notice.view();
      CrewStatus status = new CrewStatus(view.state().toString(), view.watching().isWatching());
      lastStore = historian.record(notice.updates(), Optional.of(status), notice.events(), state);
      stored = kept;
    }
    return lastStore;
  }
}

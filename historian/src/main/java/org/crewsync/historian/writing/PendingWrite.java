package org.crewsync.historian.writing;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.historian.RunInfo;

/** What one call asked to have stored, and the future that tells it when that is settled. */
public record PendingWrite(
    List<RunInfo> runs,
    List<Update> updates,
    List<CrewEvent> events,
    Map<String, String> state,
    CompletableFuture<Void> settled) {
  long points() {
    return events.size() + updates.stream().mapToLong(update -> update.readings().size()).sum();
  }

  /** A rough measure of the heap that it holds. */
  public long bytes() {
    return 200
        + updates.stream()
            .mapToLong(update -> 110L * update.readings().size() + 400L * update.members().size())
            .sum()
        + events.stream().mapToLong(event -> 200L + 2L * event.comment().length()).sum()
        + state.values().stream().mapToLong(String::length).sum();
  }

  public boolean isEmpty() {
    return runs.isEmpty() && updates.isEmpty() && events.isEmpty() && state.isEmpty();
  }
}

package org.crewsync.historian.writing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.historian.CrewStatus;
import org.crewsync.historian.RunInfo;
import org.crewsync.historian.journal.StoredUpdate;

/** What one call asked to have stored, and the future that tells it when that is settled. */
public record PendingWrite(
    List<RunInfo> runs,
    List<Update> updates,
    Optional<CrewStatus> status,
    List<CrewEvent> events,
    Map<String, String> state,
    CompletableFuture<Void> settled) {
  long points() {
    return events.size()
        + IntStream.range(0, updates.size())
            .mapToLong(place -> StoredUpdate.points(updates.get(place), statusAfter(place)))
            .sum();
  }

  /** The status is that after the last update. What it was between them is not known. */
  Optional<CrewStatus> statusAfter(int place) {
    return place == updates.size() - 1 ? status : Optional.empty();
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

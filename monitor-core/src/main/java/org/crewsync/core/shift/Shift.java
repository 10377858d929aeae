package org.crewsync.core.shift;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.crewsync.core.series.CrewEvent;

/**
 * One set of people's time with a crew.
 *
 * @param end empty while the shift goes on
 * @param started who started it, with their note; empty if nobody did, and it began with the run
 * @param ended who ended it, with the handover note; empty if the next shift's start did
 */
public record Shift(
    String crew,
    Instant start,
    Optional<Instant> end,
    Optional<CrewEvent> started,
    Optional<CrewEvent> ended,
    List<CrewEvent> seatChanges) {

  public Shift {
    seatChanges = List.copyOf(seatChanges);
  }

  /** For a query, whose end is left out: it takes in the event that ended the shift. */
  public Instant until() {
    return ended.map(event -> event.time().plusMillis(1)).or(() -> end).orElse(Instant.MAX);
  }

  public boolean contains(Instant time) {
    return !time.isBefore(start) && time.isBefore(until());
  }
}

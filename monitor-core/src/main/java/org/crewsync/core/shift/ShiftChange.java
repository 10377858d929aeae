package org.crewsync.core.shift;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;

/**
 * What a shift event tells of. {@code toString()} is the event's state, and its comment the note.
 */
public enum ShiftChange {
  STARTED,
  ENDED,
  /** Someone else has taken the seat that is the event's scope. */
  SEAT_CHANGED,
  /** The seat is back after so long without signal that someone else may be in it. */
  SEAT_RETURNED;

  public boolean isToldBy(CrewEvent event) {
    return event.kind() == CrewEvent.Kind.SHIFT && event.state().equals(toString());
  }

  /** Whether the event ends what was known of someone: their baseline, and the crew's verdict. */
  public static boolean changesPeople(CrewEvent event) {
    return STARTED.isToldBy(event) || ENDED.isToldBy(event) || SEAT_CHANGED.isToldBy(event);
  }

  /** As a row of the event log of a run that began at {@code start}. */
  public CrewEvent toEvent(
      String crew, Instant start, Instant time, Scope scope, String user, String note) {
    return new CrewEvent(
        crew,
        time,
        Duration.between(start, time),
        CrewEvent.Kind.SHIFT,
        "shift",
        scope.toString(),
        toString(),
        user,
        note);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

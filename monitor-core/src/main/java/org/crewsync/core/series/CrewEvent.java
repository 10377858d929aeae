package org.crewsync.core.series;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/**
 * Something that happened: one row of {@code events.csv}. What does not apply is empty. Only user
 * and comment may hold free text, since the rest become InfluxDB tags.
 *
 * <ul>
 *   <li>alarm: the name is the alarm's, and the state its transition, such as {@code raised}
 *   <li>phase: the name is the phase that begins
 *   <li>baseline: the state is captured, partial, failed, restored, discarded or coupled
 *   <li>marker: the comment is its text
 *   <li>sites: the name is a metric, and the comment says which of a member's sites it reads
 *   <li>audit: the name is the operation, and the state {@code done} or {@code refused}
 *   <li>shift: the state is a {@code ShiftChange}, and the comment its note
 * </ul>
 *
 * @param crew empty for an event of the whole daemon, such as a log-in
 * @param scope a {@link Scope}'s name
 */
public record CrewEvent(
    String crew,
    Instant time,
    Duration elapsed,
    Kind kind,
    String name,
    String scope,
    String state,
    String user,
    String comment) {

  /** {@code toString()} is the name in outputs. */
  public enum Kind {
    ALARM,
    PHASE,
    BASELINE,
    MARKER,
    SITES,
    AUDIT,
    SHIFT;

    public static Kind parse(String text) {
      return valueOf(text.toUpperCase(Locale.ROOT));
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}

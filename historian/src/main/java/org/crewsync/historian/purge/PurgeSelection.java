package org.crewsync.historian.purge;

import java.time.Instant;
import java.util.Optional;
import org.crewsync.core.Ids;
import org.crewsync.core.series.Series;
import org.crewsync.historian.Query;

/**
 * What a purge erases: everything from {@code from} up to, but not at, {@code to}, narrowed to a
 * crew and a member where they are given.
 *
 * @param from {@link Instant#MIN} for no limit
 * @param to {@link Instant#MAX} for no limit
 * @param member without a crew, this seat in every crew
 */
public record PurgeSelection(
    Instant from, Instant to, Optional<String> crew, Optional<String> member) {
  public PurgeSelection {
    crew = crew.map(Ids::require);
    member = member.map(Ids::require);
  }

  /** Such as "member ro of crew unit1, before 2026-03-01T06:00:00Z". */
  public String describe() {
    String whom =
        member.map(id -> "member " + id + " of ").orElse("")
            + crew.map(id -> "crew " + id).orElse("every crew");
    return whom
        + (from.equals(Instant.MIN) ? "" : ", from " + from)
        + (to.equals(Instant.MAX) ? "" : ", before " + to)
        + (isForAllTime() ? ", at all times" : "");
  }

  boolean isForAllTime() {
    return from.equals(Instant.MIN) && to.equals(Instant.MAX);
  }

  public Query query() {
    return crew.map(Query.between(from, to)::withCrew).orElse(Query.between(from, to));
  }

  boolean covers(Series series) {
    return member.map(series.scope().members()::contains).orElse(true);
  }
}

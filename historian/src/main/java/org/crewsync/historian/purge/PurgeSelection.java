package org.crewsync.historian.purge;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.crewsync.core.Ids;
import org.crewsync.core.series.Series;
import org.crewsync.historian.Query;
import org.crewsync.historian.influx.InfluxDeletion;
import org.crewsync.historian.influx.InfluxSchema;
import org.crewsync.historian.influx.InfluxText;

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

  /** The condition on InfluxDB's tags. A member's id is checked, so it is safe in a pattern. */
  String tags() {
    return InfluxText.all(
        crew.map(id -> InfluxText.tagIs("crew", id)).orElse(""),
        member.map(id -> "\"scope\" =~ /(^|[+>])" + id + "($|[+>])/").orElse(""));
  }

  /** The deletions that take it from InfluxDB. The record of a purge stays. */
  List<InfluxDeletion> deletions(List<CrewOfTwo> pairs) {
    long first = query().firstMillis();
    long last = query().lastMillis();
    // These come first: once the member's points are gone, InfluxDB cannot tell who was a pair.
    List<InfluxDeletion> deletions = new ArrayList<>();
    pairs.forEach(pair -> deletions.addAll(pair.deletions()));
    deletions.add(new InfluxDeletion(InfluxSchema.UPDATES, tags(), first, last));
    String noPurge = "(\"kind\" != 'audit' OR \"name\" != '" + Purge.AUDIT_NAME + "')";
    deletions.add(
        new InfluxDeletion(InfluxSchema.EVENT, InfluxText.all(tags(), noPurge), first, last));
    return deletions;
  }
}

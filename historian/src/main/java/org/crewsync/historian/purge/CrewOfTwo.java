package org.crewsync.historian.purge;

import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.crewsync.historian.influx.InfluxDeletion;
import org.crewsync.historian.influx.InfluxSchema;
import org.crewsync.historian.influx.InfluxText;
import org.crewsync.historian.journal.BlobFormat;
import org.crewsync.historian.journal.JournalHistory;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.journal.StoredUpdate;

/**
 * A period in which a purged member had one partner. The crew's values, state, alarms and baselines
 * are then the pair's, and so are the partner's means over pairs.
 *
 * @param ownMetrics those measured on one seat alone, which the partner keeps
 */
record CrewOfTwo(String crew, long firstMillis, long lastMillis, Set<String> ownMetrics) {
  private record Run(RunInfo info, long lastMillis) {}

  /**
   * A crew is taken to be as it was in a run until the next one, and as in its first before that.
   */
  static List<CrewOfTwo> inJournal(Sql sql, PurgeSelection selection) throws SQLException {
    Query query = selection.query();
    Map<String, List<Run>> crews = new TreeMap<>();
    for (Run run :
        sql.list(
            row ->
                new Run(
                    BlobFormat.run(
                        row.getString("crew"),
                        Instant.ofEpochMilli(row.getLong("start")),
                        row.getBytes("info")),
                    row.getLong("last")),
            "SELECT * FROM run WHERE TRUE"
                + JournalHistory.crews(query)
                + " ORDER BY start, first_seq")) {
      crews.computeIfAbsent(run.info().crew(), crew -> new ArrayList<>()).add(run);
    }
    List<CrewOfTwo> found = new ArrayList<>();
    crews.forEach(
        (crew, runs) -> {
          Set<String> own =
              runs.stream()
                  .flatMap(run -> run.info().metrics().stream())
                  .filter(metric -> metric.shape() == MetricInfo.Shape.MEMBER)
                  .map(MetricInfo::name)
                  .collect(Collectors.toSet());
          for (int place = 0; place < runs.size(); place++) {
            long first =
                place == 0 ? Long.MIN_VALUE : runs.get(place).info().start().toEpochMilli();
            long last = Long.MIN_VALUE;
            for (;
                place < runs.size() && isPair(runs.get(place).info().members(), selection);
                place++) {
              long untilNext =
                  place + 1 == runs.size()
                      ? Long.MAX_VALUE
                      : runs.get(place + 1).info().start().toEpochMilli() - 1;
              last = Math.max(last, Math.max(runs.get(place).lastMillis(), untilNext));
            }
            first = Math.max(first, query.firstMillis());
            last = Math.min(last, query.lastMillis());
            if (first <= last) {
              found.add(new CrewOfTwo(crew, first, last, own));
            }
          }
        });
    return found;
  }

  static boolean isPair(List<String> members, PurgeSelection selection) {
    return members.size() == 2 && selection.member().filter(members::contains).isPresent();
  }

  boolean holds(StoredUpdate row) {
    return row.update().crew().equals(crew)
        && row.millis() >= firstMillis
        && row.millis() <= lastMillis;
  }

  boolean covers(Series series) {
    return series.scope().equals(Scope.CREW) || !ownMetrics.contains(series.metric());
  }

  /** The condition on the journal's events. */
  String eventRows() {
    return "(kind IN ('alarm', 'baseline') AND scope = 'crew' AND time BETWEEN "
        + firstMillis
        + " AND "
        + lastMillis
        + JournalHistory.crews(Query.ALL.withCrew(crew))
        + ")";
  }

  List<InfluxDeletion> deletions() {
    String ofCrew = InfluxText.tagIs("crew", crew);
    String crewScope = InfluxText.tagIs("scope", Scope.CREW.toString());
    String shared =
        ownMetrics.isEmpty()
            ? ""
            : "(" + crewScope + " OR (" + InfluxText.tagIsNone("metric", ownMetrics) + "))";
    return List.of(
        new InfluxDeletion(
            InfluxSchema.INDEX, InfluxText.all(ofCrew, shared), firstMillis, lastMillis),
        new InfluxDeletion(InfluxSchema.STATE, ofCrew, firstMillis, lastMillis),
        new InfluxDeletion(
            InfluxSchema.EVENT,
            InfluxText.all(ofCrew, crewScope, "(\"kind\" = 'alarm' OR \"kind\" = 'baseline')"),
            firstMillis,
            lastMillis));
  }
}

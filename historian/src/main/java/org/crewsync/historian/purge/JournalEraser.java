package org.crewsync.historian.purge;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.crewsync.historian.influx.InfluxDeletion;
import org.crewsync.historian.journal.BlobFormat;
import org.crewsync.historian.journal.JournalHistory;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.journal.StoredUpdate;
import org.crewsync.historian.journal.StoredUpdates;

/** Counts and deletes the journal's rows in a selection, within one transaction. */
final class JournalEraser {
  private static final int PAGE_ROWS = 500;

  private final Sql sql;
  private final PurgeSelection selection;
  private final List<CrewOfTwo> pairs;
  private final Query query;
  private final String rows;
  private final String eventRows;

  JournalEraser(Sql sql, PurgeSelection selection, List<CrewOfTwo> pairs) {
    this.pairs = pairs;
    this.sql = sql;
    this.selection = selection;
    query = selection.query();
    rows =
        "time BETWEEN "
            + query.firstMillis()
            + " AND "
            + query.lastMillis()
            + JournalHistory.crews(query);
    // The record of an earlier purge stays. A member's id is checked, so it is safe in a statement.
    eventRows =
        rows
            + " AND (kind <> 'audit' OR name <> '"
            + Purge.AUDIT_NAME
            + "')"
            + selection
                .member()
                .map(
                    id ->
                        " AND (instr('+' || replace(scope, '>', '+') || '+', '+"
                            + id
                            + "+') > 0"
                            + pairs.stream()
                                .map(pair -> " OR " + pair.eventRows())
                                .collect(Collectors.joining())
                            + ")")
                .orElse("");
  }

  Purge.Count count() throws SQLException {
    long updates = 0;
    if (selection.member().isEmpty()) {
      updates = sql.number("SELECT count(*) FROM frame WHERE " + rows);
    } else {
      StoredUpdates frames = new StoredUpdates(sql, series -> true);
      for (List<StoredUpdate> page = page(frames, 0);
          !page.isEmpty();
          page = page(frames, lastSeq(page))) {
        updates += page.stream().filter(frame -> !kept(frame).equals(frame)).count();
      }
    }
    return new Purge.Count(updates, sql.number("SELECT count(*) FROM event WHERE " + eventRows));
  }

  /** Also queues the same deletions for InfluxDB. */
  void erase(boolean daemonRunning) throws SQLException {
    eraseState();
    if (selection.member().isPresent()) {
      eraseMember();
      eraseSeatSettings(selection.member().get());
    } else {
      sql.change("DELETE FROM frame WHERE " + rows);
      sql.change(
          "DELETE FROM run WHERE start >= ? AND last <= ? AND (? OR first_seq < (SELECT max(first_seq) FROM run AS other WHERE other.crew = run.crew))"
              + JournalHistory.crews(query),
          query.firstMillis(),
          query.lastMillis(),
          // A run that is still going needs its record for what it stores next.
          selection.isForAllTime() && !daemonRunning);
    }
    sql.change("DELETE FROM event WHERE " + eventRows);
    sql.change(
        "DELETE FROM set_aside WHERE seq NOT IN (SELECT seq FROM frame UNION ALL SELECT seq FROM event)");
    sql.change("DELETE FROM layout WHERE id NOT IN (SELECT layout FROM frame)");

    for (InfluxDeletion deletion : selection.deletions(pairs)) {
      deletion.queue(sql);
    }
  }

  /** State has no time, so a period takes it along only if it may have been made in it. */
  private void eraseState() throws SQLException {
    for (String key : sql.list(row -> row.getString(1), "SELECT key FROM state")) {
      String crew = key.substring(0, Math.max(0, key.indexOf('/')));
      if (!query.allowsCrew(crew) || !mayHaveMember(crew)) {
        continue;
      }
      boolean erased =
          selection.isForAllTime()
              ? selection.member().isEmpty() || !key.endsWith("/phase")
              : key.endsWith("/baseline")
                  ? selection.member().isPresent() || mayHoldBaseline(crew)
                  : (key.endsWith("/patterns") || key.endsWith("/evidence"))
                      && holdsLatestDay(crew);
      if (erased) {
        sql.change("DELETE FROM state WHERE key = ?", key);
      }
    }
  }

  /** False only if the crew's runs are known, and none had the selected member. */
  private boolean mayHaveMember(String crew) throws SQLException {
    List<RunInfo> runs =
        sql.list(
            row -> BlobFormat.run(crew, Instant.EPOCH, row.getBytes(1)),
            "SELECT info FROM run WHERE crew = ?",
            crew);
    return runs.isEmpty()
        || selection
            .member()
            .map(id -> runs.stream().anyMatch(run -> run.members().contains(id)))
            .orElse(true);
  }

  /** What is learnt of a crew's coupling fades within hours, so older signal has no part in it. */
  private boolean holdsLatestDay(String crew) throws SQLException {
    long latest = sql.number("SELECT max(last) FROM run WHERE crew = ?", crew);
    return query.firstMillis() <= latest
        && query.lastMillis() >= latest - Duration.ofDays(1).toMillis();
  }

  /**
   * False only if the baseline is known to have been taken before or after the period. A partial
   * capture adds to the latest whole one.
   */
  private boolean mayHoldBaseline(String crew) throws SQLException {
    Optional<Long> captured =
        sql.first(
            row -> row.getLong(1),
            "SELECT time FROM event WHERE crew = ? AND kind = 'baseline' AND state = 'captured' ORDER BY seq DESC LIMIT 1",
            crew);
    if (captured.isEmpty()) {
      return true;
    }
    long began =
        sql.first(
                row -> row.getLong(1),
                "SELECT time FROM event WHERE time < ? AND crew = ? AND kind = 'phase' AND name = 'baseline' ORDER BY time DESC LIMIT 1",
                captured.get(),
                crew)
            .orElse(Long.MIN_VALUE);
    long completed =
        sql.number(
            "SELECT time FROM event WHERE crew = ? AND kind = 'baseline' AND state IN ('captured', 'partial') ORDER BY seq DESC LIMIT 1",
            crew);
    return Math.min(began, completed) <= query.lastMillis()
        && Math.max(captured.get(), completed) >= query.firstMillis();
  }

  private void eraseMember() throws SQLException {
    StoredUpdates frames = new StoredUpdates(sql, series -> true);
    for (List<StoredUpdate> page = page(frames, 0);
        !page.isEmpty();
        page = page(frames, lastSeq(page))) {
      for (StoredUpdate frame : page) {
        StoredUpdate kept = kept(frame);
        if (!kept.equals(frame)) {
          sql.change(
              "UPDATE frame SET layout = ?, readings = ?, members = ? WHERE seq = ?",
              StoredUpdates.layoutId(sql, kept.update().readings()),
              BlobFormat.packReadings(kept.update().readings()),
              BlobFormat.packStatuses(kept.update().members(), kept.status()),
              frame.seq());
        }
      }
    }
  }

  /** What is left of an update without the selected member. */
  private StoredUpdate kept(StoredUpdate frame) {
    Update update = frame.update();
    Optional<CrewOfTwo> pair = pairs.stream().filter(each -> each.holds(frame)).findFirst();
    Predicate<Series> erased =
        series -> selection.covers(series) || (pair.isPresent() && pair.get().covers(series));
    return new StoredUpdate(
        frame.seq(),
        new Update(
            update.crew(),
            update.time(),
            update.elapsed(),
            update.phase(),
            update.readings().stream().filter(reading -> !erased.test(reading.series())).toList(),
            update.members().stream().filter(status -> !isMember(status)).toList()),
        frame.status().filter(status -> pair.isEmpty()));
  }

  /** A run still says that the seat was there, but no longer its label or its headset. */
  private void eraseSeatSettings(String member) throws SQLException {
    List<Map.Entry<Long, RunInfo>> runs =
        sql.list(
            row ->
                Map.entry(
                    row.getLong("id"),
                    BlobFormat.run(row.getString("crew"), Instant.EPOCH, row.getBytes("info"))),
            "SELECT * FROM run WHERE start >= ? AND last <= ?" + JournalHistory.crews(query),
            query.firstMillis(),
            query.lastMillis());
    for (Map.Entry<Long, RunInfo> run : runs) {
      sql.change(
          "UPDATE run SET info = ? WHERE id = ?",
          BlobFormat.packRun(run.getValue().withoutSettingsOf(member)),
          run.getKey());
    }
  }

  private boolean isMember(MemberStatus status) {
    return selection.member().equals(Optional.of(status.id()));
  }

  // The plus keeps SQLite from sorting the whole period anew for each page.
  private List<StoredUpdate> page(StoredUpdates frames, long afterSeq) throws SQLException {
    return frames.where("seq > ? AND +" + rows + " ORDER BY seq LIMIT " + PAGE_ROWS, afterSeq);
  }

  private static long lastSeq(List<StoredUpdate> page) {
    return page.get(page.size() - 1).seq();
  }
}

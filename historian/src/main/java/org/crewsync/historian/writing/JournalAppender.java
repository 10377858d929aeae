package org.crewsync.historian.writing;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.historian.RunInfo;
import org.crewsync.historian.influx.InfluxDeletion;
import org.crewsync.historian.influx.InfluxSchema;
import org.crewsync.historian.influx.InfluxText;
import org.crewsync.historian.journal.BlobFormat;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.journal.StoredEvent;
import org.crewsync.historian.journal.StoredUpdate;
import org.crewsync.historian.journal.StoredUpdates;

/**
 * Adds rows within one transaction. A run that covers the very times of an earlier one, as a second
 * replay of a recording does, replaces its updates and the events that came from the pipeline.
 */
public final class JournalAppender {
  private static final String FROM_PIPELINE = "user = '' AND kind <> 'audit'";

  private record Moment(long millis, String crew, long runStart) {}

  private final Set<Moment> unreached = new HashSet<>();
  private final Sql sql;
  private final long nowMillis;
  private long nextSeq;

  public JournalAppender(Sql sql, Instant now) throws SQLException {
    this.sql = sql;
    nowMillis = now.toEpochMilli();
    nextSeq = sql.number("SELECT next_seq FROM progress");
  }

  /** An event of the historian's own. */
  public static CrewEvent audit(
      String crew, Instant time, String name, String user, String comment) {
    return new CrewEvent(
        crew,
        time,
        Duration.ZERO,
        CrewEvent.Kind.AUDIT,
        name,
        crew.isEmpty() ? "" : "crew",
        "done",
        user,
        comment);
  }

  void run(RunInfo run) throws SQLException {
    long start = run.start().toEpochMilli();
    byte[] info = BlobFormat.packRun(run);
    long seq = take(1);
    if (sql.change(
            "UPDATE run SET first_seq = ? WHERE crew = ? AND start = ? AND info = ?",
            seq,
            run.crew(),
            start,
            info)
        == 0) {
      sql.change(
          "INSERT INTO run (crew, start, last, first_seq, info) VALUES (?, ?, ?, ?, ?)",
          run.crew(),
          start,
          start,
          seq,
          info);
    }
  }

  void state(String key, String text) throws SQLException {
    sql.change("INSERT OR REPLACE INTO state VALUES (?, ?)", key, text);
  }

  void update(Update update) throws SQLException {
    long time = update.time().toEpochMilli();
    for (StoredUpdate old :
        new StoredUpdates(sql, series -> true)
            .where("time = ? AND crew = ?", time, update.crew())) {
      supersede(old, update);
    }
    sql.change(
        "INSERT INTO frame VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        take(update.readings().size()),
        nowMillis,
        time,
        update.crew(),
        update.elapsed().toMillis(),
        update.phase(),
        StoredUpdates.layoutId(sql, update.readings()),
        BlobFormat.packReadings(update.readings()),
        BlobFormat.packMembers(update.members()));
    sql.change(
        "UPDATE run SET last = max(last, ?) WHERE crew = ? AND first_seq = ?",
        time,
        update.crew(),
        runStart(update.crew()));
  }

  public void event(CrewEvent event) throws SQLException {
    long seq = take(1);
    Object[] row = {
      seq,
      nowMillis,
      event.time().toEpochMilli(),
      event.crew(),
      event.elapsed().toMillis(),
      event.kind().toString(),
      event.name(),
      event.scope(),
      event.state(),
      event.user(),
      event.comment()
    };
    String sameTags =
        "time = ?3 AND crew = ?4 AND kind = ?6 AND name = ?7 AND scope = ?8 AND state = ?9";
    long earlier =
        !earlierRunsReach(event)
            ? 0
            : sql.number(
                "SELECT seq FROM event WHERE "
                    + sameTags
                    + " AND elapsed = ?5 AND user = ?10 AND comment = ?11 AND "
                    + FROM_PIPELINE
                    + " AND seq < "
                    + runStart(event.crew())
                    + " ORDER BY ordinal LIMIT 1",
                row);
    if (earlier != 0) {
      sql.change("UPDATE event SET seq = ?, stored = ? WHERE seq = ?", seq, nowMillis, earlier);
      forgetRefusal(earlier);
      return;
    }
    sql.change(
        "INSERT INTO event VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11,"
            + " (SELECT coalesce(max(ordinal) + 1, 0) FROM event WHERE time = ?3 AND crew = ?4),"
            + " coalesce((SELECT repeat + 1 FROM event WHERE "
            + sameTags
            + " ORDER BY ordinal DESC LIMIT 1), 0))",
        row);
  }

  /** Remembered, so that a flood of markers in one millisecond is not searched anew for each. */
  private boolean earlierRunsReach(CrewEvent event) throws SQLException {
    Moment moment = new Moment(event.time().toEpochMilli(), event.crew(), runStart(event.crew()));
    if (!unreached.contains(moment)
        && sql.number(
                "SELECT 1 FROM event WHERE time = ? AND crew = ? AND +seq < ? LIMIT 1",
                moment.millis(),
                moment.crew(),
                moment.runStart())
            == 0) {
      unreached.add(moment);
    }
    return !unreached.contains(moment);
  }

  private void supersede(StoredUpdate old, Update update) throws SQLException {
    String crew = update.crew();
    long time = update.time().toEpochMilli();
    sql.change("DELETE FROM frame WHERE seq = ?", old.seq());
    forgetRefusal(old.seq());
    // Only the hop before this update is looked at, so a short replay leaves the rest as it was.
    long start = time - update.elapsed().toMillis() - 1;
    long previous =
        sql.first(
                row -> row.getLong(1),
                "SELECT time FROM frame WHERE time BETWEEN ? AND ? AND crew = ? ORDER BY time DESC LIMIT 1",
                start,
                time,
                crew)
            .orElse(start);
    if (!InfluxSchema.overwritesAll(update, old.update())) {
      // Each deletion is slow in InfluxDB, so neighbours share one.
      String tags = InfluxText.tagIs("crew", crew);
      if (sql.change(
              "UPDATE erasure SET last = ? WHERE measurement = ? AND tags = ? AND last = ? AND refusal = ''",
              time,
              InfluxSchema.INDEX,
              tags,
              previous)
          == 0) {
        InfluxDeletion.queue(sql, InfluxSchema.INDEX, tags, time, time);
      }
    }
    // Another recording that merely meets this one in time keeps its events.
    if (old.update().elapsed().toMillis() == update.elapsed().toMillis()) {
      dropStaleEvents(crew, previous, time);
    }
  }

  /** Drops what an earlier run's pipeline said in a period, and this run's has not said again. */
  private void dropStaleEvents(String crew, long from, long to) throws SQLException {
    for (StoredEvent stale :
        StoredEvent.where(
            sql,
            "time >= ? AND time < ? AND crew = ? AND +seq < ? AND " + FROM_PIPELINE,
            from,
            to,
            crew,
            runStart(crew))) {
      sql.change("DELETE FROM event WHERE seq = ?", stale.seq());
      forgetRefusal(stale.seq());
      long at = stale.event().time().toEpochMilli();
      String tags =
          InfluxSchema.tags(stale).entrySet().stream()
              .map(tag -> InfluxText.tagIs(tag.getKey(), tag.getValue()))
              .collect(Collectors.joining(" AND "));
      InfluxDeletion.queue(sql, InfluxSchema.EVENT, tags, at, at);
    }
  }

  private void forgetRefusal(long seq) throws SQLException {
    sql.change("DELETE FROM set_aside WHERE seq = ?", seq);
  }

  /** The crew's rows before this place in the sequence come from earlier runs. */
  private long runStart(String crew) throws SQLException {
    return sql.number("SELECT max(first_seq) FROM run WHERE crew = ?", crew);
  }

  private long take(int points) throws SQLException {
    long seq = nextSeq;
    nextSeq += Math.max(1, points);
    sql.change("UPDATE progress SET next_seq = ?", nextSeq);
    return seq;
  }
}

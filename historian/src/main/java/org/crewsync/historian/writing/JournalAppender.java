package org.crewsync.historian.writing;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.historian.CrewStatus;
import org.crewsync.historian.RunInfo;
import org.crewsync.historian.journal.BlobFormat;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.journal.StoredUpdate;
import org.crewsync.historian.journal.StoredUpdates;

/**
 * Adds rows within one transaction. A second replay of a recording takes the place of the first: it
 * keeps the events that it says again, and removes the {@link StaleRows}.
 */
public final class JournalAppender {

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
    sql.change(
        "INSERT INTO state VALUES (?1, ?2) ON CONFLICT (key) DO UPDATE SET text = ?2", key, text);
  }

  void update(Update update, Optional<CrewStatus> status) throws SQLException {
    long time = update.time().toEpochMilli();
    long runStart = runStart(update.crew());
    StoredUpdate row = new StoredUpdate(take(StoredUpdate.points(update, status)), update, status);
    new StaleRows(sql, row, runStart).remove();
    sql.change(
        "INSERT INTO frame VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        row.seq(),
        nowMillis,
        time,
        update.crew(),
        update.elapsed().toMillis(),
        update.phase(),
        StoredUpdates.layoutId(sql, update.readings()),
        BlobFormat.packReadings(update.readings()),
        BlobFormat.packStatuses(update.members(), status));
    sql.change(
        "UPDATE run SET last = max(last, ?) WHERE crew = ? AND first_seq = ?",
        time,
        update.crew(),
        runStart);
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
                    + StaleRows.FROM_PIPELINE
                    + " AND seq < "
                    + runStart(event.crew())
                    + " ORDER BY ordinal LIMIT 1",
                row);
    if (earlier != 0) {
      sql.change("UPDATE event SET seq = ?, stored = ? WHERE seq = ?", seq, nowMillis, earlier);
      StaleRows.forgetRefusal(sql, earlier);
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

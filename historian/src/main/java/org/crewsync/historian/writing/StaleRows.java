package org.crewsync.historian.writing;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.crewsync.historian.influx.InfluxDeletion;
import org.crewsync.historian.influx.InfluxSchema;
import org.crewsync.historian.influx.InfluxText;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.journal.StoredEvent;
import org.crewsync.historian.journal.StoredUpdate;
import org.crewsync.historian.journal.StoredUpdates;

/**
 * What earlier runs stored where a new update goes: the update of the same millisecond, and from a
 * replay of the same recording, the updates and events within a hop of it. Only that hop is looked
 * at, so a short replay leaves the rest as it was. InfluxDB may hold rows that have aged out of the
 * journal: the record of their run, which stays, tells of those.
 */
final class StaleRows {
  static final String FROM_PIPELINE = "user = '' AND kind <> 'audit'";
  // Times and elapsed times are each cut to milliseconds.
  private static final int ROUNDING_MILLIS = 1;

  /**
   * Takes this run's first place in the sequence, and its origin. Another recording that merely
   * meets this one in time has another origin, and is left alone.
   */
  private static final String OF_EARLIER_REPLAY =
      "(+seq < ? AND abs(time - elapsed - ?) <= " + ROUNDING_MILLIS + ")";

  /** The events that no user makes. A deletion chooses only by tags, and the user is not one. */
  private static final String UNATTENDED_EVENTS =
      "(\"kind\" =~ /^(baseline|sites)$/ OR (\"kind\" = 'alarm' AND \"state\" =~ /^(armed|raised|cleared|suppressed|unsuppressed)$/))";

  /** Whether a deletion may take in a period. */
  private interface Deletable {
    boolean is(long firstMillis, long lastMillis) throws SQLException;
  }

  private final Sql sql;
  private final StoredUpdate newer;
  private final String crew;
  private final long runStartSeq;
  private final long originMillis;

  StaleRows(Sql sql, StoredUpdate newer, long runStartSeq) {
    this.sql = sql;
    this.newer = newer;
    this.runStartSeq = runStartSeq;
    crew = newer.update().crew();
    originMillis = newer.millis() - newer.update().elapsed().toMillis();
  }

  static void forgetRefusal(Sql sql, long seq) throws SQLException {
    sql.change("DELETE FROM set_aside WHERE seq = ?", seq);
  }

  /** Removes them from the journal, and queues their deletion in InfluxDB. */
  void remove() throws SQLException {
    long time = newer.millis();
    long previous =
        sql.first(
                row -> row.getLong(1),
                "SELECT time FROM frame WHERE time >= ? AND time < ? AND crew = ? AND +seq >= ? ORDER BY time DESC LIMIT 1",
                originMillis,
                time,
                crew,
                runStartSeq)
            .orElse(originMillis);
    // Up to just before the next update, since after the last one nothing else would clear those.
    long ahead = Math.max(time, time + (time - previous) - 2 * ROUNDING_MILLIS);
    List<Long> leftInInfluxDb = new ArrayList<>();
    long lastMillis = time;
    List<StoredUpdate> earlier =
        new StoredUpdates(sql, series -> true)
            .where(
                "time BETWEEN ? AND ? AND crew = ? AND (time = ? OR "
                    + OF_EARLIER_REPLAY
                    + ") ORDER BY time",
                previous,
                ahead,
                crew,
                time,
                runStartSeq,
                originMillis);
    for (StoredUpdate old : earlier) {
      sql.change("DELETE FROM frame WHERE seq = ?", old.seq());
      forgetRefusal(sql, old.seq());
      lastMillis = old.millis();
      if (!InfluxSchema.overwritesAll(newer, old)) {
        leftInInfluxDb.add(old.millis());
      }
    }
    // The last update's deletion ended just before this one.
    long first = previous == originMillis ? originMillis : time - ROUNDING_MILLIS;
    if ((earlier.isEmpty() || !leftInInfluxDb.isEmpty())
        && earlierReplayGotHere()
        && !otherRunMeets(first, ahead)
        && mayDelete(first, ahead)) {
      queueDeletion(InfluxSchema.UPDATES, crewTag(), first, ahead, this::mayDelete);
      if (mayDeleteEvents(time - ROUNDING_MILLIS, ahead)) {
        queueDeletion(
            InfluxSchema.EVENT,
            InfluxText.all(crewTag(), UNATTENDED_EVENTS),
            time - ROUNDING_MILLIS,
            ahead,
            this::mayDeleteEvents);
      }
    } else {
      for (long millis : leftInInfluxDb) {
        queueDeletion(InfluxSchema.UPDATES, crewTag(), millis, millis, this::mayDelete);
      }
    }
    removeEvents(previous - ROUNDING_MILLIS, lastMillis > time ? lastMillis : time - 1);
  }

  private boolean earlierReplayGotHere() throws SQLException {
    return sql.number(
            "SELECT 1 FROM run WHERE crew = ? AND last > start AND last >= ? AND abs(start - ?) <= ? LIMIT 1",
            crew,
            newer.millis() - ROUNDING_MILLIS,
            originMillis,
            ROUNDING_MILLIS)
        == 1;
  }

  /** Whether a run of another origin reaches into the period, whichever store has its rows. */
  private boolean otherRunMeets(long firstMillis, long lastMillis) throws SQLException {
    return sql.number(
            "SELECT 1 FROM run WHERE crew = ? AND last >= ? AND start <= ? AND abs(start - ?) > ? LIMIT 1",
            crew,
            firstMillis,
            lastMillis,
            originMillis,
            ROUNDING_MILLIS)
        == 1;
  }

  private String crewTag() {
    return InfluxText.tagIs("crew", crew);
  }

  /** Each deletion is slow in InfluxDB, so neighbours share one where nothing lies between them. */
  private void queueDeletion(
      String measurements, String tags, long first, long last, Deletable deletable)
      throws SQLException {
    Optional<InfluxDeletion> waiting =
        sql.first(
            InfluxDeletion::read,
            "SELECT * FROM erasure WHERE measurement = ? AND tags = ? AND first >= ? AND last < ? AND refusal = '' ORDER BY id DESC LIMIT 1",
            measurements,
            tags,
            originMillis,
            first);
    if (waiting.isPresent()
        && !otherRunMeets(waiting.get().lastMillis() + 1, last)
        && deletable.is(waiting.get().lastMillis() + 1, last)) {
      sql.change("UPDATE erasure SET last = ? WHERE id = ?", last, waiting.get().id());
    } else {
      new InfluxDeletion(measurements, tags, first, last).queue(sql);
    }
  }

  private boolean mayDelete(long firstMillis, long lastMillis) throws SQLException {
    return isAllUnsent("frame", firstMillis, lastMillis);
  }

  private boolean mayDeleteEvents(long firstMillis, long lastMillis) throws SQLException {
    return isAllUnsent("event", firstMillis, lastMillis);
  }

  /** Whether all the crew's rows in the period are this run's, and have yet to be sent. */
  private boolean isAllUnsent(String table, long firstMillis, long lastMillis) throws SQLException {
    return sql.number(
            "SELECT 1 FROM "
                + table
                + " WHERE time BETWEEN ? AND ? AND crew = ? AND +seq < max(?, (SELECT unsent_seq FROM progress)) LIMIT 1",
            firstMillis,
            lastMillis,
            crew,
            runStartSeq)
        == 0;
  }

  /** An update's alarms come with it. Its other events may still be said again after it. */
  private void removeEvents(long firstMillis, long lastMillis) throws SQLException {
    for (StoredEvent stale :
        StoredEvent.where(
            sql,
            "time BETWEEN ?1 AND max(?2, ?3) AND (time <= ?2 OR kind = 'alarm') AND crew = ?4 AND "
                + OF_EARLIER_REPLAY
                + " AND "
                + FROM_PIPELINE,
            firstMillis,
            lastMillis,
            newer.millis(),
            crew,
            runStartSeq,
            originMillis)) {
      sql.change("DELETE FROM event WHERE seq = ?", stale.seq());
      forgetRefusal(sql, stale.seq());
      long time = stale.event().time().toEpochMilli();
      String tags =
          InfluxSchema.tags(stale).entrySet().stream()
              .map(tag -> InfluxText.tagIs(tag.getKey(), tag.getValue()))
              .collect(Collectors.joining(" AND "));
      new InfluxDeletion(InfluxSchema.EVENT, tags, time, time).queue(sql);
    }
  }
}

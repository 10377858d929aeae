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
 * at, so a short replay leaves the rest as it was.
 */
final class StaleRows {
  static final String FROM_PIPELINE = "user = '' AND kind <> 'audit'";
  // Times and elapsed times are each cut to milliseconds.
  private static final int ROUNDING_MILLIS = 1;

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
    for (StoredUpdate old :
        new StoredUpdates(sql, series -> true)
            .where(
                "time BETWEEN ? AND ? AND crew = ? AND (time = ? OR "
                    + ofEarlierReplay()
                    + ") ORDER BY time",
                previous,
                ahead,
                crew,
                time)) {
      sql.change("DELETE FROM frame WHERE seq = ?", old.seq());
      forgetRefusal(sql, old.seq());
      lastMillis = old.millis();
      if (!InfluxSchema.overwritesAll(newer, old)) {
        leftInInfluxDb.add(old.millis());
      }
    }
    if (!leftInInfluxDb.isEmpty()) {
      queueDeletion(leftInInfluxDb);
    }
    removeEvents(previous - ROUNDING_MILLIS, lastMillis > time ? lastMillis : time - 1);
  }

  /** Another recording that merely meets this one in time has another origin, and is left alone. */
  private String ofEarlierReplay() {
    return "(+seq < "
        + runStartSeq
        + " AND abs(time - elapsed - ("
        + originMillis
        + ")) <= "
        + ROUNDING_MILLIS
        + ")";
  }

  /** Each deletion is slow in InfluxDB, so neighbours share one where nothing lies between them. */
  private void queueDeletion(List<Long> times) throws SQLException {
    String tags = InfluxText.tagIs("crew", crew);
    long first = times.get(0);
    long last = times.get(times.size() - 1);
    Optional<InfluxDeletion> waiting =
        sql.first(
            InfluxDeletion::read,
            "SELECT * FROM erasure WHERE measurement = ? AND tags = ? AND first >= ? AND last < ? AND refusal = '' ORDER BY id DESC LIMIT 1",
            InfluxSchema.UPDATES,
            tags,
            originMillis,
            first);
    if (waiting.isPresent() && mayDelete(waiting.get().lastMillis() + 1, last)) {
      sql.change("UPDATE erasure SET last = ? WHERE id = ?", last, waiting.get().id());
    } else if (mayDelete(first, last)) {
      new InfluxDeletion(InfluxSchema.UPDATES, tags, first, last).queue(sql);
    } else {
      for (long time : times) {
        new InfluxDeletion(InfluxSchema.UPDATES, tags, time, time).queue(sql);
      }
    }
  }

  /** Whether all the crew's updates in the period are this run's, and have yet to be sent. */
  private boolean mayDelete(long firstMillis, long lastMillis) throws SQLException {
    return sql.number(
            "SELECT 1 FROM frame WHERE time BETWEEN ? AND ? AND crew = ? AND +seq < max(?, (SELECT unsent_seq FROM progress)) LIMIT 1",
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
                + ofEarlierReplay()
                + " AND "
                + FROM_PIPELINE,
            firstMillis,
            lastMillis,
            newer.millis(),
            crew)) {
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

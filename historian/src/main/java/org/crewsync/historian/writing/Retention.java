package org.crewsync.historian.writing;

import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.historian.journal.Journal;
import org.crewsync.historian.journal.Sql;

/**
 * Drops the rows that were stored first, once they are too old or the journal is too large. Age
 * counts from storing, not from a row's own time, so that a replay of an old recording stays. Rows
 * that InfluxDB has yet to get are never dropped.
 */
public final class Retention {
  private static final int STEP_ROWS = 200;

  private final HistorianSettings settings;

  public Retention(HistorianSettings settings) {
    this.settings = settings;
  }

  boolean isTooLarge(Journal.Progress progress) {
    return progress.bytes() > settings.maxSizeMb() * 1_000_000L;
  }

  /** Drops a few rows, so that writing never waits long. Returns whether it dropped any. */
  public boolean step(Sql sql, Instant now) throws SQLException {
    Journal.Progress progress = Journal.Progress.read(sql);
    long keepFrom = settings.influxdb() == null ? Long.MAX_VALUE : progress.oldestUnsentSeq();
    long storedBefore =
        isTooLarge(progress)
            ? Long.MAX_VALUE
            : settings
                .retention()
                .duration()
                .map(age -> now.minus(age).toEpochMilli())
                .orElse(Long.MIN_VALUE);
    String oldest =
        "(SELECT seq, stored FROM frame UNION ALL SELECT seq, stored FROM event ORDER BY seq LIMIT "
            + STEP_ROWS
            + ")";
    String due =
        "SELECT seq FROM " + oldest + " WHERE seq < " + keepFrom + " AND stored < " + storedBefore;
    List<String> seqs = sql.list(row -> row.getString(1), due);
    if (seqs.isEmpty()) {
      return false;
    }
    for (String table : List.of("frame", "event", "set_aside")) {
      sql.script("DELETE FROM " + table + " WHERE seq IN (" + String.join(",", seqs) + ")");
    }
    sql.script("PRAGMA incremental_vacuum");
    return true;
  }
}

package org.crewsync.historian.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.crewsync.core.series.CrewEvent;

/**
 * A row of the table {@code event}.
 *
 * @param ordinal its place among its crew's events of the same millisecond
 * @param repeat its place among those of them that InfluxDB would take for the same point
 */
public record StoredEvent(long seq, CrewEvent event, long ordinal, long repeat) {
  /** The events that meet a condition, which may go on to order and limit them. */
  public static List<StoredEvent> where(Sql sql, String condition, Object... arguments)
      throws SQLException {
    return sql.list(StoredEvent::read, "SELECT * FROM event WHERE " + condition, arguments);
  }

  private static StoredEvent read(ResultSet row) throws SQLException {
    try {
      return new StoredEvent(
          row.getLong("seq"),
          new CrewEvent(
              row.getString("crew"),
              Instant.ofEpochMilli(row.getLong("time")),
              Duration.ofMillis(row.getLong("elapsed")),
              CrewEvent.Kind.parse(row.getString("kind")),
              row.getString("name"),
              row.getString("scope"),
              row.getString("state"),
              row.getString("user"),
              row.getString("comment")),
          row.getLong("ordinal"),
          row.getLong("repeat"));
    } catch (IllegalArgumentException e) {
      throw Sql.damaged(e);
    }
  }
}

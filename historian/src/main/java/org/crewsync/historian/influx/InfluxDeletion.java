package org.crewsync.historian.influx;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import org.crewsync.historian.journal.Sql;

/**
 * A deletion that InfluxDB still owes. The forwarder does these before it sends any point, so one
 * never hits a point that was stored after it.
 *
 * @param tags an InfluxQL condition, or empty for all points
 */
public record InfluxDeletion(
    long id, String measurement, String tags, long firstMillis, long lastMillis) {
  /** Does nothing in a journal that has never been forwarded. */
  public static void queue(
      Sql sql, String measurement, String tags, long firstMillis, long lastMillis)
      throws SQLException {
    sql.change(
        "INSERT INTO erasure (measurement, tags, first, last) SELECT ?, ?, ?, ? FROM progress WHERE target <> ''",
        measurement,
        tags,
        firstMillis,
        lastMillis);
  }

  public static Optional<InfluxDeletion> next(Sql sql) throws SQLException {
    return sql.first(
        InfluxDeletion::read, "SELECT * FROM erasure WHERE refusal = '' ORDER BY id LIMIT 1");
  }

  public static InfluxDeletion read(ResultSet row) throws SQLException {
    return new InfluxDeletion(
        row.getLong("id"),
        row.getString("measurement"),
        row.getString("tags"),
        row.getLong("first"),
        row.getLong("last"));
  }

  public String statement() {
    return "DELETE FROM "
        + measurement
        + " WHERE "
        + (tags.isEmpty() ? "" : tags + " AND ")
        + InfluxText.period(firstMillis, lastMillis);
  }

  /** If its period has grown in the meantime, it stays to be done again. */
  public int done(Sql sql) throws SQLException {
    return sql.change("DELETE FROM erasure WHERE id = ? AND last = ?", id, lastMillis);
  }

  public int refused(Sql sql, String reason) throws SQLException {
    return sql.change("UPDATE erasure SET refusal = ? WHERE id = ?", reason, id);
  }
}

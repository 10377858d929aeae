package org.crewsync.historian.influx;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.crewsync.core.Text;
import org.crewsync.historian.InfluxSettings;
import org.crewsync.historian.journal.Sql;

/**
 * A deletion that InfluxDB still owes, as the journal's table {@code erasure} holds it. The
 * forwarder does these before it sends any point, so one never hits a point that was stored after
 * it.
 *
 * @param id zero until it is queued
 * @param measurements one, or several with commas between them
 * @param tags an InfluxQL condition, or empty for all points
 */
public record InfluxDeletion(
    long id, String measurements, String tags, long firstMillis, long lastMillis) {
  // A passing fault of the server's engine looks just like a statement that it does not support.
  private static final int TRIES = 3;
  // A DELETE cannot name a retention policy, which in version 3 is part of the database's name.
  private static final Pattern VERSION_THREE =
      Pattern.compile("not implemented: DELETE|^Database .* not found");
  private static final String REMAIN = "InfluxDB still holds the points. ";

  public InfluxDeletion(String measurements, String tags, long firstMillis, long lastMillis) {
    this(0, measurements, tags, firstMillis, lastMillis);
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

  /** Does nothing in a journal that has never been forwarded. */
  public void queue(Sql sql) throws SQLException {
    sql.change(
        "INSERT INTO erasure (measurement, tags, first, last) SELECT ?, ?, ?, ? FROM progress WHERE target <> ''",
        measurements,
        tags,
        firstMillis,
        lastMillis);
  }

  public String statement() {
    return "DELETE FROM "
        + measurements
        + " WHERE "
        + InfluxText.all(tags, InfluxText.period(firstMillis, lastMillis));
  }

  /**
   * Deletes, and then looks: a server may confirm a deletion that it made in another bucket.
   *
   * @return why points remain or may remain; empty if none do
   * @throws InfluxFailure if it may work later
   */
  public Optional<String> carryOut(InfluxClient client) throws InfluxFailure {
    Optional<String> refusal = Optional.empty();
    for (int tries = 0; tries < TRIES && !refusal.orElse("").startsWith(REMAIN); tries++) {
      refusal = delete(client);
      try {
        if (new InfluxReader(client).first(measurements, tags, firstMillis, lastMillis).isEmpty()) {
          return Optional.empty();
        }
        refusal = Optional.of(whyTheyRemain(refusal, client.settings()));
      } catch (InfluxFailure e) {
        String words = refusalIn(e);
        refusal = refusal.or(() -> Optional.of("the result cannot be checked: " + words));
      }
    }
    return refusal;
  }

  /** What {@link #carryOut} returned, with what to do about it. */
  public String explain(String refusal) {
    return refusal.startsWith(REMAIN)
        ? refusal
        : "InfluxDB refused (" + refusal + "). An administrator must run: " + statement();
  }

  /** If its period has grown in the meantime, it stays to be done again. */
  public int done(Sql sql) throws SQLException {
    sql.change(
        "DELETE FROM erasure WHERE refusal <> '' AND measurement = ? AND tags = ? AND first >= ? AND last <= ?",
        measurements,
        tags,
        firstMillis,
        lastMillis);
    return sql.change("DELETE FROM erasure WHERE id = ? AND last = ?", id, lastMillis);
  }

  public int refused(Sql sql, String reason) throws SQLException {
    return sql.change("UPDATE erasure SET refusal = ? WHERE id = ?", reason, id);
  }

  private Optional<String> delete(InfluxClient client) throws InfluxFailure {
    try {
      client.query(statement());
      return Optional.empty();
    } catch (InfluxFailure e) {
      return Optional.of(refusalIn(e));
    }
  }

  private static String refusalIn(InfluxFailure failure) throws InfluxFailure {
    return switch (failure.kind()) {
      case BAD_STATEMENT, FORBIDDEN, NO_DATABASE, TOO_MANY_FILES -> failure.words();
      default -> throw failure;
    };
  }

  private static String whyTheyRemain(Optional<String> refusal, InfluxSettings settings) {
    String policy = settings.retentionPolicy();
    if (refusal.filter(words -> VERSION_THREE.matcher(words).find()).isPresent()) {
      boolean plain = policy == null || policy.equals("autogen") || policy.equals("default");
      return REMAIN
          + "InfluxDB 3 cannot delete points, only whole tables and databases."
          + " Set historian.influxdb.database to a new name and restart: it is sent all that the journal still holds."
          + " Then delete the old one: influxdb3 delete database --hard-delete now "
          + Text.quote(settings.database() + (plain ? "" : "/" + policy));
    }
    if (refusal
        .filter(words -> !words.startsWith("default retention policy not set"))
        .isPresent()) {
      return refusal.get();
    }
    return REMAIN
        + (policy == null
            ? "It confirmed their deletion, so something else may be writing them. Stop that, and purge again."
            : "InfluxDB 2 deletes only from the bucket of a database's default DBRP mapping. Make the mapping of retention policy "
                + Text.quote(policy)
                + " the default (influx v1 dbrp list; influx v1 dbrp update --id ID --default), and purge again.");
  }
}

package org.crewsync.historian.journal;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.crewsync.core.InputException;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.historian.History;
import org.crewsync.historian.NumberedEvent;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.crewsync.historian.TimedReading;
import org.crewsync.historian.TimedStatus;
import org.jspecify.annotations.Nullable;

/**
 * Reads the journal a page at a time. No transaction is open while a sink runs, so a slow reader
 * neither makes the write-ahead log grow nor holds up a purge.
 */
public final class JournalHistory implements History {
  private static final int PAGE_ROWS = 128;

  private final Path file;
  private final Runnable onDamage;

  public JournalHistory(Path dataDir) {
    this(dataDir, () -> {});
  }

  public JournalHistory(Path dataDir, Runnable onDamage) {
    this.onDamage = onDamage;
    file = DataDirectory.journal(dataDir);
  }

  public static JournalHistory ofExisting(Path dataDir) {
    Path file = DataDirectory.existingJournal(dataDir);
    JournalHistory history = new JournalHistory(dataDir);
    if (!history.read(sql -> JournalSchema.check(sql, file))) {
      throw new InputException(file + " is empty: nothing has been stored with this data-dir");
    }
    return history;
  }

  @Override
  public void updates(Query query, Consumer<Update> sink) {
    String page =
        "(time, crew) > (?, ?) AND time <= ?"
            + crews(query)
            + " ORDER BY time, crew LIMIT "
            + PAGE_ROWS;
    read(
        sql -> {
          StoredUpdates frames = new StoredUpdates(sql, query::allows);
          return pages(
              sql,
              (@Nullable StoredUpdate last) ->
                  last == null
                      ? frames.where(page, query.firstMillis(), "", query.lastMillis())
                      : frames.where(
                          page,
                          last.update().time().toEpochMilli(),
                          last.update().crew(),
                          query.lastMillis()),
              frame -> sink.accept(frame.update()));
        });
  }

  @Override
  public void events(Query query, Consumer<CrewEvent> sink) {
    String page =
        "(time, crew, ordinal) > (?, ?, ?) AND time <= ?"
            + crews(query)
            + " ORDER BY time, crew, ordinal LIMIT "
            + PAGE_ROWS;
    read(
        sql ->
            pages(
                sql,
                (@Nullable StoredEvent last) ->
                    last == null
                        ? StoredEvent.where(
                            sql, page, query.firstMillis(), "", -1, query.lastMillis())
                        : StoredEvent.where(
                            sql,
                            page,
                            last.event().time().toEpochMilli(),
                            last.event().crew(),
                            last.ordinal(),
                            query.lastMillis()),
                stored -> {
                  if (query.allows(stored.event())) {
                    sink.accept(stored.event());
                  }
                }));
  }

  @Override
  public List<TimedReading> readings(
      String crew, Series series, Instant from, Instant to, boolean backward, int limit) {
    Query period = Query.between(from, to);
    return read(
        connection ->
            connection.reading(
                sql -> {
                  StoredUpdates frames = new StoredUpdates(sql, series::equals);
                  String layouts = frames.layoutsWithWanted();
                  if (layouts.isEmpty() || limit <= 0) {
                    return List.of();
                  }
                  return sql.list(
                      row ->
                          new TimedReading(
                              Instant.ofEpochMilli(row.getLong(1)),
                              row.getString(2),
                              frames.readings(row.getLong(3), row.getBytes(4)).get(0)),
                      "SELECT time, phase, layout, readings FROM frame WHERE time BETWEEN ? AND ? AND crew = ? AND layout IN ("
                          + layouts
                          + ") ORDER BY time"
                          + (backward ? " DESC" : "")
                          + " LIMIT ?",
                      period.firstMillis(),
                      period.lastMillis(),
                      crew,
                      limit);
                }));
  }

  @Override
  public List<TimedStatus> statuses(
      String crew, Instant from, Instant to, boolean backward, int limit) {
    Query period = Query.between(from, to);
    String condition =
        "time BETWEEN ? AND ? AND crew = ? ORDER BY time" + (backward ? " DESC" : "") + " LIMIT ?";
    return read(
        connection ->
            connection.reading(
                sql ->
                    new StoredUpdates(sql, series -> false)
                            .where(
                                condition,
                                period.firstMillis(),
                                period.lastMillis(),
                                crew,
                                Math.max(0, limit))
                            .stream()
                            .map(StoredUpdate::withoutReadings)
                            .toList()));
  }

  @Override
  public List<NumberedEvent> events(
      String crew,
      Predicate<CrewEvent> wanted,
      Instant from,
      Instant to,
      boolean backward,
      int limit) {
    Query period = Query.between(from, to);
    String page =
        (backward
                ? "(time, crew, ordinal) < (?1, ?2, ?3) AND time >= ?4 AND +crew = ?2 ORDER BY time DESC, crew DESC, ordinal DESC"
                : "(time, crew, ordinal) > (?1, ?2, ?3) AND time <= ?4 AND +crew = ?2 ORDER BY time, crew, ordinal")
            + " LIMIT "
            + PAGE_ROWS;
    return read(
        sql -> {
          List<NumberedEvent> found = new ArrayList<>();
          long time = backward ? period.lastMillis() : period.firstMillis();
          long ordinal = backward ? Long.MAX_VALUE : -1;
          long end = backward ? period.firstMillis() : period.lastMillis();
          List<StoredEvent> rows;
          do {
            rows = StoredEvent.where(sql, page, time, crew, ordinal, end);
            for (StoredEvent row : rows) {
              long millis = row.event().time().toEpochMilli();
              if (found.size() >= limit && (millis != time || found.isEmpty())) {
                return found;
              }
              time = millis;
              ordinal = row.ordinal();
              if (wanted.test(row.event())) {
                found.add(new NumberedEvent(row.event(), ordinal));
              }
            }
          } while (rows.size() == PAGE_ROWS);
          return found;
        });
  }

  @Override
  public List<RunInfo> runs(Query query) {
    return read(
        sql ->
            sql.list(
                row ->
                    BlobFormat.run(
                        row.getString(1), Instant.ofEpochMilli(row.getLong(2)), row.getBytes(3)),
                "SELECT crew, start, info FROM run WHERE last >= ? AND start <= ?"
                    + crews(query)
                    + " ORDER BY start, first_seq, id",
                query.firstMillis(),
                query.lastMillis()));
  }

  public <T> T read(Sql.Work<T> work) {
    try (Sql sql = new Sql(file, true)) {
      return work.run(sql);
    } catch (SQLException e) {
      if (Sql.isDamage(e)) {
        onDamage.run();
      }
      throw new InputException(file + " cannot be read: " + Sql.explain(e), e);
    }
  }

  /** Reads the rows that follow a row, or the first ones. */
  private interface Page<T> {
    List<T> after(@Nullable T last) throws SQLException;
  }

  /** Returns the number of rows. */
  private static <T> long pages(Sql sql, Page<T> page, Consumer<T> sink) throws SQLException {
    long count = 0;
    List<T> rows = sql.reading(unused -> page.after(null));
    while (!rows.isEmpty()) {
      rows.forEach(sink);
      count += rows.size();
      T last = rows.get(rows.size() - 1);
      rows = sql.reading(unused -> page.after(last));
    }
    return count;
  }

  public static String crews(Query query) {
    return query.crews().isEmpty()
        ? ""
        : query.crews().stream()
            .map(crew -> "'" + crew.replace("'", "''") + "'")
            .collect(Collectors.joining(", ", " AND crew IN (", ")"));
  }
}

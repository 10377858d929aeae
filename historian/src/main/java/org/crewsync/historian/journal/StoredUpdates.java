package org.crewsync.historian.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;

/** Reads rows of the table {@code frame}, an update each, keeping only the wanted series. */
public final class StoredUpdates {
  private static final String COLUMNS =
      "seq, time, crew, elapsed, phase, layout, readings, members";

  /** The series of a frame's readings, in order, and which of them are wanted. */
  private record Layout(List<Series> series, BitSet wanted) {}

  private final Sql sql;
  private final Predicate<Series> wanted;
  private final Map<Long, Layout> layouts = new HashMap<>();

  public StoredUpdates(Sql sql, Predicate<Series> wanted) {
    this.sql = sql;
    this.wanted = wanted;
  }

  /** The id of the layout for these readings, which is stored if it is new. */
  public static long layoutId(Sql sql, List<Reading> readings) throws SQLException {
    Object blob = BlobFormat.packLayout(readings.stream().map(Reading::series).toList());
    long id = sql.number("SELECT id FROM layout WHERE series = ?", blob);
    return id != 0 ? id : sql.number("INSERT INTO layout (series) VALUES (?) RETURNING id", blob);
  }

  /** The frames that meet a condition, which may go on to order and limit them. */
  public List<StoredUpdate> where(String condition, Object... arguments) throws SQLException {
    return sql.list(this::frame, "SELECT " + COLUMNS + " FROM frame WHERE " + condition, arguments);
  }

  /** The ids of the layouts with a wanted series, with commas between them. */
  String layoutsWithWanted() throws SQLException {
    List<String> ids = new ArrayList<>();
    for (long id : sql.list(row -> row.getLong(1), "SELECT id FROM layout")) {
      if (!layout(id).wanted().isEmpty()) {
        ids.add(Long.toString(id));
      }
    }
    return String.join(",", ids);
  }

  public List<Reading> readings(long layoutId, byte[] blob) throws SQLException {
    Layout layout = layout(layoutId);
    return layout.wanted().isEmpty()
        ? List.of()
        : BlobFormat.readings(blob, layout.series(), layout.wanted());
  }

  private StoredUpdate frame(ResultSet row) throws SQLException {
    BlobFormat.Statuses statuses = BlobFormat.statuses(row.getBytes(8));
    return new StoredUpdate(
        row.getLong(1),
        new Update(
            row.getString(3),
            Instant.ofEpochMilli(row.getLong(2)),
            Duration.ofMillis(row.getLong(4)),
            row.getString(5),
            readings(row.getLong(6), row.getBytes(7)),
            statuses.members()),
        statuses.crew());
  }

  private Layout layout(long id) throws SQLException {
    Layout layout = layouts.get(id);
    if (layout == null) {
      List<Series> series =
          BlobFormat.layout(
              sql.first(row -> row.getBytes(1), "SELECT series FROM layout WHERE id = ?", id)
                  .orElse(new byte[0]));
      BitSet places = new BitSet();
      for (int place = 0; place < series.size(); place++) {
        places.set(place, wanted.test(series.get(place)));
      }
      layout = new Layout(series, places);
      layouts.put(id, layout);
    }
    return layout;
  }
}

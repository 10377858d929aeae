package org.crewsync.historian.influx;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.historian.InfluxSettings;
import org.crewsync.historian.Query;
import org.crewsync.historian.Store;
import org.influxdb.dto.QueryResult;
import org.jspecify.annotations.Nullable;

/**
 * Reads back what was forwarded, a page at a time. InfluxDB holds no members' status, and no update
 * without readings.
 */
public final class InfluxStore implements Store, AutoCloseable {
  private static final int PAGE_ROWS = 20_000;

  /** One point of an answer. */
  private record Row(Map<String, Integer> columns, List<Object> cells) {
    private @Nullable Object cell(String name) {
      Integer place = columns.get(name);
      return place == null ? null : cells.get(place);
    }

    String text(String field) {
      return Objects.toString(cell(field), "");
    }

    String tag(String key) {
      return InfluxText.fromTag(text(key));
    }

    OptionalDouble number(String field) {
      return cell(field) instanceof Number number
          ? OptionalDouble.of(number.doubleValue())
          : OptionalDouble.empty();
    }

    long millis() {
      return (long) number("time").orElseThrow();
    }

    Duration elapsed() {
      return Duration.ofMillis(Math.round(number("elapsed").orElse(0) * 1000));
    }
  }

  private final InfluxClient client;

  /** The environment gives the variables that the settings name. */
  public InfluxStore(InfluxSettings settings, Function<String, @Nullable String> environment) {
    client = new InfluxClient(settings, environment);
  }

  @Override
  public void updates(Query query, Consumer<Update> sink) {
    String tags =
        anyOf("crew", query.crews())
            + anyOf("metric", query.metrics())
            + anyOf("scope", query.scopes());
    moments(
        InfluxSchema.INDEX,
        tags,
        query,
        rows -> {
          Map<List<String>, List<Row>> updates =
              new TreeMap<>(
                  Comparator.<List<String>, String>comparing(key -> key.get(0))
                      .thenComparing(key -> key.get(1)));
          rows.forEach(
              row ->
                  updates
                      .computeIfAbsent(
                          List.of(row.tag("crew"), row.tag("phase")), key -> new ArrayList<>())
                      .add(row));
          updates.forEach(
              (key, points) ->
                  sink.accept(
                      new Update(
                          key.get(0),
                          Instant.ofEpochMilli(points.get(0).millis()),
                          points.get(0).elapsed(),
                          key.get(1),
                          points.stream().map(row -> parse(row, InfluxStore::reading)).toList(),
                          List.of())));
        });
  }

  @Override
  public void events(Query query, Consumer<CrewEvent> sink) {
    moments(
        InfluxSchema.EVENT,
        anyOf("crew", query.crews()) + anyOf("scope", query.scopes()),
        query,
        rows ->
            rows.stream()
                .sorted(
                    Comparator.<Row, String>comparing(row -> row.tag("crew"))
                        .thenComparingDouble(row -> row.number("ordinal").orElse(0)))
                .map(row -> parse(row, InfluxStore::event))
                .forEachOrdered(sink));
  }

  @Override
  public void close() {
    client.close();
  }

  /** Hands over all the points of one millisecond at a time. */
  private void moments(String measurement, String tags, Query query, Consumer<List<Row>> sink) {
    String policy = client.settings().retentionPolicy();
    String select =
        "SELECT * FROM "
            + (policy == null ? "" : InfluxText.identifier(policy) + ".")
            + measurement
            + " WHERE "
            + tags;
    long next = query.firstMillis();
    while (next <= query.lastMillis()) {
      List<Row> rows =
          rows(select + InfluxText.period(next, query.lastMillis()) + " LIMIT " + PAGE_ROWS);
      if (rows.isEmpty()) {
        return;
      }
      // Our limit or the server's may have cut the last millisecond short, so it is read again.
      TreeMap<Long, List<Row>> moments =
          rows.stream()
              .collect(Collectors.groupingBy(Row::millis, TreeMap::new, Collectors.toList()));
      long last = moments.lastKey();
      moments.headMap(last).values().forEach(sink);
      next = last;
      if (moments.size() == 1) {
        sink.accept(rows(select + "time >= " + last + "ms AND time < " + (last + 1) + "ms"));
        next++;
      }
    }
  }

  private List<Row> rows(String statement) {
    try {
      List<Row> rows = new ArrayList<>();
      for (QueryResult.Series series : client.query(statement)) {
        Map<String, Integer> columns = new HashMap<>();
        series.getColumns().forEach(name -> columns.put(name, series.getColumns().indexOf(name)));
        series.getValues().forEach(cells -> rows.add(new Row(columns, cells)));
      }
      return rows;
    } catch (InfluxFailure e) {
      throw new UncheckedIOException(client.describe(e), e);
    }
  }

  private static <T> T parse(Row row, Function<Row, T> parser) {
    try {
      return parser.apply(row);
    } catch (IllegalArgumentException | InputException e) {
      throw new InputException(
          "InfluxDB holds a point at "
              + Instant.ofEpochMilli(row.millis())
              + " that is not as crewsync writes them: "
              + Text.quote(row.cells().toString()),
          e);
    }
  }

  private static Reading reading(Row row) {
    return new Reading(
        new Series(
            row.tag("metric"), Scope.parse(row.tag("scope")), row.tag("band"), row.tag("channels")),
        row.number("value"),
        row.number("index"),
        row.number("z"),
        Quality.parse(row.text("quality")),
        Boolean.parseBoolean(row.text("within_phase")));
  }

  private static CrewEvent event(Row row) {
    return new CrewEvent(
        row.tag("crew"),
        Instant.ofEpochMilli(row.millis()),
        row.elapsed(),
        CrewEvent.Kind.parse(row.tag("kind")),
        row.tag("name"),
        row.tag("scope"),
        row.tag("state"),
        row.text("user"),
        row.text("comment"));
  }

  private static String anyOf(String key, Set<?> values) {
    return values.isEmpty()
        ? ""
        : values.stream()
            .map(value -> InfluxText.tagIs(key, value.toString()))
            .collect(Collectors.joining(" OR ", "(", ") AND "));
  }
}

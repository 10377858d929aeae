package org.crewsync.historian.influx;

import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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
import org.jspecify.annotations.Nullable;

/**
 * Reads back what was forwarded, a page at a time. InfluxDB holds no members' status, and no update
 * without readings.
 */
public final class InfluxStore implements Store, AutoCloseable {
  private final InfluxClient client;

  /** The environment gives the variables that the settings name. */
  public InfluxStore(InfluxSettings settings, Function<String, @Nullable String> environment) {
    client = new InfluxClient(settings, environment);
  }

  @Override
  public void updates(Query query, Consumer<Update> sink) {
    String tags =
        InfluxText.all(
            anyOf("crew", query.crews()),
            anyOf("metric", query.metrics()),
            anyOf("scope", query.scopes()));
    moments(
        InfluxSchema.INDEX,
        tags,
        query,
        rows -> {
          Map<List<String>, List<InfluxRow>> updates =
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
        InfluxText.all(anyOf("crew", query.crews()), anyOf("scope", query.scopes())),
        query,
        rows ->
            rows.stream()
                .sorted(
                    Comparator.<InfluxRow, String>comparing(row -> row.tag("crew"))
                        .thenComparingDouble(row -> row.number("ordinal").orElse(0)))
                .map(row -> parse(row, InfluxStore::event))
                .forEachOrdered(sink));
  }

  @Override
  public void close() {
    client.close();
  }

  private void moments(
      String measurement, String tags, Query query, Consumer<List<InfluxRow>> sink) {
    try {
      new InfluxReader(client)
          .each(measurement, tags, query.firstMillis(), query.lastMillis(), sink);
    } catch (InfluxFailure e) {
      throw new UncheckedIOException(client.describe(e), e);
    }
  }

  private static <T> T parse(InfluxRow row, Function<InfluxRow, T> parser) {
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

  private static Reading reading(InfluxRow row) {
    return new Reading(
        new Series(
            row.tag("metric"), Scope.parse(row.tag("scope")), row.tag("band"), row.tag("channels")),
        row.number("value"),
        row.number("index"),
        row.number("z"),
        Quality.parse(row.text("quality")),
        Boolean.parseBoolean(row.text("within_phase")));
  }

  private static CrewEvent event(InfluxRow row) {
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
            .collect(Collectors.joining(" OR ", "(", ")"));
  }
}

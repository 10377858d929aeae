package org.crewsync.console.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.crewsync.console.http.Json;
import org.crewsync.console.live.CrewJson;
import org.crewsync.core.InputException;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.jspecify.annotations.Nullable;

/**
 * Gathers updates into columns for plotting. With a step, the updates in each multiple of it since
 * 1970 become one point, so a client can ask again for only the last one.
 */
final class TrendColumns {
  private static final int MOST_POINTS = 200_000;

  private final long stepMillis;
  private final Predicate<Series> wanted;
  private final List<Instant> times = new ArrayList<>();
  private final List<String> phases = new ArrayList<>();
  private final Map<Series, Column> columns = new LinkedHashMap<>();
  private @Nullable Update last;

  /** A step of zero keeps every update. */
  TrendColumns(Duration step, Predicate<Series> wanted) {
    stepMillis = Math.max(1, step.toMillis());
    this.wanted = wanted;
  }

  void add(Update update) {
    if (last != null && stepOf(last) != stepOf(update)) {
      closePoint(last);
    }
    last = update;
    for (Reading reading : update.readings()) {
      if (wanted.test(reading.series())) {
        columns.computeIfAbsent(reading.series(), unused -> new Column(times.size())).add(reading);
      }
    }
  }

  Json finish() {
    if (last != null) {
      closePoint(last);
    }
    List<Json> series = new ArrayList<>();
    columns.forEach((key, column) -> series.add(column.addTo(CrewJson.series(key))));
    return Json.object().with("times", times).with("phases", phases).with("series", series);
  }

  private long stepOf(Update update) {
    return Math.floorDiv(update.time().toEpochMilli(), stepMillis);
  }

  private void closePoint(Update update) {
    times.add(update.time());
    phases.add(update.phase());
    if ((long) times.size() * Math.max(1, columns.size()) > MOST_POINTS) {
      throw new InputException(
          "that is more than "
              + MOST_POINTS
              + " points: give a step, a metric or a scope, or take series.csv");
    }
    columns.values().forEach(Column::closePoint);
  }

  private static final class Column {
    private final Map<Field, List<OptionalDouble>> numbers = new EnumMap<>(Field.class);
    private final List<Quality> qualities = new ArrayList<>();
    private final Map<Field, DoubleSummaryStatistics> open = new EnumMap<>(Field.class);
    private int readings;
    private Quality worst = Quality.GOOD;

    Column(int pointsMissed) {
      for (int i = 0; i < pointsMissed; i++) {
        closePoint();
      }
    }

    void add(Reading reading) {
      readings++;
      worst = worst.worst(reading.quality());
      for (Field field : Field.values()) {
        field.of(reading).ifPresent(sums(field));
      }
    }

    /** A mean stands for a step only if most of the step had a number. */
    void closePoint() {
      boolean usable = 2 * sums(Field.VALUE).getCount() > readings;
      qualities.add(!usable ? Quality.BAD : worst == Quality.GOOD ? worst : Quality.UNCERTAIN);
      for (Field field : Field.values()) {
        DoubleSummaryStatistics sums = sums(field);
        numbers
            .computeIfAbsent(field, unused -> new ArrayList<>())
            .add(
                2 * sums.getCount() > readings
                    ? OptionalDouble.of(sums.getAverage())
                    : OptionalDouble.empty());
      }
      open.clear();
      readings = 0;
      worst = Quality.GOOD;
    }

    Json addTo(Json series) {
      numbers.forEach(
          (field, points) -> series.with(field.name().toLowerCase(Locale.ROOT), points));
      return series.with("quality", qualities);
    }

    private DoubleSummaryStatistics sums(Field field) {
      return open.computeIfAbsent(field, unused -> new DoubleSummaryStatistics());
    }
  }
}

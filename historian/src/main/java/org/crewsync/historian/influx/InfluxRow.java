package org.crewsync.historian.influx;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One point of an answer. */
public record InfluxRow(Map<String, Integer> columns, List<Object> cells) {
  private @Nullable Object cell(String name) {
    Integer place = columns.get(name);
    return place == null ? null : cells.get(place);
  }

  String text(String field) {
    return Objects.toString(cell(field), "");
  }

  public String tag(String key) {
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

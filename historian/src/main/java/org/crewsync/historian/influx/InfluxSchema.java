package org.crewsync.historian.influx;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.historian.journal.StoredEvent;
import org.influxdb.dto.Point;

/** The InfluxDB schema: readings and events as line protocol, in milliseconds. */
public final class InfluxSchema {
  public static final String INDEX = "crew_index";
  public static final String EVENT = "crew_event";

  private InfluxSchema() {}

  public static List<String> lines(Update update) {
    List<String> lines = new ArrayList<>();
    for (Reading reading : update.readings()) {
      Series series = reading.series();
      Point.Builder point =
          point(
              INDEX,
              update.time(),
              update.elapsed(),
              Map.of(
                  "crew",
                  update.crew(),
                  "phase",
                  update.phase(),
                  "metric",
                  series.metric(),
                  "scope",
                  series.scope().toString(),
                  "band",
                  series.band(),
                  "channels",
                  series.channels()));
      point
          .addField("quality", reading.quality().toString())
          .addField("within_phase", reading.withinPhase());
      reading.value().ifPresent(value -> point.addField("value", value));
      reading.index().ifPresent(index -> point.addField("index", index));
      reading.z().ifPresent(z -> point.addField("z", z));
      lines.add(point.build().lineProtocol(TimeUnit.MILLISECONDS));
    }
    return lines;
  }

  public static String line(StoredEvent stored) {
    CrewEvent event = stored.event();
    return point(EVENT, event.time(), event.elapsed(), tags(stored))
        .addField("user", event.user())
        .addField("comment", event.comment())
        .addField("ordinal", stored.ordinal())
        .build()
        .lineProtocol(TimeUnit.MILLISECONDS);
  }

  /** With its time, these are an event's identity in InfluxDB. */
  public static Map<String, String> tags(StoredEvent stored) {
    CrewEvent event = stored.event();
    return new TreeMap<>(
        Map.of(
            "crew",
            event.crew(),
            "kind",
            event.kind().toString(),
            "name",
            event.name(),
            "scope",
            event.scope(),
            "state",
            event.state(),
            "repeat",
            stored.repeat() == 0 ? "" : Long.toString(stored.repeat())));
  }

  /** InfluxDB merges points of the same tags and time. Would any part of the old update be left? */
  public static boolean overwritesAll(Update newer, Update older) {
    Map<Series, Reading> readings = new HashMap<>();
    newer.readings().forEach(reading -> readings.put(reading.series(), reading));
    return older.readings().stream()
        .allMatch(
            old -> {
              Reading reading = readings.get(old.series());
              return reading != null
                  && newer.phase().equals(older.phase())
                  && Arrays.stream(Field.values())
                      .allMatch(field -> field.of(reading).isPresent() || field.of(old).isEmpty());
            });
  }

  private static Point.Builder point(
      String measurement, Instant time, Duration elapsed, Map<String, String> tags) {
    Point.Builder point =
        Point.measurement(measurement).time(time.toEpochMilli(), TimeUnit.MILLISECONDS);
    tags.forEach((key, text) -> point.tag(key, InfluxText.toTag(text)));
    return point.addField("elapsed", elapsed.toMillis() / 1000.0);
  }
}

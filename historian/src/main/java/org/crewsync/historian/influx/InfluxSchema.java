package org.crewsync.historian.influx;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.historian.journal.StoredEvent;
import org.crewsync.historian.journal.StoredUpdate;
import org.influxdb.dto.Point;

/** The InfluxDB schema: updates and events as line protocol, in milliseconds. */
public final class InfluxSchema {
  public static final String INDEX = "crew_index";
  public static final String SIGNAL = "crew_signal";
  public static final String STATE = "crew_state";
  public static final String EVENT = "crew_event";

  /** All the measurements that an update goes to, as a statement lists them. */
  public static final String UPDATES = INDEX + ", " + SIGNAL + ", " + STATE;

  /** With its time, a point's identity. */
  private record Key(String measurement, Map<String, String> tags) {}

  private InfluxSchema() {}

  public static List<String> lines(StoredUpdate stored) {
    Update update = stored.update();
    return points(stored).entrySet().stream()
        .map(point -> line(point.getKey(), point.getValue(), update.time(), update.elapsed()))
        .toList();
  }

  public static String line(StoredEvent stored) {
    CrewEvent event = stored.event();
    return line(
        new Key(EVENT, tags(stored)),
        Map.of("user", event.user(), "comment", event.comment(), "ordinal", stored.ordinal()),
        event.time(),
        event.elapsed());
  }

  /** With its time, these are an event's identity in InfluxDB. */
  public static Map<String, String> tags(StoredEvent stored) {
    CrewEvent event = stored.event();
    Map<String, String> tags = new TreeMap<>();
    tags.put("crew", event.crew());
    tags.put("kind", event.kind().toString());
    tags.put("name", event.name());
    tags.put("scope", event.scope());
    tags.put("state", event.state());
    tags.put("repeat", stored.repeat() == 0 ? "" : Long.toString(stored.repeat()));
    return tags;
  }

  /** InfluxDB merges points of the same tags and time. Is nothing of the older update left then? */
  public static boolean overwritesAll(StoredUpdate newer, StoredUpdate older) {
    if (newer.millis() != older.millis()) {
      return false;
    }
    Map<Key, Map<String, Object>> points = points(newer);
    return points(older).entrySet().stream()
        .allMatch(
            old ->
                points
                    .getOrDefault(old.getKey(), Map.of())
                    .keySet()
                    .containsAll(old.getValue().keySet()));
  }

  private static Map<Key, Map<String, Object>> points(StoredUpdate stored) {
    Update update = stored.update();
    Map<Key, Map<String, Object>> points = new LinkedHashMap<>();
    for (Reading reading : update.readings()) {
      points.put(new Key(INDEX, tags(update, reading.series())), fields(reading));
    }
    for (MemberStatus member : update.members()) {
      points.put(
          new Key(SIGNAL, Map.of("crew", update.crew(), "scope", member.id())),
          fields(member.asOfNow()));
    }
    stored
        .status()
        .ifPresent(
            status ->
                points.put(
                    new Key(STATE, Map.of("crew", update.crew())),
                    Map.of(
                        "state",
                        status.state(),
                        "watching",
                        status.watching(),
                        "phase",
                        update.phase())));
    return points;
  }

  private static Map<String, String> tags(Update update, Series series) {
    Map<String, String> tags = new HashMap<>();
    tags.put("crew", update.crew());
    tags.put("phase", update.phase());
    tags.put("metric", series.metric());
    tags.put("scope", series.scope().toString());
    tags.put("band", series.band());
    tags.put("channels", series.channels());
    return tags;
  }

  private static Map<String, Object> fields(Reading reading) {
    Map<String, Object> fields = new HashMap<>();
    fields.put("quality", reading.quality().toString());
    fields.put("within_phase", reading.withinPhase());
    reading.value().ifPresent(value -> fields.put("value", value));
    reading.index().ifPresent(index -> fields.put("index", index));
    reading.z().ifPresent(z -> fields.put("z", z));
    return fields;
  }

  private static Map<String, Object> fields(MemberStatus member) {
    ClockStatus clock = member.clock();
    Map<String, Object> fields = new HashMap<>();
    fields.put(
        "status",
        member.paused() ? "paused" : member.isSilent() ? "silent" : member.quality().toString());
    fields.put("usable", member.usable());
    fields.put("problem", member.problem());
    fields.put("by_triggers", clock.byTriggers());
    fields.put("alignment_problem", clock.problem());
    member.battery().ifPresent(charge -> fields.put("battery", charge));
    clock.packetLoss().ifPresent(loss -> fields.put("packet_loss", loss));
    clock.errorSeconds().ifPresent(error -> fields.put("alignment_error", error));
    clock.driftPpm().ifPresent(drift -> fields.put("drift_ppm", drift));
    return fields;
  }

  private static String line(Key key, Map<String, Object> fields, Instant time, Duration elapsed) {
    Point.Builder point =
        Point.measurement(key.measurement()).time(time.toEpochMilli(), TimeUnit.MILLISECONDS);
    key.tags().forEach((name, text) -> point.tag(name, InfluxText.toTag(text)));
    return point
        .fields(fields)
        .addField("elapsed", elapsed.toMillis() / 1000.0)
        .build()
        .lineProtocol(TimeUnit.MILLISECONDS);
  }
}

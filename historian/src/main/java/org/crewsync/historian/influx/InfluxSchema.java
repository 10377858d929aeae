package org.crewsync.historian.influx;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.historian.CrewStatus;
import org.crewsync.historian.journal.StoredEvent;
import org.crewsync.historian.journal.StoredUpdate;

/** The InfluxDB schema: updates and events as line protocol, in milliseconds. */
public final class InfluxSchema {
  public static final String INDEX = "crew_index";
  public static final String SIGNAL = "crew_signal";
  public static final String STATE = "crew_state";
  public static final String EVENT = "crew_event";

  /** All the measurements that an update goes to, as a statement lists them. */
  public static final String UPDATES = INDEX + ", " + SIGNAL + ", " + STATE;

  private InfluxSchema() {}

  public static List<String> lines(StoredUpdate stored) {
    Update update = stored.update();
    return points(stored).stream().map(point -> point.at(update.time(), update.elapsed())).toList();
  }

  public static String line(StoredEvent stored) {
    CrewEvent event = stored.event();
    InfluxPoint point = new InfluxPoint(EVENT);
    tags(stored).forEach(point::tag);
    return point
        .text("comment", event.comment())
        .whole("ordinal", stored.ordinal())
        .text("user", event.user())
        .at(event.time(), event.elapsed());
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
    Map<String, List<String>> fields = new HashMap<>();
    points(newer).forEach(point -> fields.put(point.key(), point.fieldNames()));
    return points(older).stream()
        .allMatch(old -> fields.getOrDefault(old.key(), List.of()).containsAll(old.fieldNames()));
  }

  private static List<InfluxPoint> points(StoredUpdate stored) {
    Update update = stored.update();
    List<InfluxPoint> points = new ArrayList<>();
    update.readings().forEach(reading -> points.add(index(update, reading)));
    update.members().forEach(member -> points.add(signal(update, member.asOfNow())));
    stored.status().ifPresent(status -> points.add(state(update, status)));
    return points;
  }

  private static InfluxPoint index(Update update, Reading reading) {
    Series series = reading.series();
    return new InfluxPoint(INDEX)
        .tag("band", series.band())
        .tag("channels", series.channels())
        .tag("crew", update.crew())
        .tag("metric", series.metric())
        .tag("phase", update.phase())
        .tag("scope", series.scope().toString())
        .text("quality", reading.quality().toString())
        .flag("within_phase", reading.withinPhase())
        .real("value", reading.value())
        .real("index", reading.index())
        .real("z", reading.z());
  }

  private static InfluxPoint signal(Update update, MemberStatus member) {
    ClockStatus clock = member.clock();
    return new InfluxPoint(SIGNAL)
        .tag("crew", update.crew())
        .tag("scope", member.id())
        .text(
            "status",
            member.paused() ? "paused" : member.isSilent() ? "silent" : member.quality().toString())
        .real("usable", member.usable())
        .text("problem", member.problem())
        .flag("by_triggers", clock.byTriggers())
        .text("alignment_problem", clock.problem())
        .real("battery", member.battery())
        .real("packet_loss", clock.packetLoss())
        .real("alignment_error", clock.errorSeconds())
        .real("drift_ppm", clock.driftPpm());
  }

  private static InfluxPoint state(Update update, CrewStatus status) {
    return new InfluxPoint(STATE)
        .tag("crew", update.crew())
        .text("state", status.state())
        .flag("watching", status.watching())
        .text("phase", update.phase());
  }
}

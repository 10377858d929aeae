package org.crewsync.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.alarm.Priority;
import org.crewsync.console.live.EventStreams;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.historian.HistorianHealth;
import org.crewsync.supervision.CrewState;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Supervision;

/** The Prometheus text for operations. It has no member's or pair's teamwork series. */
final class PrometheusMetrics {
  private final Supervision supervision;
  private final EventStreams streams;
  private final String version;

  PrometheusMetrics(Supervision supervision, EventStreams streams, String version) {
    this.supervision = supervision;
    this.streams = streams;
    this.version = version;
  }

  void send(Context http, List<CrewView> crews) {
    Page page = new Page();
    addDaemon(page);
    crews.forEach(crew -> addCrew(page, crew));
    http.contentType("text/plain; version=0.0.4; charset=utf-8")
        .result(String.join("", page.families.values()).getBytes(UTF_8));
  }

  private void addDaemon(Page page) {
    HistorianHealth store = supervision.historianHealth();
    Runtime runtime = Runtime.getRuntime();
    page.add("build_info", "The running version.", 1, "version", version);
    page.add(
        "healthy", "0 while any crew's pipeline has stalled.", supervision.isHealthy() ? 1 : 0);
    page.add(
        "heartbeat_seconds_total",
        "Time for which the pipelines have run.",
        supervision.heartbeat());
    page.add(
        "storage_failing",
        "1 while the journal cannot be written.",
        store.storageProblem().isEmpty() ? 0 : 1);
    page.add("journal_bytes", "The size of the journal.", store.journalBytes());
    page.add("points_waiting", "Points not yet in InfluxDB.", store.pointsWaiting());
    page.add("points_set_aside", "Points that InfluxDB refused for good.", store.pointsSetAside());
    page.add("points_lost_total", "Points that could not be stored.", store.pointsLost());
    page.add("web_streams", "Open event streams.", streams.open());
    page.add("heap_used_bytes", "Java heap in use.", runtime.totalMemory() - runtime.freeMemory());
  }

  private static void addCrew(Page page, CrewView crew) {
    String id = crew.id();
    for (CrewState state : CrewState.values()) {
      page.add(
          "crew_state",
          "1 for the crew's present state.",
          state == crew.state() ? 1 : 0,
          "crew",
          id,
          "state",
          state);
    }
    crew.updated()
        .ifPresent(
            time ->
                page.add(
                    "crew_updated_timestamp_seconds",
                    "The end of the latest windows.",
                    time.toEpochMilli() / 1e3,
                    "crew",
                    id));
    for (Reading reading : crew.readings()) {
      Series series = reading.series();
      if (series.scope().equals(Scope.CREW)) {
        Object[] labels = {
          "crew",
          id,
          "metric",
          series.metric(),
          "band",
          series.band(),
          "channels",
          series.channels()
        };
        reading
            .index()
            .ifPresent(
                index ->
                    page.add("crew_index", "A crew's value over its baseline.", index, labels));
        reading
            .z()
            .ifPresent(z -> page.add("crew_z", "Standard deviations above chance.", z, labels));
      }
    }
    for (Priority priority : Priority.values()) {
      List<AlarmStatus> shown =
          crew.alarms().stream()
              .filter(alarm -> alarm.rule().priority() == priority)
              .map(Alarm::status)
              .filter(status -> !status.isHidden())
              .toList();
      page.add(
          "alarms_active",
          "Active alarms that are not hidden.",
          shown.stream().filter(AlarmStatus::isActive).count(),
          "crew",
          id,
          "priority",
          priority);
      page.add(
          "alarms_unacknowledged",
          "Unacknowledged alarms that are not hidden.",
          shown.stream().filter(status -> !status.isAcknowledged()).count(),
          "crew",
          id,
          "priority",
          priority);
    }
    for (MemberStatus member : crew.members()) {
      Object[] labels = {"crew", id, "member", member.id()};
      page.add("member_usable_ratio", "Recent signal that was usable.", member.usable(), labels);
      member
          .clock()
          .packetLoss()
          .ifPresent(
              loss ->
                  page.add(
                      "member_packet_loss_ratio", "Recent samples that never came.", loss, labels));
      member
          .battery()
          .ifPresent(charge -> page.add("member_battery_ratio", "Charge left.", charge, labels));
    }
  }

  /** The format wants each family's samples together. */
  private static final class Page {
    private final Map<String, StringBuilder> families = new LinkedHashMap<>();

    void add(String suffix, String help, Number value, Object... labels) {
      String name = "crewsync_" + suffix;
      String head =
          "# HELP "
              + name
              + " "
              + help
              + "\n# TYPE "
              + name
              + (name.endsWith("_total") ? " counter\n" : " gauge\n");
      StringJoiner pairs = new StringJoiner(",", "{", "}").setEmptyValue("");
      for (int i = 0; i < labels.length; i += 2) {
        String text =
            labels[i + 1]
                .toString()
                .replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("\n", "\\n");
        pairs.add(labels[i] + "=\"" + text + '"');
      }
      families
          .computeIfAbsent(name, unused -> new StringBuilder(head))
          .append(name + pairs + " " + value + "\n");
    }
  }
}

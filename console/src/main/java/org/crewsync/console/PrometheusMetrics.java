package org.crewsync.console;

import io.javalin.http.Context;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.InfoSnapshot;
import io.prometheus.metrics.model.snapshots.InfoSnapshot.InfoDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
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

/** One scrape by Prometheus. It has no member's or pair's teamwork series. */
final class PrometheusMetrics {
  private static final String PREFIX = "crewsync_";

  private final MetricSnapshots.Builder families = MetricSnapshots.builder();
  private final Map<String, GaugeSnapshot.Builder> gauges = new HashMap<>();

  PrometheusMetrics(Supervision supervision, EventStreams streams, String version) {
    HistorianHealth store = supervision.historianHealth();
    Runtime runtime = Runtime.getRuntime();
    families.metricSnapshot(
        InfoSnapshot.builder()
            .name(PREFIX + "build")
            .help("The running version.")
            .dataPoint(new InfoDataPointSnapshot(Labels.of("version", version)))
            .build());
    counter("heartbeat_seconds", "Time for which the pipelines have run.", supervision.heartbeat());
    counter("points_lost", "Points that could not be stored.", store.pointsLost());
    gauge("healthy", "0 while any crew's pipeline has stalled.", supervision.isHealthy() ? 1 : 0);
    gauge(
        "storage_failing",
        "1 while the journal cannot be written.",
        store.storageProblem().isEmpty() ? 0 : 1);
    gauge("journal_bytes", "The size of the journal.", (double) store.journalBytes());
    gauge("points_waiting", "Points not yet in InfluxDB.", (double) store.pointsWaiting());
    gauge(
        "points_set_aside",
        "Points that InfluxDB refused for good.",
        (double) store.pointsSetAside());
    gauge("web_streams", "Open event streams.", streams.open());
    gauge(
        "heap_used_bytes",
        "Java heap in use.",
        (double) (runtime.totalMemory() - runtime.freeMemory()));
  }

  void send(Context http, List<CrewView> crews) throws IOException {
    crews.forEach(this::addCrew);
    gauges.values().forEach(gauge -> families.metricSnapshot(gauge.build()));
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, families.build());
    http.contentType(PrometheusTextFormatWriter.CONTENT_TYPE).result(text.toByteArray());
  }

  private void addCrew(CrewView crew) {
    Labels own = Labels.of("crew", crew.id());
    for (CrewState state : CrewState.values()) {
      Labels labels = own.add("state", state.toString());
      gauge("crew_state", "1 for the crew's present state.", state == crew.state() ? 1 : 0, labels);
    }
    OptionalDouble updated =
        crew.updated().stream().mapToDouble(time -> time.toEpochMilli() / 1e3).findAny();
    gauge("crew_updated_timestamp_seconds", "The end of the latest windows.", updated, own);
    for (Reading reading : crew.readings()) {
      Series of = reading.series();
      if (of.scope().equals(Scope.CREW)) {
        Labels labels =
            own.add("metric", of.metric()).add("band", of.band()).add("channels", of.channels());
        gauge("crew_index", "A crew's value over its baseline.", reading.index(), labels);
        gauge("crew_z", "Standard deviations above chance.", reading.z(), labels);
      }
    }
    for (Priority priority : Priority.values()) {
      List<AlarmStatus> shown =
          crew.alarms().stream()
              .filter(alarm -> alarm.rule().priority() == priority && !alarm.status().isHidden())
              .map(Alarm::status)
              .toList();
      int active = shown.stream().filter(AlarmStatus::isActive).toList().size();
      int waiting = shown.stream().filter(status -> !status.isAcknowledged()).toList().size();
      Labels labels = own.add("priority", priority.toString());
      gauge("alarms_active", "Active alarms that are not hidden.", active, labels);
      gauge("alarms_unacknowledged", "Unacknowledged alarms that are not hidden.", waiting, labels);
    }
    for (MemberStatus member : crew.members()) {
      Labels labels = own.add("member", member.id());
      OptionalDouble loss = member.clock().packetLoss();
      gauge("member_usable_ratio", "Recent signal that was usable.", member.usable(), labels);
      gauge("member_packet_loss_ratio", "Recent samples that never came.", loss, labels);
      gauge("member_battery_ratio", "Charge left.", member.battery(), labels);
    }
  }

  private void counter(String name, String help, long count) {
    CounterDataPointSnapshot point =
        CounterDataPointSnapshot.builder().value((double) count).build();
    families.metricSnapshot(
        CounterSnapshot.builder().name(PREFIX + name).help(help).dataPoint(point).build());
  }

  private void gauge(String name, String help, double value) {
    gauge(name, help, value, Labels.EMPTY);
  }

  private void gauge(String name, String help, OptionalDouble value, Labels labels) {
    value.ifPresent(known -> gauge(name, help, known, labels));
  }

  private void gauge(String name, String help, double value, Labels labels) {
    gauges
        .computeIfAbsent(name, unused -> GaugeSnapshot.builder().name(PREFIX + name).help(help))
        .dataPoint(GaugeDataPointSnapshot.builder().value(value).labels(labels).build());
  }
}

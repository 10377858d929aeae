package org.crewsync.core.pipeline;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.crewsync.core.metric.Workload;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.CrewEvent.Kind;
import org.crewsync.core.series.Scope;

/** Tells the listener of a pipeline's events. Markers wait until the steps have reached them. */
final class Announcer {
  private static final int MAX_WAITING_MARKERS = 10_000;

  private record WaitingMarker(double time, long order, Scope scope, String text) {}

  private final String crew;
  private final Instant start;
  private final Supplier<Duration> elapsed;
  private final CrewListener listener;
  private final PriorityQueue<WaitingMarker> markers =
      new PriorityQueue<>(
          Comparator.comparingDouble(WaitingMarker::time).thenComparingLong(WaitingMarker::order));
  private long markersSeen;

  Announcer(String crew, Instant start, Supplier<Duration> elapsed, CrewListener listener) {
    this.crew = crew;
    this.start = start;
    this.elapsed = elapsed;
    this.listener = listener;
  }

  void phase(String name, String user) {
    announce(elapsed.get(), Kind.PHASE, name, Scope.CREW, "", user, "");
  }

  void phaseCountsFrom(Duration at, String name) {
    String why = "counted from here, after waiting for the headsets";
    announce(at, Kind.PHASE, name, Scope.CREW, "", "", why);
  }

  void baseline(Scope scope, String state, String comment) {
    announce(elapsed.get(), Kind.BASELINE, "baseline", scope, state, "", comment);
  }

  void coupledAtRest(double z) {
    baseline(
        Scope.CREW,
        "coupled",
        String.format(
            Locale.ROOT,
            "the crew was already coupled at rest (isc z %.1f), which is probably the rig's doing",
            z));
  }

  void workloadSites(String member, String sites) {
    announce(elapsed.get(), Kind.SITES, Workload.NAME, new Scope.Member(member), "", "", sites);
  }

  void holdMarker(double seconds, Scope scope, String text) {
    if (seconds >= 0 && markers.size() < MAX_WAITING_MARKERS) {
      markers.add(new WaitingMarker(seconds, markersSeen++, scope, text));
    }
  }

  void markersBefore(double seconds) {
    while (!markers.isEmpty() && markers.element().time() < seconds) {
      WaitingMarker marker = markers.remove();
      Duration at = Duration.ofMillis(Math.round(marker.time() * 1e3));
      announce(at, Kind.MARKER, "marker", marker.scope(), "", "", marker.text());
    }
  }

  private void announce(
      Duration at, Kind kind, String name, Scope scope, String state, String user, String comment) {
    listener.onEvent(
        new CrewEvent(
            crew, start.plus(at), at, kind, name, scope.toString(), state, user, comment));
  }
}

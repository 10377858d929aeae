package org.crewsync.opcua.model;

import java.time.Duration;
import java.time.Instant;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.alarm.Watch;
import org.crewsync.opcua.event.EventIds;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.supervision.CrewView;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;

/**
 * An alarm at one moment, in the terms of Part 9.
 *
 * @param input the variable that it watches; the null NodeId for a fault
 * @param activeChanged when it last became active or inactive, if that is known
 */
record ConditionState(
    Alarm alarm,
    ByteString eventId,
    NodeId type,
    NodeId source,
    String sourceName,
    NodeId input,
    StatusCode quality,
    int lastSeverity,
    @Nullable Instant activeChanged,
    Instant received,
    Instant now,
    Duration longestShelf) {

  static ConditionState after(
      @Nullable ConditionState before,
      CrewNamespace space,
      String source,
      String path,
      Alarm alarm,
      CrewView view) {
    AlarmStatus status = alarm.status();
    ByteString eventId = EventIds.of(path, alarm);
    NodeId input = NodeId.NULL_VALUE;
    StatusCode quality =
        view.judges(alarm) ? StatusCode.GOOD : new StatusCode(StatusCodes.Bad_NoCommunication);
    if (alarm.rule().watch() instanceof Watch.OfSeries watch) {
      String watched = new SeriesNodes.Column(view.id(), watch.series(), watch.field()).path();
      input = space.id(watched);
      quality = space.get(watched).statusCode();
    }
    int lastSeverity = 0;
    Instant activeChanged = null;
    if (before != null) {
      lastSeverity =
          before.alarm.rule().priority() == alarm.rule().priority()
              ? before.lastSeverity
              : before.severity();
      activeChanged = before.status().isActive() ? status.changed() : before.activeChanged;
    }
    if (status.isActive()) {
      activeChanged = status.trip().map(AlarmStatus.Trip::time).orElse(null);
    }
    Instant received =
        before != null && before.eventId.equals(eventId) ? before.received : Instant.now();
    return new ConditionState(
        alarm,
        eventId,
        space.id(ObjectTypes.ALARM),
        space.id(source),
        source,
        input,
        quality,
        lastSeverity,
        activeChanged,
        received,
        view.time(),
        view.setup().alarms().maxShelve());
  }

  AlarmStatus status() {
    return alarm.status();
  }

  boolean enabled() {
    return !status().is(AlarmStatus.Flag.OUT_OF_SERVICE);
  }

  /** A shelved alarm is retained, so that a client that joins late can list the shelf. */
  boolean retain() {
    return enabled()
        && (status().isActive() || !status().isAcknowledged() || status().shelf().isPresent());
  }

  int severity() {
    return switch (alarm.rule().priority()) {
      case LOW -> 200;
      case MEDIUM -> 500;
      case HIGH -> 800;
    };
  }

  String message() {
    String cause = status().trip().map(AlarmStatus.Trip::detail).orElse("");
    return cause.isEmpty() ? alarm.rule().message() : alarm.rule().message() + ": " + cause;
  }

  <T> T byClass(T process, T maintenance, T system) {
    Watch watch = alarm.rule().watch();
    return watch instanceof Watch.OfSeries
        ? process
        : watch instanceof Watch.OfMember ? maintenance : system;
  }

  <T> T byShelf(T unshelved, T timed, T oneShot) {
    return status().shelf().map(shelf -> shelf.oneShot() ? oneShot : timed).orElse(unshelved);
  }

  double unshelveMillis() {
    return status()
        .shelf()
        .map(shelf -> (double) Math.max(0, Duration.between(now, shelf.until()).toMillis()))
        .orElse(0.0);
  }
}

package org.crewsync.opcua.model;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmChange;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.alarm.Transition;
import org.crewsync.alarm.Watch;
import org.crewsync.opcua.event.AlarmTerms;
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
 * @param user who wrote the comment, or without one who acted last
 * @param activeChanged when it last became active or inactive, if that is known
 * @param shelvedFor how much longer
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
    String message,
    String comment,
    String user,
    @Nullable Instant activeChanged,
    Instant received,
    Optional<Duration> shelvedFor,
    Duration longestShelf) {

  static ConditionState after(
      @Nullable ConditionState before,
      CrewNamespace space,
      String source,
      String path,
      Alarm alarm,
      Optional<AlarmChange> change,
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
        space.id(AlarmTerms.TYPE),
        space.id(source),
        source,
        input,
        quality,
        lastSeverity,
        message(before, alarm, change),
        status.lastComment().map(AlarmStatus.Action::comment).orElse(""),
        status.lastComment().or(status::lastAction).map(AlarmStatus.Action::user).orElse(""),
        activeChanged,
        received,
        status.shelf().map(shelf -> Duration.between(view.time(), shelf.until())),
        view.setup().alarms().maxShelve());
  }

  AlarmStatus status() {
    return alarm.status();
  }

  boolean enabled() {
    return !status().is(AlarmStatus.Flag.OUT_OF_SERVICE);
  }

  boolean retain() {
    return AlarmTerms.isRetained(status());
  }

  int severity() {
    return AlarmTerms.severity(alarm.rule().priority());
  }

  /** Tells of the latest transition. One from before a restart is worked out from the status. */
  private static String message(
      @Nullable ConditionState before, Alarm alarm, Optional<AlarmChange> change) {
    AlarmStatus status = alarm.status();
    String words = alarm.rule().message();
    String cause = status.trip().map(AlarmStatus.Trip::detail).orElse("");
    Transition transition = change.map(AlarmChange::transition).orElse(null);
    if (transition != null && transition != Transition.ARMED && transition != Transition.DISARMED) {
      return AlarmTerms.message(transition, change.orElseThrow().user(), words, cause);
    }
    if (before != null
        && (transition != null || before.status().revision() == status.revision())
        && before.alarm.rule().message().equals(words)) {
      return before.message;
    }
    boolean cleared = !status.isActive() && status.trip().isPresent();
    return status
        .lastAction()
        .filter(action -> action.time().equals(status.changed()))
        .map(action -> AlarmTerms.message(action.transition(), action.user(), words, cause))
        .orElseGet(
            () ->
                AlarmTerms.message(
                    cleared ? Transition.CLEARED : Transition.RAISED, "", words, cause));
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
    return shelvedFor.map(left -> (double) Math.max(0, left.toMillis())).orElse(0.0);
  }
}

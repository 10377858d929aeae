package org.crewsync.supervision;

import static org.crewsync.supervision.MemoryFormat.optional;
import static org.crewsync.supervision.MemoryFormat.text;
import static org.crewsync.supervision.MemoryFormat.texts;
import static org.crewsync.supervision.MemoryFormat.time;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.alarm.Transition;
import org.crewsync.core.series.Scope;

/** The part of {@link MemoryFormat} that holds the alarms' states. */
final class AlarmFormat {
  private AlarmFormat() {}

  static ObjectNode writeAlarms(ObjectNode root, Map<AlarmId, AlarmStatus> statuses) {
    ArrayNode alarms = root.putArray("alarms");
    statuses.forEach((id, status) -> writeAlarm(alarms.addObject(), id, status));
    return root;
  }

  private static void writeAlarm(ObjectNode node, AlarmId id, AlarmStatus status) {
    node.put("scope", id.scope().toString())
        .put("name", id.name())
        .put("changed", status.changed().toString())
        .put("revision", status.revision())
        .put("announced", status.announced());
    status.flags().stream().sorted().map(Enum::name).forEach(node.putArray("flags")::add);
    status
        .shelf()
        .ifPresent(
            shelf ->
                node.putObject("shelf")
                    .put("until", shelf.until().toString())
                    .put("oneShot", shelf.oneShot()));
    status
        .trip()
        .ifPresent(
            trip -> {
              ObjectNode written =
                  node.putObject("trip")
                      .put("time", trip.time().toString())
                      .put("detail", trip.detail());
              trip.value().ifPresent(value -> written.put("value", value));
              trip.worst().ifPresent(worst -> written.put("worst", worst));
            });
    status.lastAction().ifPresent(action -> writeAction(node.putObject("action"), action));
    if (!status.lastComment().equals(status.lastAction())) {
      status
          .lastComment()
          .ifPresent(action -> writeAction(node.putObject("earlierComment"), action));
    }
  }

  private static void writeAction(ObjectNode node, AlarmStatus.Action action) {
    node.put("transition", action.transition().name())
        .put("user", action.user())
        .put("comment", action.comment())
        .put("time", action.time().toString());
  }

  private static AlarmStatus.Action readAction(JsonNode node) {
    return new AlarmStatus.Action(
        Transition.valueOf(text(node, "transition")),
        text(node, "user"),
        text(node, "comment"),
        time(node, "time"));
  }

  static Map<AlarmId, AlarmStatus> readAlarms(JsonNode root) {
    Map<AlarmId, AlarmStatus> alarms = new LinkedHashMap<>();
    for (JsonNode node : root.required("alarms")) {
      Optional<AlarmStatus.Action> lastAction =
          optional(node, "action").map(AlarmFormat::readAction);
      alarms.put(
          new AlarmId(Scope.parse(text(node, "scope")), text(node, "name")),
          new AlarmStatus(
              texts(node.required("flags")).stream()
                  .map(AlarmStatus.Flag::valueOf)
                  .collect(Collectors.toSet()),
              optional(node, "shelf")
                  .map(
                      shelf ->
                          new AlarmStatus.Shelf(
                              time(shelf, "until"), shelf.required("oneShot").asBoolean())),
              optional(node, "trip")
                  .map(
                      trip ->
                          new AlarmStatus.Trip(
                              time(trip, "time"),
                              number(trip, "value"),
                              number(trip, "worst"),
                              text(trip, "detail"))),
              lastAction,
              lastAction
                  .filter(action -> !action.comment().isEmpty())
                  .or(() -> optional(node, "earlierComment").map(AlarmFormat::readAction)),
              time(node, "changed"),
              node.required("revision").asLong(),
              node.required("announced").asLong()));
    }
    return alarms;
  }

  private static OptionalDouble number(JsonNode node, String name) {
    return node.has(name)
        ? OptionalDouble.of(node.required(name).asDouble())
        : OptionalDouble.empty();
  }
}

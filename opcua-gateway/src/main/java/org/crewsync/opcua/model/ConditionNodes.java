package org.crewsync.opcua.model;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmChange;
import org.crewsync.opcua.event.AlarmTerms;
import org.crewsync.opcua.event.EventIds;
import org.crewsync.opcua.event.EventRouter;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.opcua.node.NodeBuilder;
import org.crewsync.supervision.CrewView;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.jspecify.annotations.Nullable;

/** An alarm as an AlarmConditionType: sets the standard's variables, and decides on events. */
final class ConditionNodes {
  private final CrewNamespace space;
  private final EventRouter events;
  private final BaseEventTypeNode node;
  private final String crew;
  private final String source;
  private final String path;

  private @Nullable ConditionState last;

  ConditionNodes(
      ModelContext model,
      String crew,
      String source,
      BaseEventTypeNode node,
      Supplier<Alarm> shown) {
    space = model.space();
    events = model.events();
    this.node = node;
    this.crew = crew;
    this.source = source;
    path = space.path(node.getNodeId());
    NodeBuilder builder = model.builder();
    builder.link(space.id(source), NodeIds.HasCondition, node.getNodeId());
    builder.component(
        path, NodeBuilder.standard(ConditionMethod.SHELVING), NodeIds.ShelvedStateMachineType, "");
    ConditionField.ALL.forEach(field -> field.build(builder, path));
    ConditionMethod.ALL.forEach(method -> method.offer(model, crew, path, shown));
  }

  void show(Alarm alarm, Optional<AlarmChange> change, CrewView view, Instant time) {
    ConditionState before = last;
    ConditionState now = ConditionState.after(before, space, source, path, alarm, change, view);
    if (now.equals(before)) {
      return;
    }
    last = now;
    for (ConditionField field : ConditionField.ALL) {
      String variable = path + "/" + field.path();
      space.setState(
          variable,
          variable.endsWith(ConditionField.STAMP)
              ? DataValues.of(
                  space.get(variable.substring(0, variable.lastIndexOf('/'))).sourceTime(), time)
              : field.read(now, time));
    }
    events.setRetained(crew, node, now.retain());
    boolean isNews = before == null || !before.eventId().equals(now.eventId());
    String user = change.map(AlarmChange::user).orElse("");
    if (isNews && AlarmTerms.isAnnounced(before != null && before.retain(), now.status(), user)) {
      events.fire(crew, node);
    }
  }

  /** Its rule is gone: takes it off clients' lists. */
  void retire(Instant time) {
    events.setRetained(crew, node, false);
    if (last != null && last.retain()) {
      space.set(path + "/EventId", DataValues.of(EventIds.random(), time));
      space.set(path + "/Time", DataValues.of(DataValues.time(time), time));
      space.set(path + "/Retain", DataValues.of(false, time));
      space.set(
          path + "/Message",
          DataValues.of(LocalizedText.english("The alarm's rule was removed"), time));
      events.fire(crew, node);
    }
  }
}

package org.crewsync.opcua.model;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmChange;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.series.Scope;
import org.crewsync.opcua.event.AlarmTerms;
import org.crewsync.opcua.node.BoundCommand;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.opcua.node.NodeBuilder;
import org.crewsync.opcua.node.Tag;
import org.crewsync.supervision.Command;
import org.crewsync.supervision.CrewView;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;

/** One alarm: its plain tags, and the Part 9 condition that they sit on. */
final class AlarmNodes {
  private final ModelContext model;

  /** The condition's, and for a pair's alarm that of a folder with the plain tags again. */
  private final List<String> paths;

  private final ConditionNodes condition;
  private volatile Alarm shown;
  private boolean fresh = true;
  private boolean shownStalled;

  AlarmNodes(ModelContext model, String crew, Alarm first) {
    this.model = model;
    shown = first;
    AlarmId id = first.id();
    paths = PlainAliases.with(crew + "/" + id.path());
    String source = id.scope().equals(Scope.CREW) ? crew : crew + "/" + id.scope();
    NodeBuilder builder = model.builder();
    CrewNamespace space = model.space();
    if (!space.has(source + "/alarms")) {
      builder.link(space.id(crew), NodeIds.HasEventSource, space.id(source));
    }
    BaseEventTypeNode node =
        builder.component(
            builder.folder(source, "alarms"),
            builder.ours(id.name()),
            space.id(AlarmTerms.TYPE),
            "");
    PlainAliases.of(source)
        .ifPresent(alias -> builder.folder(builder.folder(alias, "alarms"), id.name()));
    // Bound to what the tags show, so that a raising still on its way is not acknowledged unseen.
    BoundCommand acknowledge =
        new BoundCommand(
            crew,
            List.of(),
            inputs ->
                new Command.OnAlarm(
                    id,
                    new AlarmAction.Acknowledge(OptionalLong.of(shown.status().revision())),
                    ""));
    for (String path : paths) {
      ObjectTypes.buildAlarm(builder, path);
      model.commands().addWrite(space.id(path + "/AckCommand"), acknowledge);
      model.history().addActive(space.variable(path + "/Active"), crew, id);
    }
    condition = new ConditionNodes(model, crew, source, node, () -> shown);
  }

  /** Shows the alarm as it stands, or as a change left it. */
  void show(Alarm alarm, Optional<AlarmChange> change, CrewView view, Instant now) {
    // In a stall "not active" must not read as Good.
    boolean stalled = !view.judges(alarm);
    boolean moved = fresh || alarm.status().revision() != shown.status().revision();
    Instant time = moved && !stalled ? alarm.status().changed() : now;
    if (fresh || stalled != shownStalled || !alarm.equals(shown)) {
      shown = alarm;
      shownStalled = stalled;
      showTags(time);
    }
    condition.show(alarm, change, view, time);
    if (fresh) {
      fresh = false;
      paths.forEach(model.space()::reportBeneath);
    }
  }

  private void showTags(Instant time) {
    for (Tag<Alarm> tag : Tags.ALARM) {
      Object value = tag.value().apply(shown);
      DataValue stamped =
          shownStalled && value != null
              ? DataValues.of(value, StatusCodes.Uncertain_NoCommunicationLastUsableValue, time)
              : DataValues.of(value, time);
      paths.forEach(path -> model.space().setState(path + "/" + tag.name(), stamped));
    }
  }

  void remove(CrewView view) {
    condition.retire(view.time());
    CrewNamespace space = model.space();
    for (String path : paths) {
      model.commands().removeIf(id -> (space.path(id) + "/").startsWith(path + "/"));
      model.history().remove(space.id(path + "/Active"));
      space.remove(path);
    }
  }
}

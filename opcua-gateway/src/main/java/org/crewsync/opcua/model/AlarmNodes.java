package org.crewsync.opcua.model;

import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.series.Scope;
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

/** One alarm: its plain tags, and the Part 9 condition that they sit on. */
final class AlarmNodes {
  private final ModelContext model;
  private final String path;
  private final ConditionNodes condition;
  private volatile Alarm shown;
  private boolean fresh = true;

  AlarmNodes(ModelContext model, String crew, Alarm first) {
    this.model = model;
    shown = first;
    AlarmId id = first.id();
    path = crew + "/" + id.path();
    String source = id.scope().equals(Scope.CREW) ? crew : crew + "/" + id.scope();
    NodeBuilder builder = model.builder();
    if (!model.space().has(source + "/alarms")) {
      builder.link(model.space().id(crew), NodeIds.HasEventSource, model.space().id(source));
    }
    BaseEventTypeNode node =
        builder.component(
            builder.folder(source, "alarms"),
            builder.ours(id.name()),
            model.space().id(ObjectTypes.ALARM),
            "");
    ObjectTypes.buildAlarm(builder, path);
    condition = new ConditionNodes(model, crew, source, node, () -> shown);
    // Bound to what the tags show, so that a raising still on its way is not acknowledged unseen.
    model
        .commands()
        .addWrite(
            model.space().id(path + "/AckCommand"),
            new BoundCommand(
                crew,
                List.of(),
                inputs ->
                    new Command.OnAlarm(
                        id,
                        new AlarmAction.Acknowledge(OptionalLong.of(shown.status().revision())),
                        "")));
  }

  void show(Alarm alarm, CrewView view, boolean byPerson) {
    shown = alarm;
    // In a stall "not active" must not read as Good.
    boolean stalled = !view.judges(alarm);
    for (Tag<Alarm> tag : Tags.ALARM) {
      Object value = tag.value().apply(alarm);
      Instant time = tag.name().equals("WorstValue") ? view.time() : alarm.status().changed();
      model
          .space()
          .setState(
              path + "/" + tag.name(),
              stalled && value != null
                  ? DataValues.of(value, StatusCodes.Uncertain_NoCommunicationLastUsableValue, time)
                  : DataValues.of(value, time));
    }
    condition.show(alarm, view, byPerson);
    if (fresh) {
      fresh = false;
      model.space().reportBeneath(path);
    }
  }

  void remove(CrewView view) {
    condition.retire(view.time());
    CrewNamespace space = model.space();
    model.commands().removeIf(id -> (space.path(id) + "/").startsWith(path + "/"));
    space.remove(path);
  }
}

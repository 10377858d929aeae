package org.crewsync.opcua;

import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.series.Scope;
import org.crewsync.supervision.Command;
import org.crewsync.supervision.CrewView;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;

/** One alarm: its plain tags, and the Part 9 condition that they sit on. */
final class AlarmNodes {
  private final Site site;
  private final String path;
  private final Part9Condition condition;
  private volatile Alarm shown;
  private boolean fresh = true;

  AlarmNodes(Site site, String crew, Alarm first) {
    this.site = site;
    shown = first;
    AlarmId id = first.id();
    path = crew + "/" + id.path();
    String source = id.scope().equals(Scope.CREW) ? crew : crew + "/" + id.scope();
    NodeBuilder builder = site.builder();
    if (!site.space().has(source + "/alarms")) {
      builder.link(site.space().id(crew), NodeIds.HasEventSource, site.space().id(source));
    }
    BaseEventTypeNode node =
        builder.component(
            builder.folder(source, "alarms"),
            builder.ours(id.name()),
            site.space().id(Model.ALARM),
            "");
    Model.buildAlarm(builder, path);
    condition = new Part9Condition(site, crew, source, node, () -> shown);
    // Bound to what the tags show, so that a raising still on its way is not acknowledged unseen.
    site.actions()
        .addWrite(
            site.space().id(path + "/AckCommand"),
            new Action(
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
      site.space()
          .setState(
              path + "/" + tag.name(),
              stalled && value != null
                  ? Values.of(value, StatusCodes.Uncertain_NoCommunicationLastUsableValue, time)
                  : Values.of(value, time));
    }
    condition.show(alarm, view, byPerson);
    if (fresh) {
      fresh = false;
      site.space().reportBeneath(path);
    }
  }

  void remove(CrewView view) {
    condition.retire(view.time());
    CrewNamespace space = site.space();
    site.actions().removeIf(id -> (space.path(id) + "/").startsWith(path + "/"));
    space.remove(path);
  }
}

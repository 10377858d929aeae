package org.crewsync.opcua.model;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Scope;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.opcua.node.NodeBuilder;
import org.crewsync.opcua.node.Tag;
import org.crewsync.supervision.CrewState;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Notice;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/** One crew's part of the address space. */
final class CrewNodes {
  private final ModelContext model;
  private final CrewNamespace space;
  private final String crew;
  private final SeriesNodes series;
  private final Map<AlarmId, AlarmNodes> alarms = new LinkedHashMap<>();

  CrewNodes(ModelContext model, CrewView first) {
    this.model = model;
    space = model.space();
    crew = first.id();
    NodeBuilder builder = model.builder();
    builder
        .object(crew, builder.ours(crew), space.id(ObjectTypes.CREW), "")
        .setEventNotifier(ubyte(1));
    builder.link(NodeIds.Server, NodeIds.HasNotifier, space.id(crew));
    ObjectTypes.buildCrew(builder, crew);
    offer(CrewMethod.OF_CREW, crew, ObjectTypes.CREW, "");
    first.setup().plan().seats().forEach(seat -> buildMember(seat, first.start()));
    first.setup().series().forEach(each -> buildPair(each.scope(), first.start()));
    series = new SeriesNodes(model, crew, first.setup().series(), first.setup().plan().metrics());
  }

  void show(Notice notice) {
    CrewView view = notice.view();
    series.show(view);
    view.members().forEach(member -> showMember(member, view));
    notice
        .alarmChanges()
        .forEach(
            change -> nodesOf(change.alarm()).show(change.alarm(), view, !change.user().isEmpty()));
    view.alarms().forEach(alarm -> nodesOf(alarm).show(alarm, view, false));
    Set<AlarmId> gone = new HashSet<>(alarms.keySet());
    view.alarms().forEach(alarm -> gone.remove(alarm.id()));
    gone.forEach(id -> requireNonNull(alarms.remove(id)).remove(view));
    showAll(Tags.PHASE, view.phase().name(), view.time());
    showAll(Tags.STATE, view.state().toString(), view.time());
    showAll(List.of(Tags.WATCHING), view.watching().isWatching(), view.time());
    showAll(Tags.WATCH, view.watching(), view.time());
    for (Tag<CrewView> tag : Tags.CREW) {
      boolean unjudged =
          view.state() == CrewState.STALLED && tag.name().equals("UnacknowledgedAlarms");
      Object value = tag.value().apply(view);
      space.setState(
          crew + "/" + tag.name(),
          unjudged
              ? DataValues.of(
                  value, StatusCodes.Uncertain_NoCommunicationLastUsableValue, view.time())
              : DataValues.of(value, view.time()));
    }
  }

  Optional<SeriesNodes.Column> column(String path) {
    return series.column(path);
  }

  private <T> void showAll(List<Tag<T>> tags, T from, Instant time) {
    tags.forEach(
        tag ->
            space.setState(crew + "/" + tag.name(), DataValues.of(tag.value().apply(from), time)));
  }

  private AlarmNodes nodesOf(Alarm alarm) {
    return alarms.computeIfAbsent(alarm.id(), id -> new AlarmNodes(model, crew, alarm));
  }

  private void showMember(MemberStatus member, CrewView view) {
    String path = crew + "/" + member.id() + "/";
    boolean stalled = view.state() == CrewState.STALLED;

    for (Tag<MemberStatus> tag : Tags.MEMBER) {
      space.setState(path + tag.name(), unless(stalled, tag.value().apply(member), view.time()));
    }
    for (Tag<ClockStatus> tag : Tags.CLOCK) {
      space.setState(
          path + tag.name(),
          unless(stalled || member.isSilent(), tag.value().apply(member.clock()), view.time()));
    }
  }

  private static DataValue unless(boolean cutOff, @Nullable Object value, Instant time) {
    return cutOff
        ? DataValues.of(null, StatusCodes.Bad_NoCommunication, time)
        : DataValues.of(value, time);
  }

  private void buildMember(Seat seat, Instant start) {
    String path = buildScope(new Scope.Member(seat.id()), ObjectTypes.MEMBER, seat.label());
    ObjectTypes.buildMember(model.builder(), path);
    space.set(path + "/Label", DataValues.of(seat.label(), start));
    offer(CrewMethod.OF_MEMBER, path, ObjectTypes.MEMBER, seat.id());
  }

  private void buildPair(Scope scope, Instant start) {
    if (!space.has(crew + "/" + scope)) {
      boolean directed = scope instanceof Scope.Direction;
      String path = buildScope(scope, directed ? ObjectTypes.DIRECTION : ObjectTypes.PAIR, "");
      List<String> names = directed ? List.of("From", "To") : List.of("First", "Second");
      for (int i = 0; i < names.size(); i++) {
        model
            .builder()
            .plain(path, names.get(i), NodeIds.String, "")
            .setValue(DataValues.of(scope.members().get(i), start));
      }
    }
  }

  private String buildScope(Scope scope, String type, String description) {
    NodeBuilder builder = model.builder();
    NodeId node =
        builder
            .component(crew, builder.ours(scope.toString()), space.id(type), description)
            .getNodeId();
    return space.path(node);
  }

  private void offer(List<CrewMethod> methods, String path, String type, String member) {
    for (CrewMethod method : methods) {
      List<NodeId> ids =
          List.of(space.id(path + "/" + method.name()), space.id(type + "/" + method.name()));
      model.commands().addCall(List.of(space.id(path)), ids, method.action(crew, member));
    }
  }
}

package org.crewsync.opcua.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmChange;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Scope;
import org.crewsync.historian.CrewStatus;
import org.crewsync.historian.TimedStatus;
import org.crewsync.opcua.event.CrewEvents;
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
  private final CrewEvents events;
  private final Map<AlarmId, AlarmNodes> alarms = new LinkedHashMap<>();
  private Instant lastRunning;
  private long lastRunningNanos = System.nanoTime();

  CrewNodes(ModelContext model, CrewView first) {
    this.model = model;
    space = model.space();
    crew = first.id();
    events = new CrewEvents(space);
    lastRunning = first.time();
    NodeBuilder builder = model.builder();
    builder
        .object(crew, builder.ours(crew), space.id(ObjectTypes.CREW), "")
        .setEventNotifier(NodeBuilder.EVENTS_AND_THEIR_HISTORY);
    builder.link(NodeIds.Server, NodeIds.HasNotifier, space.id(crew));
    ObjectTypes.buildCrew(builder, crew);
    Tags.PHASE.forEach(tag -> addHistory(crew, tag, stored -> Optional.of(stored.phase())));
    Tags.STATE.forEach(
        tag -> addHistory(crew, tag, stored -> stored.crew().map(CrewStatus::state)));
    addHistory(crew, Tags.WATCHING, stored -> stored.crew().map(CrewStatus::watching));
    offer(CrewMethod.OF_CREW, crew, ObjectTypes.CREW, "");
    first.setup().plan().seats().forEach(seat -> buildMember(seat, first.start()));
    first.setup().series().forEach(each -> buildPair(each.scope(), first.start()));
    series = new SeriesNodes(model, crew, first.setup().series(), first.setup().plan().metrics());
  }

  void show(Notice notice) {
    CrewView view = notice.view();
    Instant now = presentTime(view);
    series.show(view, now);
    view.members().forEach(member -> showMember(member, view, now));
    notice.events().stream().filter(CrewEvents::isPlain).forEach(this::announce);
    for (AlarmChange change : notice.alarmChanges()) {
      nodesOf(change.alarm()).show(change.alarm(), Optional.of(change), view, now);
    }
    view.alarms().forEach(alarm -> nodesOf(alarm).show(alarm, Optional.empty(), view, now));
    Set<AlarmId> gone = new HashSet<>(alarms.keySet());
    view.alarms().forEach(alarm -> gone.remove(alarm.id()));
    gone.forEach(id -> requireNonNull(alarms.remove(id)).remove(view));
    showAll(Tags.PHASE, view.phase().name(), now);
    showAll(Tags.STATE, view.state().toString(), now);
    showAll(List.of(Tags.WATCHING), view.watching().isWatching(), now);
    showAll(Tags.WATCH, view.watching(), now);
    for (Tag<CrewView> tag : Tags.CREW) {
      boolean unjudged =
          view.state() == CrewState.STALLED && tag.name().equals("UnacknowledgedAlarms");
      Object value = tag.value().apply(view);
      space.setState(
          crew + "/" + tag.name(),
          unjudged
              ? DataValues.of(value, StatusCodes.Uncertain_NoCommunicationLastUsableValue, now)
              : DataValues.of(value, now));
    }
  }

  /** The crew's own time, which stands still in a stall, and so is carried on here. */
  private Instant presentTime(CrewView view) {
    if (view.state() != CrewState.STALLED) {
      lastRunning = view.time();
      lastRunningNanos = System.nanoTime();
      return lastRunning;
    }
    Instant carriedOn = lastRunning.plusNanos(System.nanoTime() - lastRunningNanos);
    return carriedOn.isAfter(view.time()) ? carriedOn : view.time();
  }

  private void announce(CrewEvent event) {
    if (event.kind() == CrewEvent.Kind.MARKER) {
      model.events().fireMarker(crew, events.plain(event));
    } else {
      model.events().fire(crew, events.plain(event));
    }
  }

  private <T> void addHistory(String parent, Tag<T> tag, Function<TimedStatus, Optional<T>> from) {
    model
        .history()
        .addStatus(
            space.variable(parent + "/" + tag.name()),
            crew,
            stored ->
                from.apply(stored)
                    .map(value -> DataValues.of(tag.value().apply(value), stored.time())));
  }

  private <T> void showAll(List<Tag<T>> tags, T from, Instant time) {
    tags.forEach(
        tag ->
            space.setState(crew + "/" + tag.name(), DataValues.of(tag.value().apply(from), time)));
  }

  private AlarmNodes nodesOf(Alarm alarm) {
    return alarms.computeIfAbsent(alarm.id(), id -> new AlarmNodes(model, crew, alarm));
  }

  private void showMember(MemberStatus member, CrewView view, Instant now) {
    String path = crew + "/" + member.id() + "/";
    boolean stalled = view.state() == CrewState.STALLED;

    space.setState(
        path + "WorkloadSites", DataValues.of(view.workloadSites().get(member.id()), now));
    for (Tag<MemberStatus> tag : Tags.MEMBER) {
      space.setState(path + tag.name(), unless(stalled, tag.value().apply(member), now));
    }
    for (Tag<ClockStatus> tag : Tags.CLOCK) {
      space.setState(
          path + tag.name(),
          unless(stalled || member.isSilent(), tag.value().apply(member.clock()), now));
    }
  }

  private static DataValue unless(boolean cutOff, @Nullable Object value, Instant time) {
    return cutOff
        ? DataValues.of(null, StatusCodes.Bad_NoCommunication, time)
        : DataValues.of(value, time);
  }

  private void buildMember(Seat seat, Instant start) {
    String path = buildScope(seat.id(), ObjectTypes.MEMBER, seat.label());
    ObjectTypes.buildMember(model.builder(), path);
    space.set(path + "/Label", DataValues.of(seat.label(), start));
    Function<TimedStatus, Optional<MemberStatus>> status =
        stored ->
            stored.members().stream()
                .filter(member -> member.id().equals(seat.id()))
                .findFirst()
                .map(MemberStatus::asOfNow);
    Tags.MEMBER.forEach(tag -> addHistory(path, tag, status));
    Tags.CLOCK.forEach(
        tag -> addHistory(path, tag, stored -> status.apply(stored).map(MemberStatus::clock)));
    offer(CrewMethod.OF_MEMBER, path, ObjectTypes.MEMBER, seat.id());
  }

  private void buildPair(Scope scope, Instant start) {
    for (String name : PlainAliases.with(scope.toString())) {
      if (space.has(crew + "/" + name)) {
        return;
      }
      boolean directed = scope instanceof Scope.Direction;
      String path = buildScope(name, directed ? ObjectTypes.DIRECTION : ObjectTypes.PAIR, "");
      List<String> names = directed ? List.of("From", "To") : List.of("First", "Second");
      for (int i = 0; i < names.size(); i++) {
        model
            .builder()
            .plain(path, names.get(i), NodeIds.String, "")
            .setValue(DataValues.of(scope.members().get(i), start));
      }
    }
  }

  private String buildScope(String name, String type, String description) {
    NodeBuilder builder = model.builder();
    NodeId node =
        builder.component(crew, builder.ours(name), space.id(type), description).getNodeId();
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

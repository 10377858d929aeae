package org.crewsync.opcua.history;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.AlarmRule;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.alarm.LifeCycle;
import org.crewsync.alarm.Transition;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.historian.History;
import org.crewsync.historian.NumberedEvent;
import org.crewsync.opcua.event.AlarmTerms;
import org.crewsync.opcua.event.ClientEventFilter;
import org.crewsync.opcua.event.CrewEvents;
import org.crewsync.opcua.event.DetachedEvent;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.supervision.CrewView;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEventFieldList;
import org.jspecify.annotations.Nullable;

/** ReadEvent (Part 11): the alarms, phases, baselines, markers and shifts of some crews. */
final class StoredEvents {
  private static final int EVENTS_A_READ = 1_000;

  /** An alarm's state is worked out from this many of its earlier transitions. */
  private static final int LOOK_BACK = 200;

  record Page(List<HistoryEventFieldList> events, @Nullable ByteString rest) {}

  private record Timed(long time, DetachedEvent event) {}

  private final History history;
  private final CrewNamespace space;
  private final List<CrewView> crews;
  private final ClientEventFilter filter;

  StoredEvents(
      History history, CrewNamespace space, List<CrewView> crews, ClientEventFilter filter) {
    this.history = history;
    this.space = space;
    this.crews = crews;
    this.filter = filter;
  }

  /**
   * A point holds the place to go on at, how many of its events were given, and how many are due.
   */
  Page read(
      HistoryCursor period,
      @Nullable ByteString point,
      String key,
      int most,
      BooleanSupplier inTime)
      throws UaException {
    long[] position =
        point == null
            ? new long[] {period.from(), 0, period.left()}
            : ContinuationPoints.decode(point, key, 3);
    ContinuationPoints.check(position[1] >= 0 && position[2] > 0);
    int direction = period.direction();
    long place = position[0];
    long given = position[1];
    long left = position[2];
    long size = Math.min(most, Math.min(period.pageSize(), left));
    List<HistoryEventFieldList> page = new ArrayList<>();
    do {
      long reached = period.to();
      List<Timed> events = new ArrayList<>();
      for (CrewView crew : crews) {
        List<CrewEvent> stored = stored(crew.id(), direction, place, period.to());
        if (stored.size() >= EVENTS_A_READ) {
          reached =
              Math.min(reached, direction * stored.get(stored.size() - 1).time().toEpochMilli());
        }
        if (direction < 0) {
          Collections.reverse(stored);
        }
        events.addAll(converted(crew, stored));
      }
      events.sort(Comparator.comparingLong(Timed::time));
      if (direction < 0) {
        Collections.reverse(events);
      }
      long passed = 0;
      for (Timed each : events) {
        long at = direction * each.time();
        if (at > reached || !filter.matches(each.event())) {
          continue;
        }
        if (at != place) {
          place = at;
          passed = 0;
          given = 0;
        }
        if (passed++ < given) {
          continue;
        }
        if (page.size() == size) {
          return new Page(
              page,
              size == left ? null : ContinuationPoints.encode(key, place, passed - 1, left - size));
        }
        page.add(new HistoryEventFieldList(filter.select(each.event())));
      }
      place = reached + 1;
      given = 0;
    } while (place <= period.to() && inTime.getAsBoolean());
    boolean done = place > period.to() || page.size() == left;
    return new Page(
        page, done ? null : ContinuationPoints.encode(key, place, 0, left - page.size()));
  }

  private List<CrewEvent> stored(String crew, int direction, long from, long to) {
    return history
        .events(
            crew,
            event -> CrewEvents.isPlain(event) || transition(event).isPresent(),
            Instant.ofEpochMilli(direction > 0 ? from : -to),
            Instant.ofEpochMilli((direction > 0 ? to : -from) + 1),
            direction < 0,
            EVENTS_A_READ)
        .stream()
        .map(NumberedEvent::event)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Those that a subscriber was sent, oldest first as they are given. */
  private List<Timed> converted(CrewView crew, List<CrewEvent> stored) {
    Map<AlarmId, AlarmStatus> statuses = statusesBefore(crew.id(), stored);
    CrewEvents events = new CrewEvents(space);
    List<Timed> converted = new ArrayList<>();
    for (CrewEvent event : stored) {
      long time = event.time().toEpochMilli();
      Optional<Transition> transition = transition(event);
      if (transition.isEmpty()) {
        converted.add(new Timed(time, events.plain(event)));
        continue;
      }
      AlarmId id = alarmOf(event);
      AlarmStatus before = statuses.get(id);
      AlarmStatus after = LifeCycle.replay(before, transition.get(), event.time());
      statuses.put(id, after);
      if (AlarmTerms.isAnnounced(
          before != null && AlarmTerms.isRetained(before), after, event.user())) {
        Optional<AlarmRule> rule =
            crew.alarms().stream()
                .filter(alarm -> alarm.id().equals(id))
                .map(Alarm::rule)
                .findFirst();
        converted.add(new Timed(time, events.alarm(event, transition.get(), after, rule)));
      }
    }
    return converted;
  }

  private Map<AlarmId, AlarmStatus> statusesBefore(String crew, List<CrewEvent> stored) {
    Map<AlarmId, Integer> wanted = new HashMap<>();
    stored.stream()
        .filter(event -> transition(event).isPresent())
        .forEach(event -> wanted.put(alarmOf(event), LOOK_BACK));
    Map<AlarmId, AlarmStatus> statuses = new HashMap<>();
    if (!wanted.isEmpty()) {
      List<NumberedEvent> earlier =
          history.events(
              crew,
              event ->
                  transition(event).isPresent()
                      && requireNonNullElse(
                              wanted.computeIfPresent(alarmOf(event), (id, left) -> left - 1), -1)
                          >= 0,
              Instant.MIN,
              stored.get(0).time(),
              true,
              LOOK_BACK * wanted.size());
      for (int i = earlier.size() - 1; i >= 0; i--) {
        CrewEvent event = earlier.get(i).event();
        statuses.compute(
            alarmOf(event),
            (id, before) ->
                LifeCycle.replay(before, transition(event).orElseThrow(), event.time()));
      }
    }
    return statuses;
  }

  /** Arming changes nothing that a condition shows. */
  private static Optional<Transition> transition(CrewEvent event) {
    return event.kind() != CrewEvent.Kind.ALARM
        ? Optional.empty()
        : Stream.of(Transition.values())
            .filter(known -> known != Transition.ARMED && known.toString().equals(event.state()))
            .findFirst();
  }

  private static AlarmId alarmOf(CrewEvent event) {
    return new AlarmId(Scope.parse(event.scope()), event.name());
  }
}

package org.crewsync.opcua.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.Transition;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.historian.History;
import org.crewsync.historian.NumberedEvent;
import org.crewsync.historian.Query;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.supervision.CrewView;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;

/**
 * An alarm's Active: its raisings and clearings, its value as each run began, and a gap after. A
 * purge can take a change away, so the time between two that do not alternate has no value.
 */
record AlarmActiveStore(History history, CrewView crew, AlarmId alarm) implements ValueStore {
  /** The journal is read after the view, and so may hold a change that the view lacks. */
  private static final Duration VIEW_LAG = Duration.ofSeconds(10);

  @Override
  public List<DataValue> values(long from, long to, boolean backward, int limit) {
    NavigableMap<Long, DataValue> all = new TreeMap<>();
    // From a millisecond earlier, since a change there can make the first one unknown.
    List<CrewEvent> changes = changesOfMilliseconds(from - 1, to, backward, limit + 1);
    for (int i = 0; i < changes.size(); i++) {
      CrewEvent change = changes.get(i);
      long time = change.time().toEpochMilli();
      Optional<CrewEvent> next =
          i + 1 < changes.size() ? Optional.of(changes.get(i + 1)) : changeAfter(time);
      all.put(time, DataValues.of(isRaising(change), change.time()));
      if (lacksAChange(Optional.of(change), next)) {
        all.put(time + 1, unknown(time + 1));
      }
    }
    List<Long> starts =
        history.runs(Query.ALL.withCrew(crew.id())).stream()
            .map(run -> run.start().toEpochMilli())
            .toList();
    int added = 0;
    for (int i = 0; i < starts.size() && added < limit; i++) {
      int run = backward ? starts.size() - 1 - i : i;
      long next = run + 1 < starts.size() ? starts.get(run + 1) : FAR;
      if (starts.get(run) < to && next > from) {
        for (DataValue edge : edges(starts.get(run), next)) {
          long time = ValueStore.timeOf(edge);
          added += time >= from && time < to && all.putIfAbsent(time, edge) == null ? 1 : 0;
        }
      }
    }
    return GapMarkingStore.page(all, from, to, backward, limit);
  }

  private List<DataValue> edges(long start, long nextStart) {
    List<DataValue> edges = new ArrayList<>();
    Optional<Long> first = update(start + 1, nextStart, false);
    first.ifPresent(time -> edges.add(valueAt(time)));
    if (nextStart < FAR) {
      Stream.concat(
              update(start + 1, nextStart, true).stream(),
              changes(start, nextStart, true, 1).stream()
                  .map(change -> change.time().toEpochMilli()))
          .max(Long::compare)
          .ifPresent(last -> edges.add(GapMarkingStore.gap(last + 1)));
    }
    return edges;
  }

  private DataValue valueAt(long time) {
    Optional<CrewEvent> before = changes(-FAR, time + 1, true, 1).stream().findFirst();
    return lacksAChange(before, changeAfter(time))
        ? unknown(time)
        : DataValues.of(
            before.filter(AlarmActiveStore::isRaising).isPresent(), Instant.ofEpochMilli(time));
  }

  /**
   * Whether the state that one change left is not the one that the next change, or the present,
   * found.
   */
  private boolean lacksAChange(Optional<CrewEvent> before, Optional<CrewEvent> after) {
    boolean leftActive = before.filter(AlarmActiveStore::isRaising).isPresent();
    if (after.isPresent()) {
      return leftActive == isRaising(after.get());
    }
    return before.filter(change -> change.time().plus(VIEW_LAG).isAfter(crew.time())).isEmpty()
        && crew.alarms().stream()
            .anyMatch(shown -> shown.id().equals(alarm) && shown.status().isActive() != leftActive);
  }

  private static DataValue unknown(long time) {
    return DataValues.of(null, StatusCodes.Bad_NoData, Instant.ofEpochMilli(time));
  }

  private Optional<CrewEvent> changeAfter(long time) {
    return changes(time + 1, FAR, false, 1).stream().findFirst();
  }

  /** Oldest first. Of the changes in one millisecond only the last is shown, so they count once. */
  private List<CrewEvent> changesOfMilliseconds(long from, long to, boolean backward, int count) {
    for (int asked = count; ; asked *= 2) {
      List<CrewEvent> changes = new ArrayList<>(changes(from, to, backward, asked));
      if (changes.size() < asked
          || changes.stream().map(CrewEvent::time).distinct().count() >= count) {
        if (backward) {
          Collections.reverse(changes);
        }
        return changes;
      }
    }
  }

  private Optional<Long> update(long from, long to, boolean last) {
    return history
        .statuses(crew.id(), Instant.ofEpochMilli(from), Instant.ofEpochMilli(to), last, 1)
        .stream()
        .findFirst()
        .map(status -> status.time().toEpochMilli());
  }

  private List<CrewEvent> changes(long from, long to, boolean backward, int limit) {
    return history
        .events(
            crew.id(),
            this::isChange,
            Instant.ofEpochMilli(from),
            Instant.ofEpochMilli(to),
            backward,
            limit)
        .stream()
        .map(NumberedEvent::event)
        .toList();
  }

  private boolean isChange(CrewEvent event) {
    return event.kind() == CrewEvent.Kind.ALARM
        && event.name().equals(alarm.name())
        && event.scope().equals(alarm.scope().toString())
        && (isRaising(event) || event.state().equals(Transition.CLEARED.toString()));
  }

  private static boolean isRaising(CrewEvent event) {
    return event.state().equals(Transition.RAISED.toString());
  }
}

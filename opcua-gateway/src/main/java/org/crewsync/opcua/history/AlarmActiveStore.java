package org.crewsync.opcua.history;

import java.time.Instant;
import java.util.ArrayList;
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
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;

/** An alarm's Active: its raisings and clearings, its value as each run began, and a gap after. */
record AlarmActiveStore(History history, String crew, AlarmId alarm) implements ValueStore {

  @Override
  public List<DataValue> values(long from, long to, boolean backward, int limit) {
    NavigableMap<Long, DataValue> all = new TreeMap<>();
    // Of the transitions in one millisecond only the last counts, so more may have to be read.
    for (int asked = limit; ; asked *= 2) {
      List<CrewEvent> changes = changes(from, to, backward, asked);
      for (int i = 0; i < changes.size(); i++) {
        CrewEvent change = changes.get(backward ? changes.size() - 1 - i : i);
        all.put(change.time().toEpochMilli(), DataValues.of(isRaising(change), change.time()));
      }
      if (changes.size() < asked || all.size() >= limit) {
        break;
      }
    }
    List<Long> starts =
        history.runs(Query.ALL.withCrew(crew)).stream()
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
    Instant at = Instant.ofEpochMilli(time);
    List<CrewEvent> before = changes(-FAR, time + 1, true, 1);
    if (!before.isEmpty()) {
      return DataValues.of(isRaising(before.get(0)), at);
    }
    List<CrewEvent> after = changes(time, FAR, false, 1);
    // A clearing with no raising before it: the raising has been erased.
    return after.isEmpty() || isRaising(after.get(0))
        ? DataValues.of(false, at)
        : DataValues.of(null, StatusCodes.Bad_NoData, at);
  }

  private Optional<Long> update(long from, long to, boolean last) {
    return history
        .statuses(crew, Instant.ofEpochMilli(from), Instant.ofEpochMilli(to), last, 1)
        .stream()
        .findFirst()
        .map(status -> status.time().toEpochMilli());
  }

  private List<CrewEvent> changes(long from, long to, boolean backward, int limit) {
    return history
        .events(
            crew,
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

package org.crewsync.opcua.history;

import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.crewsync.opcua.node.DataValues;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;

/**
 * Adds a Bad value where an update was due and none is stored, so that no trend is drawn across a
 * time when the daemon was down.
 *
 * @param hopAt the milliseconds between updates at a time, since an earlier run may have had
 *     another hop
 * @param now the crew's present time
 */
record GapMarkingStore(ValueStore stored, LongUnaryOperator hopAt, long now) implements ValueStore {

  static DataValue gap(long time) {
    return DataValues.of(null, StatusCodes.Bad_NoCommunication, Instant.ofEpochMilli(time));
  }

  @Override
  public List<DataValue> values(long from, long to, boolean backward, int limit) {
    NavigableMap<Long, DataValue> all = new TreeMap<>();
    Consumer<DataValue> add = value -> all.put(ValueStore.timeOf(value), value);
    List<DataValue> within = stored.values(from, to, backward, limit);
    within.forEach(add);
    boolean reachesStart = !backward || within.size() < limit;
    boolean reachesEnd = backward || within.size() < limit;
    if (reachesStart) {
      stored.lastBefore(from).ifPresent(add);
    }
    if (reachesEnd) {
      stored.firstFrom(to).ifPresent(add);
    }
    List<Long> times = List.copyOf(all.keySet());
    for (int i = 0; i < times.size(); i++) {
      long time = times.get(i);
      long next = i + 1 < times.size() ? times.get(i + 1) : reachesEnd && time < to ? now : time;
      long hop = hopAt.applyAsLong(time);
      if (next - time > hop + hop / 2) {
        add.accept(gap(time + hop));
      }
    }
    return page(all, from, to, backward, limit);
  }

  static List<DataValue> page(
      NavigableMap<Long, DataValue> all, long from, long to, boolean backward, int limit) {
    NavigableMap<Long, DataValue> period = all.subMap(from, true, Math.max(from, to), false);
    return (backward ? period.descendingMap() : period).values().stream().limit(limit).toList();
  }
}

package org.crewsync.opcua.history;

import java.util.List;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;

/** ReadAtTime (Part 11): a value for each time, in the order asked. */
record ValuesAtTimes(ValueStore store, Interpolation interpolation, List<DateTime> times)
    implements ComputedValues {

  @Override
  public long size() {
    return times.size();
  }

  @Override
  public List<DataValue> from(long position, int most) {
    long time = times.get((int) position).getJavaTime();
    DataValue before = store.lastBefore(time + 1).orElse(null);
    boolean exact = before != null && ValueStore.timeOf(before) == time;
    return List.of(
        interpolation.at(
            time, before, before == null || exact ? null : store.firstFrom(time + 1).orElse(null)));
  }
}

package org.crewsync.opcua.history;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;

/** One variable's stored values, no two of which share a millisecond. */
@FunctionalInterface
public interface ValueStore {
  /** Further from 1970 than any DateTime, in milliseconds. */
  long FAR = 1L << 50;

  /** Up to {@code limit} values with {@code from <= time < to}, in Unix milliseconds. */
  List<DataValue> values(long from, long to, boolean backward, int limit);

  default Optional<DataValue> lastBefore(long time) {
    return values(-FAR, time, true, 1).stream().findFirst();
  }

  default Optional<DataValue> firstFrom(long time) {
    return values(time, FAR, false, 1).stream().findFirst();
  }

  static long timeOf(DataValue value) {
    return requireNonNull(value.sourceTime()).getJavaTime();
  }
}

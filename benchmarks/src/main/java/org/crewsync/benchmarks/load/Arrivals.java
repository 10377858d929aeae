package org.crewsync.benchmarks.load;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;

/** How long after their window's end values came, for the windows that end within a period. */
final class Arrivals {
  private static final int LONGEST_MILLIS = 60_000;

  private final long from;
  private final long until;
  private final AtomicLongArray byMillis = new AtomicLongArray(LONGEST_MILLIS + 1);
  private final LongAdder bad = new LongAdder();

  Arrivals(Instant from, Duration length) {
    this.from = from.toEpochMilli();
    until = from.plus(length).toEpochMilli();
  }

  void note(DataValue value, long nowMillis) {
    DateTime time = value.getSourceTime();
    long windowEnd = time == null ? Long.MIN_VALUE : time.getJavaTime();
    if (windowEnd >= from && windowEnd < until) {
      byMillis.incrementAndGet((int) Math.max(0, Math.min(LONGEST_MILLIS, nowMillis - windowEnd)));
      if (value.getStatusCode().isBad()) {
        bad.increment();
      }
    }
  }

  long count() {
    long count = 0;
    for (int millis = 0; millis <= LONGEST_MILLIS; millis++) {
      count += byMillis.get(millis);
    }
    return count;
  }

  /** Those that came as "no value". */
  long bad() {
    return bad.sum();
  }

  /** The delay within which this share of them came. */
  int millis(double share) {
    long wanted = (long) Math.ceil(share * count());
    int millis = 0;
    for (long seen = byMillis.get(0); seen < wanted; seen += byMillis.get(millis)) {
      millis++;
    }
    return millis;
  }
}

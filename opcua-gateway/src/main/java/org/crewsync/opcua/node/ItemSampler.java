package org.crewsync.opcua.node;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.jspecify.annotations.Nullable;

/**
 * Samples one monitored item no more often than its interval (Part 4, 5.12.1.2), without polling: a
 * change is taken at once if the interval has passed, and otherwise the latest is taken when it
 * has.
 */
final class ItemSampler {
  private final DataItem item;
  private final ScheduledExecutorService timer;
  private final boolean ofWholeValue;
  private long sampledNanos;
  private @Nullable DataValue waiting;
  private @Nullable Future<?> due;

  ItemSampler(DataItem item, ScheduledExecutorService timer) {
    this.item = item;
    this.timer = timer;
    ReadValueId asked = item.getReadValueId();
    ofWholeValue =
        AttributeId.Value.isEqual(asked.getAttributeId())
            && (asked.getIndexRange() == null || asked.getIndexRange().isEmpty())
            && (asked.getDataEncoding() == null || asked.getDataEncoding().isNull());
  }

  DataItem item() {
    return item;
  }

  /** Whether it asks for the value as it stands, which is the same for every session. */
  boolean isOfWholeValue() {
    return ofWholeValue;
  }

  synchronized void offer(DataValue value, long nowNanos) {
    long early = (long) (item.getSamplingInterval() * 1e6) - Math.max(0, nowNanos - sampledNanos);
    if (early <= 0) {
      take(value, nowNanos);
      return;
    }
    waiting = value;
    if (due == null) {
      due = timer.schedule(this::takeWaiting, early, TimeUnit.NANOSECONDS);
    }
  }

  /** Takes a sample now, from which the next interval counts. */
  synchronized void restart(DataValue value) {
    take(value, System.nanoTime());
  }

  private void take(DataValue value, long nowNanos) {
    stop();
    sampledNanos = nowNanos;
    if (item.isSamplingEnabled()) {
      item.setValue(value);
    }
  }

  synchronized void stop() {
    if (due != null) {
      due.cancel(false);
    }
    due = null;
    waiting = null;
  }

  private synchronized void takeWaiting() {
    if (waiting != null) {
      restart(waiting);
    }
  }
}

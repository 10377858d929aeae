package org.crewsync.historian.writing;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Waits on a monitor, in real time whatever clock the historian was given. */
public final class MonitorWait {
  private MonitorWait() {}

  /** The caller holds the monitor. Returns whether the condition came true within the limit. */
  public static boolean until(Object monitor, BooleanSupplier condition, Duration limit)
      throws InterruptedException {
    long start = System.nanoTime();
    long nanos = TimeUnit.NANOSECONDS.convert(limit);
    while (!condition.getAsBoolean()) {
      long left = nanos - (System.nanoTime() - start);
      if (left <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(monitor, left);
    }
    return true;
  }
}

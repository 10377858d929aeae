package org.crewsync.testkit;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Keeps a virtual clock from running ahead of real threads. */
public final class Lockstep {
  private Lockstep() {}

  /** Waits up to a minute. Unlike Awaitility, it is cheap enough to call at each of many steps. */
  public static void until(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError("Gave up waiting until " + what);
      }
      LockSupport.parkNanos(1_000_000);
    }
  }
}

package org.crewsync.supervision;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts and ends this module's threads. */
final class Threads {
  private static final Logger LOG = LoggerFactory.getLogger(Threads.class);
  private static final long PATIENCE_MILLIS = 5_000;

  /** A thread's work, which an interrupt ends. */
  @FunctionalInterface
  interface Work {
    void run() throws InterruptedException;
  }

  private Threads() {}

  static Thread start(String name, Work work) {
    Thread thread = create(name, runnable(work));
    thread.start();
    return thread;
  }

  static Runnable runnable(Work work) {
    return () -> {
      try {
        work.run();
      } catch (InterruptedException stopped) {
        LOG.debug("{} was interrupted", Thread.currentThread().getName());
      }
    };
  }

  private static Thread create(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * A thread that exists only while it has work. What finds no room among the waiting is dropped.
   */
  static ExecutorService onDemand(String name, int mostWaiting) {
    return new ThreadPoolExecutor(
        0,
        1,
        PATIENCE_MILLIS,
        TimeUnit.MILLISECONDS,
        new ArrayBlockingQueue<>(mostWaiting),
        work -> create(name, work),
        new ThreadPoolExecutor.DiscardPolicy());
  }

  /** Waits for a thread that has been told to stop, and interrupts it if it does not. */
  static void join(Thread thread) {
    try {
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    thread.interrupt();
  }
}

package org.crewsync.acquisition;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts and ends threads. None of them keeps the program from ending. */
public final class Threads {
  private static final Logger LOG = LoggerFactory.getLogger(Threads.class);
  private static final long PATIENCE_MILLIS = 5_000;

  /** A thread's work, which an interrupt ends. */
  @FunctionalInterface
  public interface Work {
    void run() throws InterruptedException;
  }

  private Threads() {}

  public static Thread start(String name, Work work) {
    Thread thread = create(name, runnable(work));
    thread.start();
    return thread;
  }

  public static Runnable runnable(Work work) {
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
  public static ExecutorService onDemand(String name, int mostWaiting) {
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
  public static void stop(Thread thread) {
    join(thread, PATIENCE_MILLIS);
    thread.interrupt();
  }

  /** Waits for the thread, if there is one; 0 ms is for as long as it takes. */
  public static void join(@Nullable Thread thread, long millis) {
    try {
      if (thread != null) {
        thread.join(millis);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

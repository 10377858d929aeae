package org.crewsync.supervision;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.crewsync.acquisition.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands notices to one output on a thread of its own, so that a slow output delays only itself. */
public final class Subscription implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);
  private static final int MOST_WAITING = 1_024;

  private final Deque<Notice> waiting = new ArrayDeque<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Consumer<Notice> output;
  private final Consumer<Subscription> onClose;
  private final Thread thread;
  private boolean closed;

  Subscription(String name, Consumer<Notice> output, Consumer<Subscription> onClose) {
    this.output = output;
    this.onClose = onClose;
    thread = Threads.start("output-" + name, this::deliver);
  }

  synchronized void offer(Notice notice) {
    if (waiting.size() >= MOST_WAITING) {
      makeRoom();
    }
    counts.merge(notice.view().id(), 1, Integer::sum);
    waiting.addLast(notice);
    notifyAll();
  }

  /**
   * The crew with the most waiting gives way, so that a fast replay cannot crowd out a live crew.
   * Its oldest notice without events goes first: the next view makes up for it.
   */
  private void makeRoom() {
    String busiest = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    Predicate<Notice> its = notice -> notice.view().id().equals(busiest);
    if (!dropOldest(its.and(Notice::isRoutine))) {
      dropOldest(its);
    }
    counts.merge(busiest, -1, Integer::sum);
  }

  private boolean dropOldest(Predicate<Notice> which) {
    for (Iterator<Notice> oldest = waiting.iterator(); oldest.hasNext(); ) {
      if (which.test(oldest.next())) {
        oldest.remove();
        return true;
      }
    }
    return false;
  }

  private void deliver() throws InterruptedException {
    for (Notice notice = next(); notice != null; notice = next()) {
      try {
        output.accept(notice);
      } catch (RuntimeException fault) {
        LOG.error("An output failed on a notice of {}", notice.view().id(), fault);
      }
    }
  }

  private synchronized @Nullable Notice next() throws InterruptedException {
    while (waiting.isEmpty() && !closed) {
      wait();
    }
    Notice notice = waiting.pollFirst();
    if (notice != null) {
      counts.merge(notice.view().id(), -1, Integer::sum);
    }
    return notice;
  }

  /** Delivers what is waiting, then stops. */
  @Override
  public void close() {
    onClose.accept(this);
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    Threads.stop(thread);
  }
}

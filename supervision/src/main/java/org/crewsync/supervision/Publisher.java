package org.crewsync.supervision;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.crewsync.acquisition.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Passes one crew's notices on once the journal has them, so that a kill cannot lose what was
 * shown. If the journal is slow or broken they go out all the same, a little later.
 */
final class Publisher implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);
  private static final Duration LIVE_PATIENCE = Duration.ofSeconds(1);
  private static final Duration REPLAY_PATIENCE = Duration.ofSeconds(10);
  private static final int MOST_WAITING = 64;
  private static final long POLL_MILLIS = 200;

  private record Pending(
      Notice notice, CompletableFuture<Void> stored, long deadlineNanos, Runnable then) {}

  private final BlockingQueue<Pending> pending = new ArrayBlockingQueue<>(MOST_WAITING);
  private final Duration patience;
  private final Consumer<Notice> outputs;
  private final Thread thread;
  private volatile boolean closing;

  Publisher(String crew, boolean canWait, Consumer<Notice> outputs) {
    this.patience = canWait ? REPLAY_PATIENCE : LIVE_PATIENCE;
    this.outputs = outputs;
    thread = Threads.start("publish-" + crew, this::passOn);
  }

  /** Blocks only when far ahead of the journal, which holds a full-speed replay to its pace. */
  void submit(Notice notice, CompletableFuture<Void> stored, Runnable then)
      throws InterruptedException {
    pending.put(new Pending(notice, stored, System.nanoTime() + patience.toNanos(), then));
  }

  private void passOn() throws InterruptedException {
    while (!closing || !pending.isEmpty()) {
      Pending next = pending.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (next != null) {
        try {
          next.stored().get(next.deadlineNanos() - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException notStored) {
          LOG.debug("Publishing what is not stored yet", notStored); // StorageFailure tells of it.
        }
        outputs.accept(next.notice());
        next.then().run();
      }
    }
  }

  @Override
  public void close() {
    closing = true;
    Threads.stop(thread);
  }
}

package org.crewsync.supervision;

import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.crewsync.acquisition.HostClock;

/**
 * The one way into a crew's thread. Each sender has its own bound, so none can crowd out another.
 */
final class Inbox {

  /** Work for the crew's thread, and when it arrived on the host's clock. */
  record Message(double arrival, Consumer<CrewMonitor> work) {}

  private final HostClock clock;
  private final BlockingQueue<Message> messages = new LinkedBlockingQueue<>();

  Inbox(HostClock clock) {
    this.clock = clock;
  }

  /** A sender that may have work of at most this total weight waiting. */
  Sender sender(int capacity) {
    return new Sender(capacity);
  }

  double now() {
    return clock.seconds();
  }

  /** The next message, or after so many seconds one that only tells the time. */
  Message next(double seconds) throws InterruptedException {
    Message message = messages.poll((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
    if (message != null) {
      return message;
    }
    // The clock first, so that time never overtakes what came while this thread was not running.
    double now = clock.seconds();
    return Objects.requireNonNullElse(messages.poll(), new Message(now, monitor -> {}));
  }

  /** One bounded way in. */
  final class Sender {
    private final Semaphore room;

    private Sender(int capacity) {
      room = new Semaphore(capacity);
    }

    /** Never blocks. False if there is no room. */
    boolean offer(int weight, Consumer<CrewMonitor> work) {
      return room.tryAcquire(weight)
          && messages.add(
              new Message(
                  clock.seconds(),
                  monitor -> {
                    room.release(weight);
                    work.accept(monitor);
                  }));
    }
  }
}

package org.crewsync.historian.forwarding;

import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.crewsync.core.Text;
import org.crewsync.historian.influx.InfluxClient;
import org.crewsync.historian.influx.InfluxFailure;
import org.crewsync.historian.journal.Journal;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.writing.MonitorWait;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that keeps InfluxDB up with the journal, and backs off while it cannot. */
public final class Forwarder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Forwarder.class);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);
  private static final Duration LAST_CHANCE = Duration.ofSeconds(2);

  /** A request ends in a commit that holds up the crews' own, so many crews share one. */
  private static final Duration GATHERING = Duration.ofMillis(500);

  private final Journal journal;
  private final InfluxClient client;
  private final InfluxSender sender;
  private final Thread thread = new Thread(this::run, "historian-influxdb");
  private Duration retryAfter = Duration.ZERO;
  private long awaitedSeq;
  private volatile String problem = "";
  private volatile boolean closed;

  public Forwarder(Journal journal, InfluxClient client) {
    this.journal = journal;
    this.client = client;
    sender = new InfluxSender(journal, client);
  }

  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  /** Why the latest attempt failed; empty if it did not. */
  public String problem() {
    return problem;
  }

  /** Says that the journal's progress may have changed. */
  public synchronized void wake() {
    notifyAll();
  }

  /** Waits until InfluxDB has all that is in the journal now. */
  public synchronized boolean awaitCaughtUp(Duration limit) throws InterruptedException {
    long goal = hurry();
    return MonitorWait.until(this, () -> !isBehind(goal), limit);
  }

  @Override
  public void close() {
    try {
      hurry();
      waitFor(() -> !isOwed() || !problem.isEmpty(), LAST_CHANCE);
      stop();
      thread.join(LAST_CHANCE.toMillis());
    } catch (InterruptedException e) {
      stop();
      Thread.currentThread().interrupt();
    }
    if (isOwed()) {
      LOG.warn(
          "Up to {} points wait in the journal, and go to InfluxDB after the next start",
          journal.progress().waiting());
    }
  }

  private void stop() {
    closed = true;
    client.close();
    wake();
  }

  private void run() {
    Duration pause = FIRST_PAUSE;
    try {
      while (!closed) {
        if (!waitFor(() -> closed || isOwed(), LONGEST_PAUSE) || closed) {
          continue;
        }
        long goal = journal.progress().nextSeq();
        if (attempt()) {
          pause = FIRST_PAUSE;
          waitFor(() -> closed || isBehind(Math.max(goal, awaitedSeq)), GATHERING);
        } else {
          waitFor(() -> closed, Collections.max(List.of(pause, retryAfter)));
          pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean attempt() {
    String failure = "";
    retryAfter = Duration.ZERO;
    try {
      sender.deliverNext();
    } catch (InfluxFailure e) {
      failure = client.describe(e);
      retryAfter = e.retryAfter();
    } catch (SQLException e) {
      failure = "the journal cannot be used: " + Sql.explain(e);
    } catch (RuntimeException e) {
      failure = Text.oneLine(e.toString());
    }
    if (!closed && !failure.equals(problem)) {
      if (failure.isEmpty()) {
        LOG.info("Forwarding to InfluxDB works again");
      } else {
        LOG.warn("Forwarding waits, and the journal keeps the points. {}", failure);
      }
    }
    problem = failure;
    wake();
    return failure.isEmpty();
  }

  /** Has all that is in the journal now sent at once, and returns where that ends. */
  private synchronized long hurry() {
    awaitedSeq = journal.progress().nextSeq();
    notifyAll();
    return awaitedSeq;
  }

  private boolean isBehind(long seq) {
    Journal.Progress now = journal.progress();
    return now.deletions() > 0 || now.oldestUnsentSeq() < Math.min(seq, now.nextSeq());
  }

  private boolean isOwed() {
    Journal.Progress progress = journal.progress();
    return progress.waiting() > 0 || progress.deletions() > 0;
  }

  private synchronized boolean waitFor(BooleanSupplier condition, Duration limit)
      throws InterruptedException {
    return MonitorWait.until(this, condition, limit);
  }
}

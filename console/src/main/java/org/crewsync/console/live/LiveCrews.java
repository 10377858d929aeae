package org.crewsync.console.live;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.crewsync.console.http.Json;
import org.crewsync.core.InputException;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Notice;
import org.crewsync.supervision.Subscription;
import org.crewsync.supervision.Supervision;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Each crew's latest view, and nothing older. Streams come and take it at their own pace, so a slow
 * one costs no memory and delays nobody.
 */
public final class LiveCrews implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LiveCrews.class);

  /** A view, turned into JSON at most once, by the first stream that wants it. */
  final class Snapshot {
    private final CrewView view;
    private final Map<String, String> fields = new LinkedHashMap<>();

    private Snapshot(CrewView view) {
      this.view = view;
    }

    /** The JSON text of each of the crew's fields. */
    synchronized Map<String, String> fields() {
      if (fields.isEmpty()) {
        describe(view).fields().forEach((name, value) -> fields.put(name, Json.text(value)));
      }
      return fields;
    }
  }

  private final Map<String, Snapshot> latest = new ConcurrentHashMap<>();
  private final Map<String, CrewFindings> findings = new HashMap<>();
  private final Map<String, CrewJson> forms = new HashMap<>();
  private final Subscription subscription;
  private long changes;
  private volatile boolean closed;

  public LiveCrews(Supervision supervision) {
    for (CrewView view : supervision.layout()) {
      CrewFindings found = new CrewFindings(view.setup().plan().metrics());
      try {
        found.recall(supervision.historyForFace(), view);
      } catch (InputException unreadable) {
        LOG.warn("{}'s last verdict cannot be shown: {}", view.id(), unreadable.getMessage());
      }
      findings.put(view.id(), found);
      forms.put(view.id(), new CrewJson(view.setup()));
      latest.put(view.id(), new Snapshot(view));
    }
    subscription = supervision.subscribe("console", this::accept);
  }

  public Json describe(CrewView view) {
    return requireNonNull(forms.get(view.id())).of(view, requireNonNull(findings.get(view.id())));
  }

  Snapshot latest(String crew) {
    return requireNonNull(latest.get(crew));
  }

  /** Waits until the count of changes is not {@code seen}, at most for a time, and returns it. */
  synchronized long awaitChange(long seen, Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (changes == seen && !closed && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return changes;
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    subscription.close();
    closed = true;
    announce();
  }

  private void accept(Notice notice) {
    requireNonNull(findings.get(notice.view().id())).accept(notice);
    latest.put(notice.view().id(), new Snapshot(notice.view()));
    announce();
  }

  private synchronized void announce() {
    changes++;
    notifyAll();
  }
}

package org.crewsync.supervision;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crewsync.acquisition.Source;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SourceEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signal from devices, in the host's time. */
final class LiveInput extends CrewInput {
  private static final Logger LOG = LoggerFactory.getLogger(LiveInput.class);

  /** About 16 MB, or four minutes of 8 channels at 1 kHz. */
  private static final int VALUES_WAITING = 2_000_000;

  private static final int OTHER_EVENTS_WAITING = 1_000;
  private static final int VALUES_A_BLOCK_COSTS = 32;
  private static final double REST_SECONDS = 0.05;
  private static final long STEP_MILLIS = Grid.duration(Pipeline.STEP).toMillis();

  private final Map<String, Source> sources;
  private final Map<String, String> lastLogged = new HashMap<>();
  private double origin;
  private volatile double lastOverflow = Double.NEGATIVE_INFINITY;

  LiveInput(Map<String, Source> sources) {
    this.sources = sources;
  }

  /**
   * An update replaces a stored one of the same time. So after the clock was set back, the run
   * starts a few milliseconds off the steps of those that it overlaps.
   */
  @Override
  Instant startFor(double now, Duration stagger, Function<Instant, List<Instant>> runsAfter) {
    Instant start = Instant.ofEpochSecond((long) Math.ceil(now)).plus(stagger);
    List<Long> taken =
        runsAfter.apply(start).stream().map(other -> other.toEpochMilli() % STEP_MILLIS).toList();
    for (long tried = 0;
        tried < STEP_MILLIS && taken.contains(start.toEpochMilli() % STEP_MILLIS);
        tried++) {
      start = start.plusMillis(1);
    }
    return start;
  }

  @Override
  void begin(Inbox inbox, Instant start, double now) {
    origin = start.toEpochMilli() / 1e3;
    sources.forEach((member, source) -> source.start(sink(inbox, member)));
  }

  private Consumer<SourceEvent> sink(Inbox inbox, String member) {
    Inbox.Sender samples = inbox.sender(VALUES_WAITING);
    Inbox.Sender extras = inbox.sender(OTHER_EVENTS_WAITING);
    Inbox.Sender connections = inbox.sender(OTHER_EVENTS_WAITING);
    return event -> {
      Consumer<CrewMonitor> work = monitor -> deliver(monitor, member, event.shifted(-origin));
      boolean taken;
      if (event instanceof SourceEvent.Samples given) {
        taken =
            samples.offer(
                VALUES_A_BLOCK_COSTS
                    + given.block().size() * (given.block().microvolts().length + 1),
                work);
      } else {
        boolean connection =
            event instanceof SourceEvent.Opened || event instanceof SourceEvent.Closed;
        taken = (connection ? connections : extras).offer(1, work);
      }
      if (!taken) {
        lastOverflow = inbox.now();
      }
    };
  }

  private void deliver(CrewMonitor monitor, String member, SourceEvent event) {
    try {
      monitor.accept(member, event);
      if (event instanceof SourceEvent.Opened opened) {
        logOnce(member, "connected to " + opened.stream().name());
      } else if (event instanceof SourceEvent.Closed closed) {
        logOnce(member, closed.cause());
      }
    } catch (InputException unusable) {
      logOnce(member, String.valueOf(unusable.getMessage()));
    }
  }

  /** A source that retries for months would otherwise fill the log. */
  private void logOnce(String member, String news) {
    if (!news.equals(lastLogged.put(member, news))) {
      LOG.info("{}: {}", member, Text.oneLine(news));
    }
  }

  @Override
  double advance(CrewMonitor monitor, double now) {
    monitor.advanceTo(now - origin);
    return REST_SECONDS;
  }

  @Override
  boolean canWait() {
    return false;
  }

  @Override
  double lastOverflow() {
    return lastOverflow;
  }

  @Override
  public void close() {
    sources.values().forEach(Source::close);
  }
}

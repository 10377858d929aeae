package org.crewsync.supervision;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.core.InputException;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.signal.Grid;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signal from a feed, paced by the host's clock. */
final class ReplayInput extends CrewInput {
  private static final Logger LOG = LoggerFactory.getLogger(ReplayInput.class);
  private static final double LONGEST_REST_SECONDS = 0.25;

  private final CrewFeed feed;
  private final double speed;
  private final double skip;
  private double delay;
  private double began;
  private double reached;
  private double endedAt = Double.NaN;
  private int warningsLogged;
  private volatile Optional<InputException> failure = Optional.empty();

  ReplayInput(CrewFeed feed, double speed, double skip) {
    this.feed = feed;
    this.speed = speed;
    this.skip = skip;
  }

  @Override
  Instant startFor(double now, Duration stagger, Function<Instant, List<Instant>> runsAfter) {
    delay = Durations.seconds(stagger) / speed;
    return feed.start().orElse(Instant.ofEpochMilli((long) ((now + delay - skip) * 1e3)));
  }

  @Override
  void begin(Inbox inbox, Instant start, double now) {
    began = now + delay;
    logWarnings();
  }

  @Override
  double advance(CrewMonitor monitor, double now) {
    if (!Double.isNaN(endedAt)) {
      monitor.linger(Duration.ofMillis((long) (Math.max(0, now - endedAt) * 1e3)));
      return LONGEST_REST_SECONDS;
    }
    double early = (reached + Grid.seconds(Pipeline.STEP) - skip) / speed - (now - began);
    if (early > 0) {
      return Math.min(early, LONGEST_REST_SECONDS);
    }
    OptionalDouble next = OptionalDouble.empty();
    try {
      next = feed.next(monitor::accept);
      next.ifPresent(monitor::advanceTo);
    } catch (InputException unreadable) {
      LOG.error("The replay stops: {}", unreadable.getMessage());
      failure = Optional.of(unreadable);
    }
    reached = next.orElse(reached);
    if (next.isEmpty()) {
      monitor.finish(reached);
      endedAt = now;
      logWarnings();
      LOG.info("The replay has ended after {} s", Math.round(reached));
    }
    return 0;
  }

  private void logWarnings() {
    List<String> warnings = feed.warnings();
    warnings.stream().skip(warningsLogged).forEach(warning -> LOG.warn("{}", warning));
    warningsLogged = warnings.size();
  }

  @Override
  boolean canWait() {
    return true;
  }

  @Override
  Optional<InputException> failure() {
    return failure;
  }

  @Override
  public void close() {
    feed.close();
  }
}

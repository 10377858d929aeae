package org.crewsync.benchmarks.endurance;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.SourceEvent;

/**
 * A feed that moves the daemon's clock, plays only as far as it is told, and keeps its last
 * minutes.
 */
final class HeldFeed implements CrewFeed {
  /** Long enough for a filter to forget where it began, and for {@code isc} to learn a crew. */
  static final int KEPT_SECONDS = 600;

  /** While it is held, the crew's thread is let go this often, to take commands. */
  private static final long TURN_MILLIS = 10;

  /** The usual hop. A finer clock would only make the crew announce itself more often. */
  private static final int CLOCK_STEP_SECONDS = 4;

  private record Delivery(double from, String member, SourceEvent event) {}

  private final CrewFeed feed;
  private final Instant start;
  private final Map<String, SourceEvent> openings = new LinkedHashMap<>();
  private final Deque<Delivery> kept = new ArrayDeque<>();
  private volatile double reached;
  private double goal;
  private boolean held;

  HeldFeed(CrewFeed feed, Instant start) {
    this.feed = feed;
    this.start = start;
  }

  /** Unix seconds. */
  double clock() {
    return start.getEpochSecond() + CLOCK_STEP_SECONDS * Math.ceil(reached / CLOCK_STEP_SECONDS);
  }

  /** Returns once the crew has taken this much, and is waiting for more. */
  synchronized void playTo(Duration elapsed) throws InterruptedException {
    goal = (double) elapsed.toSeconds();
    held = false;
    notifyAll();
    while (!held) {
      wait();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // The crew's own loop comes back here.
  private synchronized boolean holdsOn() {
    if (reached < goal) {
      return false;
    }
    held = true;
    notifyAll();
    try {
      wait(TURN_MILLIS);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
    return true;
  }

  @Override
  public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
    if (holdsOn()) {
      return OptionalDouble.of(reached);
    }
    OptionalDouble next =
        feed.next(
            (member, event) -> {
              if (event instanceof SourceEvent.Opened) {
                openings.put(member, event);
              } else {
                kept.add(new Delivery(reached, member, event));
              }
              sink.accept(member, event);
            });
    reached = next.orElse(reached);
    while (kept.getFirst().from() < reached - KEPT_SECONDS) {
      kept.removeFirst();
    }
    return next;
  }

  /**
   * What a new pipeline makes of the last minutes alone. Call it while the feed is held.
   *
   * @param actions what is done to the pipeline, each as soon as it has come to that time
   */
  List<Update> computeAfresh(CrewPlan plan, Map<Instant, Consumer<Pipeline>> actions) {
    NavigableMap<Instant, Consumer<Pipeline>> waiting = new TreeMap<>(actions);
    List<Update> updates = new ArrayList<>();
    long origin =
        CLOCK_STEP_SECONDS * (long) Math.ceil(kept.getFirst().from() / CLOCK_STEP_SECONDS);
    Pipeline fresh =
        new Pipeline(plan, start.plusSeconds(origin), CrewListener.ofUpdates(updates::add));
    openings.forEach(fresh::accept);
    for (Delivery delivery : kept) {
      if (delivery.from() >= origin) {
        fresh.advanceTo(delivery.from() - origin);
        Map<Instant, Consumer<Pipeline>> due =
            waiting.headMap(start.plusSeconds(origin).plus(fresh.elapsed()), true);
        due.values().forEach(action -> action.accept(fresh));
        due.clear();
        fresh.accept(delivery.member(), delivery.event().shifted((double) -origin));
      }
    }
    return updates;
  }

  @Override
  public List<String> members() {
    return feed.members();
  }

  @Override
  public Optional<Instant> start() {
    return Optional.of(start);
  }

  @Override
  public void close() {
    feed.close();
  }
}

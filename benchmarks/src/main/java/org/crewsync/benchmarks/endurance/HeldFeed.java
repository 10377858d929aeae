package org.crewsync.benchmarks.endurance;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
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
  /** Long enough for a filter to forget where it began. */
  private static final int KEPT_SECONDS = 300;

  /** The usual hop. A finer clock would only make the crew announce itself more often. */
  private static final int CLOCK_STEP_SECONDS = 4;

  private record Delivery(double from, String member, SourceEvent event) {}

  private final CrewFeed feed;
  private final Instant start;
  private final Semaphore go = new Semaphore(0);
  private final Semaphore held = new Semaphore(0);
  private final Map<String, SourceEvent> openings = new LinkedHashMap<>();
  private final Deque<Delivery> kept = new ArrayDeque<>();
  private volatile double reached;
  private volatile double goal;

  HeldFeed(CrewFeed feed, Instant start) {
    this.feed = feed;
    this.start = start;
  }

  /** Unix seconds. */
  double clock() {
    return start.getEpochSecond() + CLOCK_STEP_SECONDS * Math.ceil(reached / CLOCK_STEP_SECONDS);
  }

  /** Returns once the crew has taken this much, and is waiting for more. */
  void playTo(Duration elapsed) throws InterruptedException {
    held.acquire();
    goal = (double) elapsed.toSeconds();
    go.release();
    held.acquire();
    held.release();
  }

  /** Lets the crew's thread go, so that the daemon can stop. */
  void release() {
    goal = Double.POSITIVE_INFINITY;
    go.release();
  }

  @Override
  public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
    if (reached >= goal) {
      held.release();
      go.acquireUninterruptibly();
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

  /** What a new pipeline makes of the last minutes alone. Call it while the feed is held. */
  List<Update> computeAfresh(CrewPlan plan) {
    List<Update> updates = new ArrayList<>();
    long origin =
        CLOCK_STEP_SECONDS * (long) Math.ceil(kept.getFirst().from() / CLOCK_STEP_SECONDS);
    Pipeline fresh =
        new Pipeline(plan, start.plusSeconds(origin), CrewListener.ofUpdates(updates::add));
    openings.forEach(fresh::accept);
    for (Delivery delivery : kept) {
      if (delivery.from() >= origin) {
        fresh.advanceTo(delivery.from() - origin);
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

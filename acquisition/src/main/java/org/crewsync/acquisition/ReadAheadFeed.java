package org.crewsync.acquisition;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.crewsync.core.signal.SourceEvent;
import org.jspecify.annotations.Nullable;

/**
 * A feed that is read on another thread, one batch ahead. The same events come in the same order,
 * and a fault in the input is thrown at the slice where it lies.
 */
public final class ReadAheadFeed implements CrewFeed {
  /** Eight seconds: long enough that handing over costs nothing, and small at any rate. */
  private static final int SLICES_A_BATCH = 32;

  private record Slice(
      List<Map.Entry<String, SourceEvent>> events,
      OptionalDouble end,
      double progress,
      @Nullable RuntimeException fault) {}

  private final CrewFeed feed;
  private final Optional<Instant> start;
  private final Sideline<List<Slice>> reader = new Sideline<>("read-ahead");
  private Iterator<Slice> batch = Collections.emptyIterator();
  private double progress;

  /** Takes over the feed, and closes it in the end. */
  public ReadAheadFeed(CrewFeed feed) {
    this.feed = feed;
    start = feed.start();
    reader.start(this::readBatch);
  }

  @Override
  public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
    if (!batch.hasNext()) {
      List<Slice> slices = reader.take().orElse(List.of());
      if (slices.isEmpty()) {
        return OptionalDouble.empty();
      }
      if (slices.get(slices.size() - 1).end().isPresent()) {
        reader.start(this::readBatch);
      }
      batch = slices.iterator();
    }
    Slice slice = batch.next();
    slice.events().forEach(event -> sink.accept(event.getKey(), event.getValue()));
    if (slice.fault() != null) {
      throw slice.fault();
    }
    progress = slice.progress();
    return slice.end();
  }

  private List<Slice> readBatch() {
    List<Slice> slices = new ArrayList<>();
    do {
      List<Map.Entry<String, SourceEvent>> events = new ArrayList<>();
      try {
        OptionalDouble end = feed.next((member, event) -> events.add(Map.entry(member, event)));
        slices.add(new Slice(events, end, feed.progress(), null));
      } catch (RuntimeException fault) {
        slices.add(new Slice(events, OptionalDouble.empty(), 1, fault));
      }
    } while (slices.size() < SLICES_A_BATCH && slices.get(slices.size() - 1).end().isPresent());
    return slices;
  }

  @Override
  public List<String> members() {
    return feed.members();
  }

  @Override
  public Optional<Instant> start() {
    return start;
  }

  @Override
  public double progress() {
    return progress;
  }

  /** These may already tell of what is still to be delivered. */
  @Override
  public List<String> warnings() {
    reader.settle();
    return feed.warnings();
  }

  @Override
  public void close() {
    reader.close();
    feed.close();
  }
}

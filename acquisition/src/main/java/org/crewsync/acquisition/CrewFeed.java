package org.crewsync.acquisition;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;

/** A whole crew's signal on demand, in time order: recordings or a simulation. */
public interface CrewFeed extends AutoCloseable {

  /** The members' ids, in order. */
  List<String> members();

  /** Each member's first stream, if that is known before the feed plays. */
  default Map<String, StreamInfo> streams() {
    return Map.of();
  }

  /** When the run began, if the signal has a clock. */
  default Optional<Instant> start() {
    return Optional.empty();
  }

  /**
   * Delivers the next slice, of a quarter of a second at most, with times in seconds from the start
   * of the run. The events and their order depend on nothing but the input.
   *
   * @param sink takes a member's id and an event
   * @return the time up to which all is delivered, or nothing if the run was already over. The last
   *     time returned is the run's end: one sample period after its last sample.
   * @throws InputException if the input turns out to be unreadable
   */
  OptionalDouble next(BiConsumer<String, SourceEvent> sink);

  /**
   * Delivers slices to the end, or until {@code wantsMore} refuses the time that one has reached.
   *
   * @return the time reached
   */
  default double play(BiConsumer<String, SourceEvent> sink, DoublePredicate wantsMore) {
    double reached = 0;
    for (OptionalDouble time = next(sink); time.isPresent(); time = next(sink)) {
      reached = time.getAsDouble();
      if (!wantsMore.test(reached)) {
        break;
      }
    }
    return reached;
  }

  /** How much has been delivered, from 0 to 1. */
  default double progress() {
    return 0;
  }

  /** What the user should know about the input so far, such as a file that was cut short. */
  default List<String> warnings() {
    return List.of();
  }

  @Override
  default void close() {}
}

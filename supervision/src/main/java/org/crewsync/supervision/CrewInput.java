package org.crewsync.supervision;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.Source;
import org.crewsync.core.InputException;
import org.crewsync.core.settings.Durations;

/** Where a running crew's signal comes from, and what moves its time. */
public abstract sealed class CrewInput implements AutoCloseable permits LiveInput, ReplayInput {

  CrewInput() {}

  /** A source for each member, by id. */
  public static CrewInput live(Map<String, Source> sources) {
    return new LiveInput(sources);
  }

  /**
   * A feed, played at {@code speed} times real time; infinity is as fast as the outputs allow.
   *
   * @param skip how much to play at once, as if the run had begun that long ago
   */
  public static CrewInput replay(CrewFeed feed, double speed, Duration skip) {
    return new ReplayInput(feed, speed, Durations.seconds(skip));
  }

  /**
   * When the run starts, if the host's clock now says {@code now}.
   *
   * @param stagger how much later than the first crew's its updates are to fall due
   * @param runsAfter gives the starts of the crew's stored runs that reach beyond a time
   */
  abstract Instant startFor(
      double now, Duration stagger, Function<Instant, List<Instant>> runsAfter);

  /** Starts the flow. */
  abstract void begin(Inbox inbox, Instant start, double now);

  /** Moves the crew on to the host's time {@code now}, and says for how long it may then rest. */
  abstract double advance(CrewMonitor monitor, double now);

  /** Whether it can wait for slow outputs, as live signal cannot. */
  abstract boolean canWait();

  /** When on the host's clock signal was last dropped for lack of room. */
  double lastOverflow() {
    return Double.NEGATIVE_INFINITY;
  }

  /** Why a replay stopped early, if it did. */
  Optional<InputException> failure() {
    return Optional.empty();
  }

  @Override
  public abstract void close();
}

package org.crewsync.historian;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Series;
import org.crewsync.core.shift.Shifts;
import org.crewsync.historian.journal.JournalHistory;

/**
 * What the journal holds, with times cut to milliseconds. Safe for any number of threads and
 * processes while the daemon writes. It holds nothing open between calls. A journal that cannot be
 * read gives an {@code InputException}.
 */
public interface History extends Store {
  /** Reads the journal in a data directory, whether or not a daemon is running. */
  static History open(Path dataDir) {
    return JournalHistory.ofExisting(dataDir);
  }

  /**
   * Up to {@code limit} readings with {@code from <= time < to}: the oldest first, or if {@code
   * backward} the newest first.
   */
  List<TimedReading> readings(
      String crew, Series series, Instant from, Instant to, boolean backward, int limit);

  /** The same for how the crew and its members stood, at each update. */
  List<TimedStatus> statuses(String crew, Instant from, Instant to, boolean backward, int limit);

  /**
   * The same for the wanted events. It goes past the limit to finish a millisecond, so the next
   * call can go on from the next one.
   *
   * @param crew empty for the events of the whole daemon
   */
  List<NumberedEvent> events(
      String crew,
      Predicate<CrewEvent> wanted,
      Instant from,
      Instant to,
      boolean backward,
      int limit);

  /** A crew's shifts, as far as they are still stored. */
  default Shifts shifts(String crew) {
    Instant oldest =
        Stream.concat(
                events(crew, event -> true, Instant.MIN, Instant.MAX, false, 1).stream()
                    .map(stored -> stored.event().time()),
                statuses(crew, Instant.MIN, Instant.MAX, false, 1).stream().map(TimedStatus::time))
            .min(Instant::compareTo)
            .orElse(Instant.MIN);
    Shifts shifts = new Shifts(crew, oldest);
    events(Query.ALL.withCrew(crew), shifts::add);
    return shifts;
  }

  /** The runs that reach into the query's period, by their start. */
  List<RunInfo> runs(Query query);
}

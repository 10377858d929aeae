package org.crewsync.analysis.stored;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crewsync.analysis.steps.RunClock;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;
import org.crewsync.core.shift.Shift;
import org.crewsync.core.shift.Shifts;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.jspecify.annotations.Nullable;

/** What the journal holds of one crew in one period. */
public final class StoredPeriod {
  /** Events are read this far ahead of updates, so that a long period is never held in memory. */
  private static final Duration READ_AHEAD = Duration.ofHours(1);

  private static final Duration LOOK_BACK = Duration.ofDays(30);

  private final History history;
  private final Query query;
  private final String crew;
  private final List<RunInfo> runs;

  /**
   * Finds the period's runs.
   *
   * @param wanted the crew, which may be left out if only one has anything in the period
   * @throws InputException if nothing is stored, or the crew is not clear
   */
  public StoredPeriod(History history, Query period, @Nullable String wanted) {
    List<RunInfo> all = history.runs(period);
    List<String> crews = all.stream().map(RunInfo::crew).distinct().toList();
    if (wanted == null && crews.size() > 1) {
      throw new InputException(
          "several crews are stored for this period; choose one with --crew: "
              + String.join(", ", crews));
    }
    if (crews.isEmpty() || (wanted != null && !crews.contains(wanted))) {
      throw nothingStored(history, wanted);
    }
    this.history = history;
    crew = wanted == null ? crews.get(0) : wanted;
    query = period.withCrew(crew);
    runs = all.stream().filter(run -> run.crew().equals(crew)).toList();
  }

  /**
   * The period of the shift that a user means, as {@link Shifts#choose} reads it.
   *
   * @param crew may be left out if only one is stored
   */
  public static Query ofShift(
      History history, @Nullable String crew, String typed, Function<String, Instant> parseTime) {
    Shift shift =
        history.shifts(new StoredPeriod(history, Query.ALL, crew).crew()).choose(typed, parseTime);
    return Query.between(shift.start(), shift.until());
  }

  /** What an event log's times are set against. An open period is taken to last a long shift. */
  public RunClock clock(ZoneId zone) {
    Duration length =
        query.to().equals(Instant.MAX)
            ? Duration.between(start(), runs.get(runs.size() - 1).start()).plusHours(12)
            : Duration.between(start(), query.to());
    return new RunClock(start(), true, Optional.of(length), zone);
  }

  /** The period's own, or its first run's if that is later. */
  Instant start() {
    return Collections.max(List.of(query.from(), runs.get(0).start()));
  }

  public String crew() {
    return crew;
  }

  /** The oldest first; never empty. */
  public List<RunInfo> runs() {
    return runs;
  }

  /** Plays the updates; with {@code crewOnly}, without what was stored of members and pairs. */
  void updates(boolean crewOnly, Consumer<Update> sink) {
    if (crewOnly) {
      history.updates(
          query.withScopes(Set.of(Scope.CREW)),
          update ->
              sink.accept(
                  new Update(
                      crew,
                      update.time(),
                      update.elapsed(),
                      update.phase(),
                      update.readings(),
                      List.of())));
    } else {
      history.updates(query, sink);
    }
  }

  /** Plays the period in time order, an update before the events of its instant. */
  public void play(CrewListener listener, boolean crewOnly) {
    Merge merge = new Merge(listener);
    updates(
        crewOnly,
        update -> {
          merge.deliverBefore(update.time());
          listener.onUpdate(update);
        });
    merge.deliverBefore(query.to());
  }

  /** The events of the weeks before the period. */
  void playEarlier(Consumer<CrewEvent> sink) {
    if (query.from().isAfter(Instant.MIN.plus(LOOK_BACK))) {
      history.events(
          Query.between(query.from().minus(LOOK_BACK), query.from()).withCrew(crew), sink);
    }
  }

  @Override
  public String toString() {
    return crew
        + (query.from().equals(Instant.MIN) ? "" : " from " + query.from())
        + (query.to().equals(Instant.MAX) ? "" : " to " + query.to());
  }

  private static InputException nothingStored(History history, @Nullable String wanted) {
    List<RunInfo> stored = history.runs(Query.ALL);
    List<String> crews = stored.stream().map(RunInfo::crew).distinct().toList();
    if (wanted != null && !crews.isEmpty() && !crews.contains(wanted)) {
      return new InputException(
          "nothing is stored for a crew "
              + Text.quote(wanted)
              + "; "
              + Text.suggest(wanted, crews));
    }
    return new InputException(
        "nothing is stored for this period"
            + stored.stream()
                .filter(run -> wanted == null || run.crew().equals(wanted))
                .map(RunInfo::start)
                .max(Comparator.naturalOrder())
                .map(start -> "; the latest run began at " + start.truncatedTo(ChronoUnit.SECONDS))
                .orElse(""));
  }

  private final class Merge {
    private final CrewListener listener;
    private final Deque<CrewEvent> waiting = new ArrayDeque<>();
    private Instant readTo = query.from();

    Merge(CrewListener listener) {
      this.listener = listener;
    }

    void deliverBefore(Instant time) {
      drain(time);
      if (readTo.isBefore(time)) {
        Instant to =
            time.isBefore(query.to().minus(READ_AHEAD)) ? time.plus(READ_AHEAD) : query.to();
        history.events(
            Query.between(readTo, to).withCrew(crew),
            event -> {
              waiting.addLast(event);
              drain(time);
            });
        readTo = to;
      }
    }

    private void drain(Instant time) {
      while (!waiting.isEmpty() && waiting.getFirst().time().isBefore(time)) {
        listener.onEvent(waiting.removeFirst());
      }
    }
  }
}

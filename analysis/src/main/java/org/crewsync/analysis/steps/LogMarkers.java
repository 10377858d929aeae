package org.crewsync.analysis.steps;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;

/** Deals a log's entries out as markers, among a run's own updates and events. */
public final class LogMarkers {
  private final Deque<CrewEvent> waiting = new ArrayDeque<>();
  private final Consumer<CrewEvent> sink;

  /** Entries before {@code start} give none. */
  public LogMarkers(EventLog log, String crew, Instant start, Consumer<CrewEvent> sink) {
    this.sink = sink;
    for (Step step : log.steps()) {
      Instant time = Instant.ofEpochMilli(step.from());
      if (step.from() >= start.toEpochMilli()) {
        Duration elapsed = Duration.ofMillis(step.from() - start.toEpochMilli());
        waiting.add(
            new CrewEvent(
                crew,
                time,
                elapsed,
                CrewEvent.Kind.MARKER,
                "marker",
                Scope.CREW.toString(),
                "",
                "",
                step.label()));
      }
    }
  }

  public void dealBefore(Instant time) {
    while (!waiting.isEmpty() && waiting.getFirst().time().isBefore(time)) {
      sink.accept(waiting.removeFirst());
    }
  }
}

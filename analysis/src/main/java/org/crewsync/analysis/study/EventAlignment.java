package org.crewsync.analysis.study;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.analysis.steps.Step;
import org.crewsync.core.signal.Grid;

/**
 * Lays one run on another's clock, so that the events and phases that both had fall together. From
 * each such moment the two run side by side, until either comes to its next.
 *
 * @param sharedEvents how many of those moments are entries of both logs
 */
record EventAlignment(List<Stretch> stretches, long sharedEvents) {
  /** In samples from the start of the host's run, and of the lender's. */
  record Stretch(long from, long to, long lenderFrom) {}

  /** The {@code turn}th time that a phase began, or that an event of a kind took place. */
  private record Moment(boolean isEvent, String kind, int turn) {}

  static EventAlignment of(MeasuredRun host, MeasuredRun lender) {
    Map<Moment, Long> own = moments(host);
    Map<Moment, Long> lent = moments(lender);
    own.keySet().retainAll(lent.keySet());
    lent.keySet().retainAll(own.keySet());
    // Where a phase and an event fall together, the event comes later here, and so decides.
    TreeMap<Long, Long> starts = new TreeMap<>(Map.of(0L, 0L));
    own.forEach((moment, at) -> starts.put(at, requireNonNull(lent.get(moment))));
    TreeSet<Long> lenderStarts = new TreeSet<>(lent.values());
    List<Stretch> stretches = new ArrayList<>();
    starts.forEach(
        (from, lenderFrom) -> {
          long ownEnd =
              Objects.requireNonNullElse(starts.higherKey(from), sample(host, host.series().end()));
          long lenderEnd =
              Objects.requireNonNullElse(
                  lenderStarts.higher(lenderFrom), sample(lender, lender.series().end()));
          stretches.add(
              new Stretch(from, Math.min(ownEnd, from + lenderEnd - lenderFrom), lenderFrom));
        });
    return new EventAlignment(stretches, own.keySet().stream().filter(Moment::isEvent).count());
  }

  /** Whether the two run side by side throughout a window that ends at this time of the host's. */
  boolean covers(MeasuredRun host, long end, Duration window) {
    long reached = sample(host, end - window.toMillis());
    for (Stretch stretch : stretches) {
      reached = stretch.from() <= reached ? Math.max(reached, stretch.to()) : reached;
    }
    return reached >= sample(host, end);
  }

  private static Map<Moment, Long> moments(MeasuredRun run) {
    Map<Moment, Long> moments = new LinkedHashMap<>();
    Map<String, Integer> phases = new HashMap<>();
    Map<String, Integer> events = new HashMap<>();
    for (RunSeries.PhaseSpan span : run.series().phases()) {
      moments.put(
          new Moment(false, span.phase(), phases.merge(span.phase(), 1, Integer::sum)),
          sample(run, span.from()));
    }
    for (Step step : run.log().steps()) {
      Moment moment = new Moment(true, step.kind(), events.merge(step.kind(), 1, Integer::sum));
      if (step.from() >= run.series().start() && step.from() < run.series().end()) {
        moments.put(moment, sample(run, step.from()));
      }
    }
    return moments;
  }

  private static long sample(MeasuredRun run, long time) {
    return Math.round((time - run.series().start()) * (Grid.RATE / 1e3));
  }
}

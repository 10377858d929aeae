package org.crewsync.console.feedback;

import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.crewsync.core.settings.Durations;

/** A crew's recent levels. Rounds are scored here, since a page that sleeps would miss some. */
final class FeedbackScore {
  private static final Duration KEPT = Duration.ofMinutes(30);
  private static final double LEAST_MEASURED = 0.75;

  /**
   * A timed round.
   *
   * @param score the mean level, from 0 to 100; empty if the round ended with too little measured
   * @param measured the fraction of the round, so far, that had a level
   */
  record Round(OptionalDouble score, double measured, boolean ended) {}

  private final Duration hop;
  private final NavigableMap<Instant, Double> levels = new TreeMap<>();
  private Instant latest = Instant.MIN;

  FeedbackScore(Duration hop) {
    this.hop = hop;
  }

  void add(Instant time, OptionalDouble level) {
    latest = time;
    level.ifPresent(value -> levels.put(time, value));
    levels.headMap(time.minus(KEPT)).clear();
  }

  /** Of the windows that end after {@code from}, up to and including {@code to}. */
  Round round(Instant from, Instant to, boolean noMoreComes) {
    DoubleSummaryStatistics seen =
        levels.subMap(from, false, to, true).values().stream()
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    boolean ended = noMoreComes || !latest.isBefore(to);
    if (seen.getCount() == 0) {
      return new Round(OptionalDouble.empty(), 0, ended);
    }
    double passed = Durations.seconds(Duration.between(from, ended ? to : latest));
    double measured = Math.min(1, seen.getCount() * Durations.seconds(hop) / passed);
    boolean scored = !ended || measured >= LEAST_MEASURED;
    return new Round(
        scored ? OptionalDouble.of(100 * seen.getAverage()) : OptionalDouble.empty(),
        measured,
        ended);
  }
}

package org.crewsync.core.align;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Waits until a stream's stamps keep pace with its samples, and says why if they never do. */
final class ClockSearch {
  private static final double PATIENCE_SECONDS = 3;
  private static final double LONGEST_SILENT_BACKLOG_SECONDS = 10;
  private static final double MEASURED_SECONDS = 30;
  private static final double SHORTEST_FRAGMENT_SECONDS = 0.25;
  private static final double BREAK_SECONDS = 1;
  private static final double ROUNDING_SECONDS = 1e-3;

  /** How much earlier than the steady stretch a sample may be stamped and still belong to it. */
  private static final double EARLY_SECONDS = 0.02;

  /**
   * What to start from.
   *
   * @param steady the stretch that shows the clock
   * @param all that stretch, and before it what was merely delivered late
   */
  record Found(List<StampedSample> steady, List<StampedSample> all) {
    Found moved(double seconds) {
      return new Found(
          steady.stream().map(sample -> sample.moved(0, seconds)).toList(),
          all.stream().map(sample -> sample.moved(0, seconds)).toList());
    }
  }

  private final double rate;
  private final double tolerance;
  private final HeldSamples backlog;
  private OptionalDouble wrongRate = OptionalDouble.empty();

  ClockSearch(double rate, int channels, double tolerance) {
    this.rate = rate;
    this.tolerance = tolerance;
    backlog = new HeldSamples(rate, channels);
  }

  /** What has come so far, if it is sound and the next sample does not continue it. */
  Optional<Found> endedBy(StampedSample next) {
    boolean breaks =
        backlog.seconds() >= SHORTEST_FRAGMENT_SECONDS
            && Math.abs(next.lateness(backlog.last(), 1 / rate)) > BREAK_SECONDS;
    return breaks ? rest() : Optional.empty();
  }

  Optional<Found> add(StampedSample sample) {
    if (!backlog.add(sample)) {
      return Optional.empty();
    }
    // A stream that has been wrong must be right for longer than chance can make it look so.
    int from = backlog.steadyFrom(wrongRate.isPresent() ? 8 : 1, 1 / rate, tolerance, 0);
    if (from != HeldSamples.UNSTEADY) {
      // Only the second half is proved: the first may be samples that were catching up.
      return Optional.of(
          found(wrongRate.isPresent() ? (from + backlog.samples().size()) / 2 : from));
    }
    if (backlog.waited() >= PATIENCE_SECONDS) {
      List<StampedSample> samples = backlog.samples();
      samples.subList(0, Math.max(0, backlog.latest(MEASURED_SECONDS))).clear();
      double seconds = sample.stamp() - samples.get(0).stamp();
      refuse(seconds > 0 ? (sample.index() - samples.get(0).index()) / seconds : rate);
    }
    return Optional.empty();
  }

  /** At the stream's end: what is held, if it is sound. */
  Optional<Found> rest() {
    boolean sound =
        wrongRate.isEmpty()
            && backlog.seconds() > 0
            && backlog.isSteady(0, 1 / rate, tolerance, ROUNDING_SECONDS);
    return sound ? Optional.of(found(0)) : Optional.empty();
  }

  void refuse(double measuredRate) {
    wrongRate = OptionalDouble.of(measuredRate);
  }

  OptionalDouble wrongRate() {
    return wrongRate;
  }

  String problem() {
    if (wrongRate.isEmpty()) {
      return backlog.seconds() > LONGEST_SILENT_BACKLOG_SECONDS
          ? "its samples run on, but its timestamps do not keep pace"
          : "";
    }
    double measured = wrongRate.getAsDouble();
    return Math.abs(measured / rate - 1) <= tolerance
        ? "its timestamps are too uneven to place its samples"
        : String.format(Locale.ROOT, "it declares %.0f Hz but arrives at %.0f Hz", rate, measured);
  }

  private Found found(int from) {
    List<StampedSample> samples = backlog.take();
    List<StampedSample> steady = samples.subList(from, samples.size());
    StampedSample origin = steady.get(0);
    double least = steady.stream().mapToDouble(s -> s.lateness(origin, 1 / rate)).min().orElse(0);
    int first = from;
    while (first > 0
        && wrongRate.isEmpty()
        && samples.get(first).index() - samples.get(first - 1).index() <= BREAK_SECONDS * rate
        && samples.get(first - 1).lateness(origin, 1 / rate) >= least - EARLY_SECONDS) {
      first--;
    }
    wrongRate = OptionalDouble.empty();
    return new Found(steady, samples.subList(first, samples.size()));
  }
}

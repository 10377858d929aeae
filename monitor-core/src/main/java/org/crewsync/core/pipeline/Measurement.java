package org.crewsync.core.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.crewsync.core.Cores;
import org.crewsync.core.metric.Estimate;
import org.crewsync.core.metric.MemberMetric;
import org.crewsync.core.metric.PairMetric;
import org.crewsync.core.series.Quality;
import org.jspecify.annotations.Nullable;

/** One series at one update. It is prepared on the crew's thread, and may be taken on another. */
final class Measurement {

  private final Supplier<Estimate> estimator;
  private Estimate estimate = Estimate.NONE;
  private @Nullable RuntimeException fault;

  private Measurement(Supplier<Estimate> estimator) {
    this.estimator = estimator;
  }

  static Measurement none() {
    return new Measurement(() -> Estimate.NONE);
  }

  static Measurement of(SeriesLayout layout, SeriesLayout.Measured one, Windows windows) {
    if (layout.metric() instanceof MemberMetric metric) {
      return windows
          .member(one.from(), layout)
          .map(window -> of(() -> metric.estimate(window), window.usableFraction()))
          .orElseGet(Measurement::none);
    }
    PairMetric metric = (PairMetric) layout.metric();
    return windows
        .pair(one.from(), one.to(), layout)
        .map(window -> of(() -> metric.estimate(window), window.usableFraction()))
        .orElseGet(Measurement::none);
  }

  private static Measurement of(Supplier<Estimate> estimator, double usable) {
    return new Measurement(() -> estimator.get().atBest(Quality.ofUsable(usable)));
  }

  /** Takes each group in order and on one thread, so the results are the same on any machine. */
  static void takeAll(List<List<Measurement>> groups) {
    Cores.shareOut(groups).forEach(group -> group.forEach(Measurement::take));
  }

  private void take() {
    try {
      estimate = estimator.get();
    } catch (RuntimeException thrown) {
      fault = thrown;
    }
  }

  Estimate estimate() {
    return estimate;
  }

  Optional<RuntimeException> fault() {
    return Optional.ofNullable(fault);
  }
}

package org.crewsync.core.align;

import java.util.OptionalDouble;
import org.crewsync.core.align.TriggerFit.Estimate;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/** Reports one stream's triggers to the crew, and corrects its times by those that are shared. */
final class TriggerWatch {
  /** Triggers that come faster are a signal on the wrong channel. */
  private static final double LEAST_INTERVAL_SECONDS = 0.02;

  private final int member;
  private final SharedTriggers crew;
  private final TriggerDetector detector;
  private long lastIndex;
  private long unbroken = -1;
  private int count;
  private double lastFound = Double.NEGATIVE_INFINITY;
  private @Nullable TriggerFit fit;
  private double variance;

  TriggerWatch(int member, StreamInfo stream, SharedTriggers crew) {
    this.member = member;
    this.crew = crew;
    detector = stream.photodiode() ? new PulseDetector(stream.rate()) : new CodeDetector();
    crew.forget(member);
  }

  /** The sample's time on the crew's clock. */
  double time(StampedSample sample, ClockFit clock) {
    double time = clock.time(sample.index());
    unbroken = sample.index() == lastIndex + 1 ? unbroken + 1 : 0;
    lastIndex = sample.index();
    if (Double.isFinite(sample.trigger())) {
      detector.add(
          sample.index(),
          sample.trigger(),
          unbroken,
          (code, index, noise) -> report(code, index, noise, clock));
    } else {
      unbroken = -1;
    }
    fit = crew.fitAt(member, time);
    if (fit == null) {
      return time;
    }
    Estimate estimate = fit.estimate((double) sample.index(), count, time);
    variance = estimate.variance();
    return estimate.time();
  }

  void recounted() {
    count++;
    unbroken = -1;
  }

  void restamped() {
    recounted();
    crew.forget(member);
  }

  /** Empty unless triggers place the stream. */
  OptionalDouble error() {
    return fit == null ? OptionalDouble.empty() : OptionalDouble.of(Math.sqrt(variance));
  }

  double rateOr(double byStamps) {
    return fit == null ? byStamps : fit.rateOr(byStamps);
  }

  private void report(double code, double index, double noise, ClockFit clock) {
    double period = clock.period();
    double time = clock.time(lastIndex) - (lastIndex - index) * period;
    double quiet = Math.abs(time - lastFound);
    lastFound = time;
    if (quiet >= LEAST_INTERVAL_SECONDS) {
      double watched = Math.max(0, index - (lastIndex - unbroken) - detector.blindSamples());

      Trigger.Sighting seen =
          new Trigger.Sighting(
              index,
              time,
              watched * period,
              quiet,
              noise * period,
              period,
              clock.wobble(),
              clock.isSmooth());
      crew.add(new Trigger(member, code, seen, count));
    }
  }
}

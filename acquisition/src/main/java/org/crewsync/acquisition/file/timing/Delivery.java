package org.crewsync.acquisition.file.timing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Medians;

/**
 * How a stream's stamps relate to the moments at which its samples were taken, as its first ones
 * show.
 *
 * @param period the real time from sample to sample
 * @param bursts whether nearly every stamp is late, and not only those in a stall
 * @param resolution the step to which the stamps were cut or rounded, if that is longer than a
 *     period; else 0
 * @param leastLoss a lasting delay of this many seconds stands out from the noise, and is a loss
 * @param scatter of the promptest stamps, in seconds
 * @param first when the first sample was taken, in seconds from its stamp
 */
record Delivery(
    double period,
    boolean bursts,
    double resolution,
    double leastLoss,
    double scatter,
    double first) {
  /** The aligner copes with stamps that are up to this late. */
  static final double TOLERATED_SECONDS = 0.1;

  /**
   * How much faster than measured the device may run. It adds up between bursts, not within them.
   */
  private static final double RATE_SLACK = 0.005;

  /**
   * Only samples that come this much faster than usual are a burst, and not a clock that wanders.
   */
  private static final double HURRY = 0.5;

  /** Over more of a stall, the slack would pass for a loss. */
  private static final double LONGEST_SLACK_SECONDS = 0.25;

  private static final double BURST_SECONDS = 0.01;

  /** Stamps that step back by more than this were computed, and are not times of arrival. */
  private static final double MONOTONE_SECONDS = 0.002;

  /**
   * Learns from the first stamps.
   *
   * @param origin what the stamps count from
   */
  static Delivery of(double[] stamps, double[] places, double period, double origin) {
    double resolution = resolution(stamps, origin, period);
    double scatter = PromptLine.fit(stamps, places).scatter();
    double leastLoss = 1.5 * period + 3 * scatter;
    Delivery trial = new Delivery(period, true, resolution, leastLoss, scatter, 0);
    double[] caughtUp = trial.floor(stamps, places, MONOTONE_SECONDS, HURRY);
    long late =
        IntStream.range(0, stamps.length)
            .filter(i -> stamps[i] - caughtUp[i] > BURST_SECONDS)
            .count();
    return resolution > 0 || late > stamps.length / 10 || stamps[0] - caughtUp[0] > BURST_SECONDS
        ? new Delivery(period, true, resolution, leastLoss, scatter, trial.floor(stamps, places)[0])
        : new Delivery(period, false, 0, Math.min(leastLoss, 0.8 * TOLERATED_SECONDS), scatter, 0);
  }

  /**
   * The latest moment at which a sample with this stamp was taken. Seconds are cut, fractions
   * rounded.
   */
  double latest(double stamp) {
    return stamp + (resolution == 1 ? 1 - period : resolution / 2);
  }

  /** For each sample the latest moment that its own stamp and the later ones allow. */
  double[] floor(double[] stamps, double[] places) {
    return floor(stamps, places, TOLERATED_SECONDS, RATE_SLACK);
  }

  /**
   * Stamps that fall by more than {@code stepBack} are on another clock, and say nothing of those
   * before.
   */
  private double[] floor(double[] stamps, double[] places, double stepBack, double slack) {
    double[] floor = new double[stamps.length];
    for (int i = floor.length - 1; i >= 0; i--) {
      floor[i] = latest(stamps[i]);
      if (i + 1 < floor.length && stamps[i + 1] >= stamps[i] - stepBack) {
        double advance = places[i + 1] - places[i];
        double step = stamps[i + 1] - stamps[i];
        double allowance =
            step < (0.9 - slack) * period ? 0 : slack * Math.min(step, LONGEST_SLACK_SECONDS);
        floor[i] = Math.min(floor[i], floor[i + 1] - advance * period + allowance);
      }
    }
    return floor;
  }

  private static double resolution(double[] stamps, double origin, double period) {
    double usual =
        Medians.of(
            IntStream.range(1, stamps.length)
                .mapToDouble(i -> stamps[i] - stamps[i - 1])
                .filter(step -> step > 0)
                .toArray());
    for (double step : new double[] {1, 0.1, 0.01}) {
      if (step > 1.5 * period
          && Math.abs(usual - step) < 1e-5
          && Arrays.stream(stamps)
              .allMatch(stamp -> Math.abs(Math.IEEEremainder(origin + stamp, step)) < 1e-5)) {
        return step;
      }
    }
    return 0;
  }
}

package org.crewsync.acquisition.file.timing;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Counts a stream's samples and gaps. What is a gap depends on how much its stamps jitter. */
public final class Pace {
  private static final int PROBE_STAMPS = 4096;
  private static final double ROUNDING_SECONDS = 0.0011;
  private static final double SHORTEST_JITTERY_GAP_SECONDS = 0.1;

  private final double period;
  private final double[] probe = new double[PROBE_STAMPS];
  private int probed;
  private double longestStep = Double.NaN;
  private double last;
  private long samples;
  private long gaps;
  private double gapSeconds;
  private long steps;
  private double stepSeconds;

  public Pace(double rate) {
    period = 1 / rate;
  }

  public void add(double[] stamps) {
    for (double stamp : stamps) {
      if (probed == PROBE_STAMPS) {
        count(stamp);
      } else {
        probe[probed++] = stamp;
        if (probed == PROBE_STAMPS) {
          finish();
        }
      }
    }
  }

  /** Counts the stamps that were held back to learn the jitter from. */
  public void finish() {
    if (Double.isNaN(longestStep)) {
      double[] sorted =
          IntStream.range(1, probed).mapToDouble(i -> probe[i] - probe[i - 1]).sorted().toArray();
      long slow = Arrays.stream(sorted).filter(step -> step > period + ROUNDING_SECONDS).count();
      long hurried =
          Arrays.stream(sorted)
              .filter(step -> step < period - Math.min(period / 2, ROUNDING_SECONDS))
              .count();
      longestStep =
          hurried == 0 && slow <= 0.05 * sorted.length
              ? Math.max(1.5 * period, period + ROUNDING_SECONDS)
              : Math.max(
                  SHORTEST_JITTERY_GAP_SECONDS, 3 * sorted[(int) (0.997 * (sorted.length - 1))]);
      Arrays.stream(probe, 0, probed).forEach(this::count);
    }
  }

  public long samples() {
    return samples;
  }

  public double last() {
    return last;
  }

  public long gaps() {
    return gaps;
  }

  public double gapSeconds() {
    return gapSeconds;
  }

  public double realRate() {
    return stepSeconds > 0 ? steps / stepSeconds : Double.NaN;
  }

  private void count(double stamp) {
    double step = stamp - last;
    last = stamp;
    if (samples++ == 0) {
      return;
    }
    if (Math.abs(step) > longestStep) {
      gaps++;
      gapSeconds += Math.max(0, step - period);
    } else {
      steps++;
      stepSeconds += step;
    }
  }
}

package org.crewsync.acquisition.brainflow;

/**
 * Numbers the samples of a Crown or Notion, which sends each with a count and its own time. Where
 * the count wraps is not published, so that is learnt, and the times tell how often it wrapped.
 */
final class CrownCounter {
  /** The device's times jitter, so they overrule an unbroken count only beyond this. */
  private static final double JITTER_SECONDS = 0.1;

  /** A loss also delays arrival. A step in its times that is so much longer is its clock's. */
  private static final double SLACK_SECONDS = 0.25;

  /** No Unix time in seconds is so large. */
  private static final double MILLISECONDS_FROM = 1e11;

  private final double rate;
  private long highest;
  private long lastCount = -1;
  private double lastTime;
  private double lastArrival;

  /** Leaves room for a sample that the first one overtook. */
  private long number = 1000;

  CrownCounter(double rate) {
    this.rate = rate;
  }

  /** The number of each sample in a batch that came at {@code arrival}. */
  long[] read(double[] counts, double[] stamps, double arrival) {
    long[] numbers = new long[counts.length];
    for (int i = 0; i < numbers.length; i++) {
      long count = Math.max(0, (long) counts[i]);
      double time = stamps[i] > MILLISECONDS_FROM ? stamps[i] / 1e3 : stamps[i];
      highest = Math.max(highest, count);
      if (lastCount >= 0) {
        number += steps(count - lastCount, time - lastTime, arrival - lastArrival);
      }
      numbers[i] = number;
      lastCount = count;
      lastTime = time;
    }
    lastArrival = arrival;
    return numbers;
  }

  private long steps(long rise, double seconds, double waited) {
    // The maker's simulator wraps each second, which holds even if the last counts were lost.
    long modulus = highest >= rate / 2 && highest < rate ? Math.round(rate) : highest + 1;
    long forward = Math.floorMod(rise - 1, modulus) + 1;
    boolean timed = seconds > -SLACK_SECONDS && seconds < waited + SLACK_SECONDS;
    if (!timed || (forward == 1 && rise != 0 && Math.abs(seconds) < JITTER_SECONDS)) {
      return forward;
    }
    return forward + modulus * Math.round((seconds * rate - (double) forward) / (double) modulus);
  }
}

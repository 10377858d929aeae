package org.crewsync.core.align;

/** How one member's samples were placed in time: from when to when, and with what gaps. */
public final class Continuity {
  /** A lesser step with no sample missing is a correction of the clock. */
  private static final double LEAST_PAUSE_SECONDS = 0.1;

  private long lastIndex;
  private double last = Double.NaN;
  private long gaps;
  private double gapSeconds;
  private long steps;
  private double stepSeconds;

  Continuity() {}

  /** With {@code exact}, a skipped place is a lost sample; else it may be a guess from jitter. */
  void add(long index, double time, double period, boolean exact) {
    double extra = time - last - period;
    if (extra > LEAST_PAUSE_SECONDS || (exact && index > lastIndex + 1 && extra > period / 2)) {
      gaps++;
      gapSeconds += extra;
    } else if (!Double.isNaN(last)) {
      steps++;
      stepSeconds += Math.abs(extra) > LEAST_PAUSE_SECONDS ? period : time - last;
    }
    lastIndex = index;
    last = time;
  }

  /** The time of the last sample, or NaN if none could be placed. */
  public double last() {
    return last;
  }

  /** How often samples are missing, whether or not they were few enough to be interpolated. */
  public long gaps() {
    return gaps;
  }

  public double gapSeconds() {
    return gapSeconds;
  }

  /** In Hz, between the gaps; NaN if no samples could be placed. */
  public double rate() {
    return steps / stepSeconds;
  }
}

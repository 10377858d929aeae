package org.crewsync.core.align;

import java.util.OptionalDouble;

/**
 * The fraction of a member's samples that never came whole, forgetting with a time constant of a
 * minute. The time between two of its streams counts as lost.
 */
final class LossMeter {
  private static final double MEMORY_SECONDS = 60;

  /** A shorter pause between two streams may be the jitter of their stamps. */
  private static final double LEAST_PAUSE_SECONDS = 0.1;

  private double rate;
  private double keep;
  private boolean newStream;
  private long lastIndex;
  private double lastStamp;
  private double arrived;
  private double lost;
  private long incomplete;

  void beginStream(double rateHz) {
    double scale = rate == 0 ? 1 : rateHz / rate;
    arrived *= scale;
    lost *= scale;
    rate = rateHz;
    keep = 1 - 1 / (MEMORY_SECONDS * rate);
    newStream = true;
  }

  void arrived(StampedSample sample) {
    double pause = sample.stamp() - lastStamp;
    double missing =
        newStream
            ? (pause > LEAST_PAUSE_SECONDS ? pause * rate - 1 : 0)
            : (double) (sample.index() - lastIndex - 1);
    if (arrived + lost > 0 && missing > 0) {
      double kept = Math.pow(keep, missing);
      arrived *= kept;
      lost = lost * kept + (1 - kept) / (1 - keep);
    }
    int whole = incomplete > 0 ? 0 : 1;
    incomplete -= 1 - whole;
    arrived = arrived * keep + whole;
    lost = (lost < 1e-6 ? 0 : lost * keep) + (1 - whole);
    newStream = false;
    lastIndex = sample.index();
    lastStamp = sample.stamp();
  }

  /** So many samples came without one of their channels. */
  void incomplete(int samples) {
    incomplete += samples;
  }

  OptionalDouble fraction() {
    return arrived + lost == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(lost / (lost + arrived));
  }
}

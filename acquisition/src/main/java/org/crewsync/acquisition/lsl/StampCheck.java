package org.crewsync.acquisition.lsl;

import java.util.Arrays;

/**
 * Checks a stream's stamps against their arrival. A sample cannot come before it was taken, so
 * stamps that say so are wrong. Stamps that lie before even the promptest arrival may be right, or
 * wrong by that much.
 */
final class StampCheck {
  /** Above what the measured offset of a sender's clock errs by. */
  static final double TOLERANCE_SECONDS = 0.02;

  private static final double STRETCH_SECONDS = 2;

  /** The least delay of each stretch, for as long as the aligner remembers stamps. */
  private final double[] leastDelays = new double[10];

  private int stretches;
  private double stretchEnd = Double.NaN;
  private double least = Double.POSITIVE_INFINITY;
  private boolean ahead;

  /** Both times are the host's. */
  void add(double stamp, double arrival) {
    if (arrival > stretchEnd) {
      leastDelays[stretches++ % leastDelays.length] = least;
      least = Double.POSITIVE_INFINITY;
    }
    if (least == Double.POSITIVE_INFINITY) {
      stretchEnd = arrival + STRETCH_SECONDS;
    }
    // Written so that a stamp which is no number changes nothing.
    least = arrival - stamp < least ? arrival - stamp : least;
    ahead |= least < -TOLERANCE_SECONDS;
  }

  boolean hasSeenStampsAhead() {
    return ahead;
  }

  /** How far stamps and arrival have lately been apart, at the promptest. */
  double errorSeconds() {
    return stretches == 0
        ? Math.abs(least)
        : Arrays.stream(leastDelays).map(Math::abs).reduce(Math.max(0, -least), Math::max);
  }
}

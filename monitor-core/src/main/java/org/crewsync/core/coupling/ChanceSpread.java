package org.crewsync.core.coupling;

import java.util.Arrays;

/**
 * How far a block's match would stray by chance. The shifted segments of the block itself give it,
 * so it follows missing channels at once. A running factor allows for segments that overlap.
 */
final class ChanceSpread {
  private static final double KEPT = 1 - 1.0 / 150;

  /** It starts as if five blocks had given what white noise gives. */
  private double factors = 5 * 1.05;

  private double blocks = 5;

  /** The standard deviation, for matches by {@link Projection#SHIFTS}; 0 if there is none. */
  double next(double[][] matches) {
    double bySegment = 0;
    double byBlock = 0;
    for (int shift = 1; shift < matches.length; shift++) {
      double sum = Arrays.stream(matches[shift]).sum();
      byBlock += sum * sum;
      for (double match : matches[shift]) {
        bySegment += match * match;
      }
    }
    if (!(bySegment > 0)) {
      return 0;
    }
    factors = KEPT * factors + byBlock / bySegment;
    blocks = KEPT * blocks + 1;
    return Math.sqrt(Math.max(1, factors / blocks) * bySegment / (matches.length - 1));
  }
}

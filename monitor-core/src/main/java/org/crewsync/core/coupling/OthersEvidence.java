package org.crewsync.core.coupling;

/**
 * The evidence that the others have lost their coupling with each other, since a test began to
 * doubt. It tells one member's loss from the whole crew's.
 */
final class OthersEvidence {
  /** Others whose mean score is lower are not known to be coupled among themselves. */
  private static final double LEAST_LEVEL = 0.12;

  private static final double HIGHEST_LEVEL = 2.5;

  /** Bounds the sum, so that it can turn when a second loss follows the first. */
  private static final double MOST = 8;

  /** The block in which a loss begins may still look coupled. */
  private static final double MOST_FROM_A_BLOCK = 2.5;

  private static final double LIKELY = 5;

  private double sum;

  /** The same evidence, from the moment at which their loss would be likeliest. */
  private double sinceBest;

  private boolean known;

  /** {@code level} is the z that the others should give in this block, if they are coupled. */
  void add(double z, double level) {
    if (level >= LEAST_LEVEL) {
      double held = Math.min(HIGHEST_LEVEL, 0.9 * level);
      sum =
          Math.max(
              -MOST,
              Math.min(
                  MOST, sum + Math.max(-MOST_FROM_A_BLOCK, LossLimits.evidenceOfLoss(z, held))));
      sinceBest = Math.max(0, sinceBest + LossLimits.evidenceOfLoss(z, held));
      known = true;
    }
  }

  void clear() {
    sum = 0;
    sinceBest = 0;
    known = false;
  }

  boolean isKnown() {
    return known;
  }

  /**
   * Once the member is known to be apart, that explains the crew's scores until the others fall
   * too.
   */
  boolean mayBeCoupled(boolean memberIsApart) {
    return sum < (memberIsApart ? LIKELY : 0);
  }

  boolean areCoupled() {
    return sum <= -LIKELY && sinceBest < 1;
  }
}

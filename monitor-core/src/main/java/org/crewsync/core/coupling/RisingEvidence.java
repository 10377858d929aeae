package org.crewsync.core.coupling;

import java.util.Arrays;
import org.crewsync.core.series.Coupled;

/**
 * The evidence that coupling has begun, of a strength that is not known: Page's cumulative sum of
 * log likelihood ratios against chance, for each of several strengths.
 */
final class RisingEvidence {
  /** The mean scores that are tried. */
  private static final double[] LEVELS = {0.25, 0.5, 1, 2};

  /** What a stretch with that z gives. Chance reaches it about once in 1,000 hours. */
  private static final double ENOUGH = Coupled.FROM_Z * Coupled.FROM_Z / 2;

  /** With this, it takes eight blocks at least: time enough for pickup to be found first. */
  private static final double MOST_FROM_A_BLOCK = 3.5;

  private static final int LEAST_BLOCKS = 8;

  private final double[] sums = new double[LEVELS.length];
  private final int[] blocks = new int[LEVELS.length];

  /** The weakest mean score that so many blocks would, as a rule, have shown. */
  static double weakestShownIn(long blocks) {
    double lowest = LEVELS[0];
    double best = Coupled.FROM_Z / Math.sqrt((double) blocks);
    return best >= lowest ? best : lowest / 2 + ENOUGH / (lowest * blocks);
  }

  void add(double z) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = Math.max(0, sums[i] + LEVELS[i] * (Math.min(z, MOST_FROM_A_BLOCK) - LEVELS[i] / 2));
      blocks[i] = sums[i] > 0 ? blocks[i] + 1 : 0;
    }
  }

  void clear() {
    Arrays.fill(sums, 0);
    Arrays.fill(blocks, 0);
  }

  /** From 0 to 1, which is enough. */
  double progress() {
    return Math.min(1, Math.min(sums[best()] / ENOUGH, (double) blocks() / LEAST_BLOCKS));
  }

  /** How long the coupling seems to have lasted. */
  int blocks() {
    return blocks[best()];
  }

  /** Each sum, followed by its number of blocks. */
  float[] toArray() {
    float[] numbers = new float[2 * sums.length];
    for (int i = 0; i < sums.length; i++) {
      numbers[2 * i] = (float) sums[i];
      numbers[2 * i + 1] = blocks[i];
    }
    return numbers;
  }

  void restore(float[] numbers) {
    for (int i = 0; i < sums.length && numbers.length == 2 * sums.length; i++) {
      sums[i] = numbers[2 * i];
      blocks[i] = (int) numbers[2 * i + 1];
    }
  }

  private int best() {
    int best = 0;
    for (int i = 1; i < sums.length; i++) {
      best = sums[i] > sums[best] ? i : best;
    }
    return best;
  }
}

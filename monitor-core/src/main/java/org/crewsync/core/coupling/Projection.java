package org.crewsync.core.coupling;

import java.util.Arrays;

/** One pair's block, measured along its pattern. */
final class Projection {
  /**
   * How far the second member is moved round the block, in segments: not at all, and then far
   * enough to leave only chance. For each shift, its opposite is there too.
   */
  static final int[] SHIFTS = {0, 4, 6, 8, 10, 12};

  private static final Bins BINS = Bins.BRAIN;
  private static final int BLOCK = MemberPhases.BLOCK;

  private final PairBlock block;

  /** For each shift, the match in each of the first member's segments. */
  private final double[][] matches = new double[SHIFTS.length][BLOCK];

  /** The match as recorded, by site and bin. */
  private final double[][] parts;

  /** What the match would be if every phase agreed with the pattern. */
  private double fullMatch;

  private final double sensitivity;

  Projection(PairBlock block, double[] pattern, CrossSpectrum learntFrom) {
    this.block = block;
    parts = new double[block.sites.size()][BINS.count];
    double[] products = new double[pattern.length];
    for (int shift = 0; shift < SHIFTS.length; shift++) {
      for (int t = 0; t < BLOCK; t++) {
        Arrays.fill(products, 0);
        block.addProducts(BINS, t, (t + SHIFTS[shift]) % BLOCK, products);
        for (int i = 0; i < pattern.length; i++) {
          double match = products[i] * pattern[i];
          matches[shift][t] += match;
          if (shift == 0) {
            parts[i / 2 / BINS.count][i / 2 % BINS.count] += match;
          }
        }
      }
    }
    double scale = scaleOfShifted(pattern);
    for (int shift = 1; shift < SHIFTS.length; shift++) {
      for (int t = 0; t < BLOCK; t++) {
        matches[shift][t] *= scale;
      }
    }
    sensitivity = weigh(pattern, learntFrom);
  }

  /**
   * Where both members lack the same segments, a shift leaves fewer products than the match has,
   * and would understate chance. This makes up for them, or is 0 if too few are left to tell.
   */
  private double scaleOfShifted(double[] pattern) {
    double recorded = 0;
    double shifted = 0;
    int mostProducts = 0;
    for (int site = 0; site < parts.length; site++) {
      double power = 0;
      for (int at = BINS.at(site, 0); at < BINS.at(site + 1, 0); at++) {
        power += pattern[at] * pattern[at];
      }
      int products = 0;
      for (int shift = 1; shift < SHIFTS.length; shift++) {
        products += block.usableInBoth(site, SHIFTS[shift]);
      }
      recorded += power * ((SHIFTS.length - 1) * block.segments[site]);
      shifted += power * products;
      mostProducts = Math.max(mostProducts, products);
    }
    return mostProducts >= BLOCK && shifted > 0 ? Math.sqrt(recorded / shifted) : 0;
  }

  /** The same matches, by the segments of the first member or of the second. */
  double[][] matches(boolean ofFirst) {
    if (ofFirst) {
      return matches;
    }
    double[][] reversed = new double[SHIFTS.length][BLOCK];
    for (int shift = 0; shift < SHIFTS.length; shift++) {
      for (int t = 0; t < BLOCK; t++) {
        reversed[(SHIFTS.length - shift) % SHIFTS.length][(t + SHIFTS[shift]) % BLOCK] =
            matches[shift][t];
      }
    }
    return reversed;
  }

  double fullMatch() {
    return fullMatch;
  }

  /** The share of its usual score that an unchanged coupling would give in this block. */
  double sensitivity() {
    return sensitivity;
  }

  PairBlock block() {
    return block;
  }

  double part(int site, int bin) {
    return parts[site][bin];
  }

  /** The match in the segments in which both blink. */
  double partWithBlinks() {
    double sum = 0;
    for (int t = 0; t < BLOCK; t++) {
      sum += block.first.isBlinking(t) && block.second.isBlinking(t) ? matches[0][t] : 0;
    }
    return sum;
  }

  /** Missing sites and segments lower a score, and so does more noise over the same response. */
  private double weigh(double[] pattern, CrossSpectrum learntFrom) {
    double fullest = 0;
    for (int site = 0; site < parts.length; site++) {
      fullest = Math.max(fullest, learntFrom.weight(site));
    }
    double expected = 0;
    double present = 0;
    double usual = 0;
    for (int site = 0; site < parts.length; site++) {
      double usable = (double) block.segments[site] / BLOCK;
      for (int bin = 0; bin < BINS.count; bin++) {
        int at = BINS.at(site, bin);
        double power = pattern[at] * pattern[at] + pattern[at + 1] * pattern[at + 1];
        double quietness =
            block.first.levels().quietness(block.inFirst[site], bin)
                * block.second.levels().quietness(block.inSecond[site], bin);
        fullMatch += Math.sqrt(power) * block.segments[site];
        expected += power * usable * Math.min(1.5, quietness);
        present += power * usable;
        usual += power * (fullest > 0 ? learntFrom.weight(site) / fullest : 1);
      }
    }
    return present > 0 ? Math.min(1, expected / Math.sqrt(present * Math.max(usual, present))) : 0;
  }
}

package org.crewsync.core.coupling;

import java.util.List;
import org.crewsync.core.metric.Spectrum;
import org.crewsync.core.signal.Scalp;

/**
 * How loud one member's signal is, against its own recent past. No score depends on it. It tells
 * blinks, and how far noise hides a coupling that is still there.
 */
final class BackgroundLevels {
  /** In segments: four seconds, and five minutes. */
  private static final int LATEST = 16;

  private static final int USUAL = 1_200;

  /** The log of 7 times the usual power at 2 Hz, which EEG reaches in one segment of 60. */
  private static final double BLINK = 2;

  /** The number of the highest bin in which a response of the brain may show. */
  static final int HIGHEST_OF_BRAINS = 22;

  private final boolean[] nearEyes;
  private final int[] seen;
  private final double[][] latest;
  private final double[][] usual;

  /** By the number of the bin. */
  private final double[][] lately;

  BackgroundLevels(List<String> sites) {
    nearEyes = new boolean[sites.size()];
    // A headband's reference is on the forehead, so its blinks are largest behind the ears.
    for (int site = 0; site < nearEyes.length; site++) {
      nearEyes[site] =
          Scalp.region(sites.get(site))
              .map(region -> region == Scalp.Region.FRONT || region == Scalp.Region.SIDES)
              .orElse(true);
    }
    seen = new int[sites.size()];
    latest = new double[sites.size()][Bins.BRAIN.count];
    usual = new double[sites.size()][Bins.BRAIN.count];
    lately = new double[sites.size()][HIGHEST_OF_BRAINS + 1];
  }

  void add(int site, Spectrum segment, Spectrum unfiltered) {
    seen[site] = Math.min(USUAL, seen[site] + 1);
    for (int number = 1; number <= HIGHEST_OF_BRAINS; number++) {
      // A power moves towards each segment by a fixed factor, and so settles at the median.
      double power = unfiltered.power(number);
      lately[site][number] =
          seen[site] == 1
              ? power + 1e-12
              : lately[site][number] * (power > lately[site][number] ? 1.1 : 1 / 1.1);
    }
    for (int bin = 0; bin < Bins.BRAIN.count; bin++) {
      double level = level(segment, bin);
      latest[site][bin] += (level - latest[site][bin]) / Math.min(LATEST, seen[site]);
      usual[site][bin] += (level - usual[site][bin]) / seen[site];
    }
  }

  boolean isBlink(int site, Spectrum segment) {
    return nearEyes[site] && seen[site] >= LATEST && level(segment, 0) > usual[site][0] + BLINK;
  }

  /** The median power of the last several seconds, in the bin with this number. */
  double power(int site, int number) {
    return lately[site][number];
  }

  /** The usual amplitude over the latest. */
  double quietness(int site, int bin) {
    return Math.exp((usual[site][bin] - latest[site][bin]) / 2);
  }

  private static double level(Spectrum segment, int bin) {
    return Math.log(segment.power(Bins.BRAIN.number(bin)) + 1e-12);
  }
}

package org.crewsync.core.coupling;

/**
 * The correlation from 20 Hz on that a pair's brains may account for. A brisk evoked response
 * reaches that high, but with a small and falling share of the power that it has up to 16 Hz.
 */
final class ResponseAllowance {
  /**
   * That share, for each of {@link Bins#ROOM} up to 44 Hz: over twice a response's with 10 ms
   * peaks.
   */
  private static final double[] SHARES = {
    1, .8, .55, .36, .24, .15, .1, .065, .04, .027, .017, .01, .007
  };

  private final double kept;
  private final CrossSpectrum brain;

  /** By site and the bin's number, the sum of 1 / power, fading as the spectrum does. */
  private final double[][] quietness;

  ResponseAllowance(int sites, int memoryBlocks) {
    kept = 1 - 1.0 / memoryBlocks;
    brain = new CrossSpectrum(Bins.BRAIN, sites, memoryBlocks);
    quietness = new double[sites][BackgroundLevels.HIGHEST_OF_BRAINS + 1];
  }

  void add(PairBlock block, double[][] brainSums) {
    brain.add(brainSums, block.segments);
    for (int site = 0; site < quietness.length; site++) {
      for (int number = 1; number < quietness[site].length; number++) {
        quietness[site][number] *= kept;
        quietness[site][number] +=
            block.segments[site] > 0 ? block.segments[site] / block.power(site, number) : 0;
      }
    }
  }

  /** For each of {@link Bins#ROOM}, on the sites that have a share. */
  double[] correlations(double[] shares) {
    CrossSpectrum.Pooled seen = brain.pooled(shares);
    double[] chance = seen.chance();
    double[] allowed = new double[Bins.ROOM.count];
    for (int slow = 0; slow < chance.length; slow++) {
      double correlation = Math.sqrt(Math.max(0, seen.power(slow) - 3.5 * chance[slow]));
      for (int fast = 0; fast < SHARES.length && correlation > 0; fast++) {
        double quieter = quieter(shares, Bins.ROOM.number(fast), Bins.BRAIN.number(slow));
        allowed[fast] = Math.max(allowed[fast], SHARES[fast] * correlation * quieter);
      }
    }
    return allowed;
  }

  /** How much more one shared power counts in the first bin than in the second. */
  private double quieter(double[] shares, int number, int than) {
    double sum = 0;
    int sites = 0;
    for (int site = 0; site < shares.length; site++) {
      if (shares[site] > 0 && quietness[site][than] > 0) {
        sum += quietness[site][number] / quietness[site][than];
        sites++;
      }
    }
    return sum / Math.max(1, sites);
  }
}

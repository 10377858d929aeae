package org.crewsync.core.coupling;

import java.util.Collection;

/**
 * Tells whether a crew's latest scores came from steady lines. A line is left out of the pattern
 * once it stands out in one pair, and one that is faint or new has scored until then. All that
 * scored, taken together, shows it sooner.
 */
final class LineShare {
  /** Of the power as recorded, what is left at a delay if lines gave the scores. */
  private static final double OF_LINES = 0.25;

  /** How far a bin's delayed power strays, as a share of chance. */
  private static final double SPREAD = 0.38;

  private static final double LEAST_Z = 2.5;

  private final CrossSpectrum spectrum;
  private final double kept;

  /** What each bin has given to the pair's scores, fading as the spectrum does. */
  private final double[] given = new double[Bins.BRAIN.count];

  LineShare(CrossSpectrum spectrum, int memoryBlocks) {
    this.spectrum = spectrum;
    kept = 1 - 1.0 / memoryBlocks;
  }

  static boolean explainScores(Collection<LineShare> pairs) {
    double aligned = 0;
    double delayed = 0;
    double squares = 0;
    for (LineShare pair : pairs) {
      for (int bin = 0; bin < pair.given.length; bin++) {
        double weight = Math.max(0, pair.given[bin]);
        CrossSpectrum.Powers powers = pair.spectrum.powers(bin);
        aligned += weight * (powers.aligned() - 1);
        delayed += weight * (powers.delayed() - 1);
        squares += weight * weight;
      }
    }
    return delayed > OF_LINES * aligned && delayed > LEAST_Z * SPREAD * Math.sqrt(squares);
  }

  void add(Projection projection, double spread) {
    for (int bin = 0; bin < given.length; bin++) {
      given[bin] *= kept;
      for (int site = 0; site < spectrum.sites(); site++) {
        given[bin] += projection.part(site, bin) / spread;
      }
    }
  }
}

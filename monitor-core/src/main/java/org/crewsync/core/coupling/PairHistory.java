package org.crewsync.core.coupling;

import java.util.List;

/** What earlier blocks have shown of one pair. */
final class PairHistory {
  /** In blocks: ten minutes, and 24 s. */
  private static final int LONG_MEMORY = 150;

  private static final int SHORT_MEMORY = 6;

  final List<String> sites;
  final CrossSpectrum lasting;

  /** Rhythms may lock at another phase each time that they couple. */
  final CrossSpectrum recent;

  final LineShare lastingLines;
  final LineShare recentLines;
  final PickupDetector pickup;
  final ChanceSpread spread = new ChanceSpread();

  PairHistory(List<String> sites) {
    this.sites = sites;
    lasting = new CrossSpectrum(Bins.BRAIN, sites.size(), LONG_MEMORY);
    recent = new CrossSpectrum(Bins.BRAIN, sites.size(), SHORT_MEMORY);
    lastingLines = new LineShare(lasting, LONG_MEMORY);
    recentLines = new LineShare(recent, SHORT_MEMORY);
    pickup = new PickupDetector(sites.size());
  }

  void learn(PairBlock block, double[][] sums) {
    lasting.add(sums, block.segments);
    recent.add(sums, block.segments);
  }

  boolean isSteadyLine(int bin) {
    return lasting.isSteadyLine(bin) || recent.isSteadyLine(bin);
  }
}

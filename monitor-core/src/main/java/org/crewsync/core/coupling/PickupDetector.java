package org.crewsync.core.coupling;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Looks for a signal that two headsets both pick up. It shows above 20 Hz, across several bins at
 * one small lag and either polarity, and is gone once the two are shifted in time.
 */
final class PickupDetector {
  private static final Bins BINS = Bins.ROOM;

  /** In blocks: for plain pickup, and for pickup so faint that only minutes show it. */
  private static final int SHORT_MEMORY = 7;

  private static final int LONG_MEMORY = 45;

  /** The z at which pickup is found, and that at which it is still there, or suspected. */
  private static final double FOUND = 6;

  private static final double SUSPECTED = 4.6;

  private static final Lags LAGS = new Lags(BINS, 0.002, 10);

  /** In Hz, the ranges that are searched. Ringing fills only a narrow one. */
  private static final int[][] RANGES = {{20, 28}, {26, 36}, {32, 44}, {66, 96}, {20, 96}};

  /** The variance of a sum over neighbouring bins, over that of separate ones. */
  private static final double OVERLAP = 1.75;

  /** Sites that are searched alone, besides all together. */
  private static final int MOST_SINGLE_SITES = 8;

  private final int sites;
  private final CrossSpectrum[] room;
  private final ResponseAllowance[] brain;

  private boolean hasEarlierBlock;
  private boolean found;
  private boolean suspected;

  PickupDetector(int sites) {
    this.sites = sites;
    room =
        new CrossSpectrum[] {
          new CrossSpectrum(BINS, sites, SHORT_MEMORY), new CrossSpectrum(BINS, sites, LONG_MEMORY)
        };
    brain =
        new ResponseAllowance[] {
          new ResponseAllowance(sites, SHORT_MEMORY), new ResponseAllowance(sites, LONG_MEMORY)
        };
  }

  void add(PairBlock block, double[][] brainSums) {
    double[][] roomSums = block.crossSums(BINS);
    for (int memory = 0; memory < room.length; memory++) {
      room[memory].add(roomSums, block.segments);
      brain[memory].add(block, brainSums);
    }
    double plain = isComb() ? FOUND : strongest(0);
    if (plain >= FOUND) {
      // Or the long memory would go on finding it for minutes after its end.
      room[1].clear();
      brain[1] = new ResponseAllowance(sites, LONG_MEMORY);
    }
    double z = Math.max(plain, strongest(1));
    suspected = z >= SUSPECTED;
    // The first block's delays reach back before the signal, and so understate chance.
    found = hasEarlierBlock && (z >= FOUND || (found && suspected));
    hasEarlierBlock = true;
  }

  boolean isFound() {
    return found;
  }

  boolean isSuspected() {
    return suspected;
  }

  /** Strictly regular pulses agree at every delay, as lines do, but in nearly every bin. */
  private boolean isComb() {
    return IntStream.range(0, BINS.count).filter(room[0]::isSteadyLine).count() >= 0.9 * BINS.count;
  }

  private double strongest(int memory) {
    boolean[] lines = new boolean[BINS.count];
    for (int bin = 0; bin < lines.length; bin++) {
      lines[bin] = room[memory].isSteadyLine(bin);
    }
    double[] shares = new double[sites];
    Arrays.fill(shares, 1);
    double strongest = strongest(memory, shares, lines);
    int stride = (sites + MOST_SINGLE_SITES - 1) / MOST_SINGLE_SITES;
    for (int site = 0; site < sites && sites > 1; site += stride) {
      Arrays.fill(shares, 0);
      shares[site] = 1;
      strongest = Math.max(strongest, strongest(memory, shares, lines));
    }
    return strongest;
  }

  private double strongest(int memory, double[] shares, boolean[] lines) {
    CrossSpectrum.Pooled seen = room[memory].pooled(shares);
    double[] brains = brain[memory].correlations(shares);
    double[] chance = seen.chance();
    double[] weights = new double[BINS.count];
    for (int bin = 0; bin < weights.length; bin++) {
      double size = Math.sqrt(seen.power(bin));
      double excess = size - brains[bin];
      weights[bin] = lines[bin] || excess <= 0 ? 0 : excess / size / Math.sqrt(chance[bin] / 2);
    }
    double strongest = 0;
    for (int[] range : RANGES) {
      double[] inRange = new double[BINS.count];
      int used = 0;
      for (int bin = 0; bin < inRange.length; bin++) {
        if (BINS.hz(bin) >= range[0] && BINS.hz(bin) <= range[1] && !lines[bin]) {
          inRange[bin] = weights[bin];
          used++;
        }
      }
      // One line fills four bins, and for its first seconds is not known as one.
      for (int lag = 0; lag < LAGS.count() && used > 4; lag++) {
        double z = Math.abs(LAGS.match(lag, seen, inRange)) / Math.sqrt(OVERLAP * used);
        strongest = Math.max(strongest, z);
      }
    }
    return strongest;
  }
}

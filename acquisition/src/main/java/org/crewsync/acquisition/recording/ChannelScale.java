package org.crewsync.acquisition.recording;

import java.util.DoubleSummaryStatistics;

/**
 * How one file stores a channel in 24 bits: around its offset, as finely as its swing allows.
 *
 * @param centre in microvolts
 * @param nanovolts the size of one digital step
 */
record ChannelScale(long centre, int nanovolts) {
  /** No amplifier measures more, and the header has no room for it. */
  static final double LARGEST_MICROVOLTS = 8e6;

  private static final int COARSEST = 1000;

  /** The finest scale with twice the room that the values seen need. */
  static ChannelScale fitting(DoubleSummaryStatistics seen) {
    if (seen.getCount() == 0) {
      return new ChannelScale(0, 1);
    }
    for (int nanovolts = 1; nanovolts < COARSEST; nanovolts *= 10) {
      ChannelScale scale =
          new ChannelScale(Math.round((seen.getMin() + seen.getMax()) / 2), nanovolts);
      if (seen.getMax() - seen.getMin() < scale.reach()) {
        return scale;
      }
    }
    return new ChannelScale(0, COARSEST);
  }

  /** The scale with these ends, in microvolts. */
  static ChannelScale between(long lowest, long highest) {
    long nanovolts = (highest - lowest) / 2 / new ChannelScale(0, 1).reach();
    ChannelScale scale = new ChannelScale((lowest + highest) / 2, (int) nanovolts);
    if (nanovolts < 1 || 2 * scale.reach() != highest - lowest) {
      throw new IllegalArgumentException("No scale runs from " + lowest + " to " + highest);
    }
    return scale;
  }

  static boolean isStorable(double microvolts) {
    return Math.abs(microvolts) <= LARGEST_MICROVOLTS;
  }

  /** The microvolts from the centre to either end. */
  long reach() {
    return (long) -RunTag.MISSING / 1000 * nanovolts;
  }

  boolean holds(double microvolts) {
    return !isStorable(microvolts) || Math.abs(microvolts - centre) < reach() - 1;
  }

  double microvolts(int digital) {
    return digital == RunTag.MISSING ? Double.NaN : centre + digital * (nanovolts / 1000.0);
  }

  int digital(double microvolts) {
    return isStorable(microvolts)
        ? (int) Math.round((microvolts - centre) * 1000 / nanovolts)
        : RunTag.MISSING;
  }
}

package org.crewsync.analysis.commissioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.crewsync.core.signal.Grid;

/** A window of several channels, during which the member looked at one target. */
record SsvepTrial(List<Channel> channels, int start, int samples, int target) {
  private static final int SETTLING = Grid.RATE / 2;

  boolean isUsable() {
    return channels.stream().allMatch(channel -> channel.isUsable(start, start + samples));
  }

  /** The window of each channel. The filter settles on the usable signal around it. */
  List<double[]> filtered(ZeroPhase filter) {
    List<double[]> rows = new ArrayList<>();
    for (Channel channel : channels) {
      int from = Math.max(channel.runStart(start), start - SETTLING);
      int to = Math.min(channel.runEnd(start), start + samples + SETTLING);
      double[] stretch = filter.apply(channel.detrended(from, to));
      rows.add(Arrays.copyOfRange(stretch, start - from, start - from + samples));
    }
    return rows;
  }
}

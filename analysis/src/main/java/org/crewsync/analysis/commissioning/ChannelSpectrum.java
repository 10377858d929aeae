package org.crewsync.analysis.commissioning;

import java.util.ArrayList;
import java.util.List;
import org.crewsync.core.metric.Welch;

/** A channel's Welch spectrum, from the 2 s Hann windows that are wholly usable. */
final class ChannelSpectrum {
  static final int WINDOW = Welch.SEGMENT;
  static final double BIN_HZ = 0.5;

  /** Fewer windows than this, about 6 s, give no figure. */
  static final int FEWEST_WINDOWS = 5;

  /** A line's power lies within this many bins of its nominal frequency. */
  private static final int LINE_BINS = 3;

  private static final int FLOOR_BINS = 4;

  /** A narrow line and the noise beneath it, both in µV². */
  record Line(double power, double floor) {}

  /** In µV² a bin. */
  private final double[] power = new double[Welch.BINS];

  private final List<Integer> starts = new ArrayList<>();

  ChannelSpectrum(Channel channel) {
    int start = channel.nextRun(0);
    while (start + WINDOW <= channel.length()) {
      if (channel.isUsable(start, start + WINDOW)) {
        starts.add(start);
        start += WINDOW / 2;
      } else {
        start = channel.nextRun(channel.runEnd(start));
      }
    }
    starts.forEach(
        at -> Welch.addSegment(channel.detrended(at, at + WINDOW), 0, starts.size(), power));
  }

  static double hann(int sample) {
    return 0.5 - 0.5 * Math.cos(2 * Math.PI * sample / WINDOW);
  }

  boolean isKnown() {
    return starts.size() >= FEWEST_WINDOWS;
  }

  /** In µV²/Hz. */
  double density(double hz) {
    return power[bin(hz)] / BIN_HZ;
  }

  /** In µV. A bin counts by as much of it as lies in the band. */
  double rms(double lowHz, double highHz) {
    double sum = 0;
    for (int bin = 1; bin < power.length; bin++) {
      double inside = Math.min(highHz / BIN_HZ, bin + 0.5) - Math.max(lowHz / BIN_HZ, bin - 0.5);
      sum += power[bin] * Math.max(0, inside);
    }
    return Math.sqrt(sum);
  }

  /** What stands above the neighbouring bins, at 5 Hz or more. */
  Line line(double hz) {
    int centre = bin(hz);
    double sum = 0;
    double beside = 0;
    for (int away = -LINE_BINS - FLOOR_BINS; away <= LINE_BINS + FLOOR_BINS; away++) {
      if (Math.abs(away) <= LINE_BINS) {
        sum += power[centre + away];
      } else {
        beside += power[centre + away];
      }
    }
    double floor = beside / (2 * FLOOR_BINS) * (2 * LINE_BINS + 1);
    return new Line(Math.max(0, sum - floor), floor);
  }

  /** The strongest frequency in the range, to about 0.01 Hz. */
  double peakHz(double lowHz, double highHz) {
    int best = bin(lowHz);
    for (int bin = best; bin <= bin(highHz); bin++) {
      best = power[bin] > power[best] ? bin : best;
    }
    // For a Hann window, the ratios of the neighbours' amplitudes give a sine's place exactly.
    double below = Math.sqrt(power[best - 1]);
    double above = Math.sqrt(power[best + 1]);
    double sum = below + 2 * Math.sqrt(power[best]) + above;
    return (best + (sum > 0 ? 2 * (above - below) / sum : 0)) * BIN_HZ;
  }

  private static int bin(double hz) {
    return (int) Math.round(hz / BIN_HZ);
  }
}

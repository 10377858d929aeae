package org.crewsync.core.metric;

import java.util.OptionalDouble;
import org.crewsync.core.signal.Grid;

/** A member's power spectrum: 2 s Hann segments, half overlapping, averaged over the channels. */
public final class Welch {
  public static final int SEGMENT = 2 * Grid.RATE;
  public static final int BINS = SEGMENT / 2;

  /** From |DFT|² to µV² in a bin: one-sided, and over the mean square of the taper, 3/8. */
  private static final double SCALE = 2 / (0.375 * SEGMENT * SEGMENT);

  private static final Spectrum.Transform TRANSFORM = Spectrum.Transform.hann(SEGMENT, BINS - 1);
  private static final MemberWindow.Feature<WindowSegments<double[]>> PERIODOGRAMS =
      WindowSegments.feature(SEGMENT, SEGMENT / 2, Welch::periodogram);

  private Welch() {}

  /** The power in a band, in µV², from the segments that are wholly usable. */
  static Estimate power(MemberWindow member, Band band) {
    WindowSegments<double[]> segments = member.get(PERIODOGRAMS);
    double sum = 0;
    int used = 0;
    for (int i = 0; i < segments.count(); i++) {
      double[] bins = segments.get(i);
      if (bins != null) {
        sum += band.bins(SEGMENT).mapToDouble(bin -> bins[bin]).sum();
        used++;
      }
    }
    return new Estimate(
        sum > 1e-20 ? sum / used : Double.NaN,
        OptionalDouble.empty(),
        Estimate.qualityOfSegments(used, segments.count()));
  }

  /** Adds one of {@code count} segments to their mean, which is in µV² a bin. */
  public static void addSegment(double[] signal, int from, int count, double[] mean) {
    Spectrum spectrum = TRANSFORM.of(signal, from);
    for (int bin = 0; bin < BINS; bin++) {
      mean[bin] += spectrum.power(bin) * SCALE / count;
    }
  }

  private static double[] periodogram(MemberWindow member, int from) {
    double[] bins = new double[BINS];
    for (int channel = 0; channel < member.channelCount(); channel++) {
      addSegment(member.channel(channel), from, member.channelCount(), bins);
    }
    return bins;
  }
}

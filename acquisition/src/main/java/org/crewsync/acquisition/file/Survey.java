package org.crewsync.acquisition.file;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.core.align.AlignSettings;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.align.Continuity;
import org.crewsync.core.signal.SampleBlock;

/**
 * Measures one person's signal in a stream, in bounded memory. Its rate and gaps are those that the
 * aligner finds, as it will in an analysis.
 */
final class Survey {
  /** Amplitude is taken from this many seconds at most, spread over the whole stream. */
  private static final int MOST_SECONDS = 128;

  /** Enough to tell a sample that came twice. */
  private static final int ALIGNED_CHANNELS = 2;

  private final SampleStream stream;
  private final Wearer wearer;
  private final Aligner aligner =
      new Aligner(1, new AlignSettings(false), (member, first, values, length) -> {});
  private final long[] missing;
  private final double[][] deviations;
  private int kept;
  private long stride = 1;
  private long blocks;
  private long samples;
  private double lastStamp;
  private long triggers;
  private double code = Double.NaN;

  private Survey(SampleStream stream, Wearer wearer) {
    this.stream = stream;
    this.wearer = wearer;
    missing = new long[wearer.eeg().size()];
    deviations = new double[missing.length][MOST_SECONDS];
    if (missing.length > 0
        && stream.rate() >= Rates.LOWEST_HZ
        && stream.rate() <= Rates.HIGHEST_HZ) {
      aligner.open(
          0,
          wearer
              .info(stream.rate())
              .withChannels(wearer.labels().subList(0, Math.min(missing.length, ALIGNED_CHANNELS))),
          Duration.ZERO);
    }
  }

  static List<Inspection.Eeg> of(SampleStream stream) {
    List<Survey> surveys = stream.wearers().stream().map(each -> new Survey(stream, each)).toList();

    long[] markers = {0};
    stream.scan(rows -> surveys.forEach(survey -> survey.add(rows)), marker -> markers[0]++);

    return surveys.stream().map(survey -> survey.result(markers[0])).toList();
  }

  private void add(Rows rows) {
    SampleBlock block = wearer.block(rows, 0, rows.size(), 0);
    aligner.accept(
        0,
        block.withMicrovolts(
            Arrays.copyOf(block.microvolts(), Math.min(missing.length, ALIGNED_CHANNELS))));
    samples += rows.size();
    lastStamp = rows.stamps()[rows.size() - 1];
    boolean measure = blocks++ % stride == 0;
    int second = (int) Math.min(rows.size(), Math.max(16, stream.rate()));
    for (int channel = 0; channel < missing.length; channel++) {
      for (double value : block.microvolts()[channel]) {
        missing[channel] += Double.isNaN(value) ? 1 : 0;
      }
      if (measure) {
        deviations[channel][kept] =
            Medians.deviation(Arrays.copyOf(block.microvolts()[channel], second));
      }
    }
    if (measure && ++kept == MOST_SECONDS) {
      kept /= 2;
      stride *= 2;
      for (double[] channel : deviations) {
        for (int i = 0; i < kept; i++) {
          channel[i] = channel[2 * i];
        }
      }
    }
    double[] codes = block.triggers();
    for (int i = 0; codes != null && !wearer.photodiode() && i < codes.length; i++) {
      triggers += codes[i] != 0 && codes[i] != code ? 1 : 0;
      code = codes[i];
    }
  }

  private Inspection.Eeg result(long markers) {
    aligner.close(0);
    Continuity placed = aligner.continuity(0);
    boolean none = Double.isNaN(placed.last());
    String unplaced = none ? aligner.status(0).problem() : "";
    List<Inspection.Channel> channels = new ArrayList<>();
    for (int c = 0; c < missing.length; c++) {
      channels.add(
          new Inspection.Channel(
              wearer.eeg().get(c).label(),
              finite(Medians.of(Arrays.copyOf(deviations[c], kept))),
              missing[c]));
    }
    double origin = stream.origin().seconds();
    return new Inspection.Eeg(
        wearer.name(),
        channels,
        stream.rate(),
        finite(none ? (samples - 1) / lastStamp : placed.rate()),
        samples,
        stream.origin().instant(0),
        origin,
        origin + (none ? lastStamp : Math.max(lastStamp, placed.last())),
        placed.gaps(),
        placed.gapSeconds(),
        markers,
        triggers,
        stream.problem().orElse(unplaced));
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}

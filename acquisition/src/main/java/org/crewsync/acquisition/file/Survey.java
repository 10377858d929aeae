package org.crewsync.acquisition.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.crewsync.acquisition.file.timing.Pace;
import org.crewsync.core.signal.SampleBlock;

/** Measures one person's signal in a stream, in bounded memory. */
final class Survey {
  /** Amplitude is taken from this many seconds at most, spread over the whole stream. */
  private static final int MOST_SECONDS = 128;

  private final SampleStream stream;
  private final Wearer wearer;
  private final long[] missing;
  private final double[][] deviations;
  private int kept;
  private long stride = 1;
  private long blocks;
  private long triggers;
  private double code = Double.NaN;

  private Survey(SampleStream stream, Wearer wearer) {
    this.stream = stream;
    this.wearer = wearer;
    missing = new long[wearer.eeg().size()];
    deviations = new double[missing.length][MOST_SECONDS];
  }

  static List<Inspection.Eeg> of(SampleStream stream) {
    List<Survey> surveys = stream.wearers().stream().map(each -> new Survey(stream, each)).toList();
    Pace pace = new Pace(stream.rate());
    long[] markers = {0};
    stream.scan(
        rows -> {
          pace.add(rows.stamps());
          surveys.forEach(survey -> survey.add(rows));
        },
        marker -> markers[0]++);
    pace.finish();
    return surveys.stream().map(survey -> survey.result(pace, markers[0])).toList();
  }

  private void add(Rows rows) {
    SampleBlock block = wearer.block(rows, 0, rows.size(), 0);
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

  private Inspection.Eeg result(Pace pace, long markers) {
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
        finite(pace.realRate()),
        pace.samples(),
        stream.origin().instant(0),
        origin,
        origin + pace.last(),
        pace.gaps(),
        pace.gapSeconds(),
        markers,
        triggers,
        stream.problem().orElse(""));
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}

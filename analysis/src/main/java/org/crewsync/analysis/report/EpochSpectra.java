package org.crewsync.analysis.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.crewsync.core.InputException;
import org.crewsync.core.filter.ChannelFilter;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.quality.ChannelGate;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.signal.Grid;
import org.jtransforms.fft.DoubleFFT_1D;

/** Turns a member's raw signal into the spectra that Cha and Lee's bispectrum multiplies. */
final class EpochSpectra {
  static final int EPOCH = 4 * Grid.RATE;
  static final int EPOCHS = 8;
  static final int HIGHEST_HZ = 50;

  static final int BINS = HIGHEST_HZ * EPOCH / Grid.RATE + 1;

  /** One more epoch comes first, in which the filter settles. */
  static final int SAMPLES_READ = (EPOCHS + 1) * EPOCH;

  private static final double[] BLACKMAN =
      IntStream.range(0, EPOCH)
          .mapToDouble(i -> 2 * Math.PI * i / (EPOCH - 1))
          .map(angle -> 0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle))
          .toArray();

  private final PipelineSettings settings;
  private final DoubleFFT_1D fft = new DoubleFFT_1D(EPOCH);

  EpochSpectra(PipelineSettings settings) {
    this.settings = settings;
  }

  /** Each epoch's real and then imaginary parts, by bin; nothing unless all of it is usable. */
  Optional<double[][]> of(Seat seat, RawSignal.Excerpt excerpt) {
    double[] raw;
    try {
      raw = seat.primaryOf(excerpt.channels(), excerpt.microvolts());
    } catch (InputException recordedOnOtherChannels) {
      return Optional.empty();
    }
    double[] filtered = filtered(raw);
    if (!isUsable(raw, filtered)) {
      return Optional.empty();
    }
    double[][] spectra = new double[2 * EPOCHS][BINS];
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      double[] spectrum = tapered(filtered, (epoch + 1) * EPOCH);
      fft.realForward(spectrum);
      for (int bin = 0; bin < BINS; bin++) {
        spectra[2 * epoch][bin] = spectrum[2 * bin];
        spectra[2 * epoch + 1][bin] = spectrum[2 * bin + 1];
      }
    }
    return Optional.of(spectra);
  }

  private double[] filtered(double[] raw) {
    ChannelFilter filter = new ChannelFilter(settings.filter());
    double[] filtered = new double[raw.length];
    for (int i = 0; i < raw.length; i++) {
      filtered[i] = filter.next(raw[i]);
    }
    return filtered;
  }

  private static double[] tapered(double[] signal, int from) {
    double sum = 0;
    for (int i = 0; i < EPOCH; i++) {
      sum += signal[from + i];
    }
    double[] epoch = new double[EPOCH];
    for (int i = 0; i < EPOCH; i++) {
      epoch[i] = (signal[from + i] - sum / EPOCH) * BLACKMAN[i];
    }
    return epoch;
  }

  private boolean isUsable(double[] raw, double[] filtered) {
    ChannelGate gate = new ChannelGate(settings.quality());
    boolean[] spoiled = {false};
    for (int from = EPOCH; from < raw.length && !spoiled[0]; from += Pipeline.STEP) {
      int to = from + Pipeline.STEP;
      gate.judge(
          Arrays.copyOfRange(raw, from, to),
          Arrays.copyOfRange(filtered, from, to),
          ChannelStatus.Condition.MISSING,
          (first, last) -> spoiled[0] = true);
    }
    return !spoiled[0];
  }
}

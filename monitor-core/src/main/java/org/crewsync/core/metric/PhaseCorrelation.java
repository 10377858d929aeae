package org.crewsync.core.metric;

import java.util.OptionalInt;
import org.crewsync.core.signal.Grid;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * How alike two signals are at a lag, with every frequency given the same weight (the phase
 * transform). A shared rhythm, blink or hum fills few frequencies and so counts for little, however
 * large it is. Signals are at the grid's rate.
 */
public final class PhaseCorrelation {
  /** Samples in a segment, whose bins are thus 1 Hz apart. */
  public static final int SEGMENT = Grid.RATE;

  /** Samples in a stretch that is searched for a lag. */
  public static final int STRETCH = 8 * SEGMENT;

  /** Frequencies to compare, in whole hertz. */
  public enum Range {
    /** Where EEG stands well above an amplifier's noise. */
    EEG(3, 32),
    /** Above what people's responses to one event have in common, and below the mains. */
    HIGH(35, 12);

    private final int lowest;
    private final int bins;

    Range(int lowest, int bins) {
      this.lowest = lowest;
      this.bins = bins;
    }
  }

  private static final int BINS = Range.HIGH.lowest + Range.HIGH.bins;

  /** 0.01 µV per root hertz in a segment: less than any amplifier's noise, so mere leakage. */
  private static final double LEAST_POWER = 1.2;

  private static final int SEARCHED_LAGS = 512;
  private static final int STRETCH_BINS = Range.EEG.bins * STRETCH / SEGMENT;
  private static final Spectrum.Transform SEGMENTS = Spectrum.Transform.hann(SEGMENT, BINS);
  private static final Spectrum.Transform STRETCHES =
      new Spectrum.Transform(STRETCH, i -> 1, BINS * STRETCH / SEGMENT);
  private static final DoubleFFT_1D TO_LAGS = new DoubleFFT_1D(SEARCHED_LAGS);

  private final double[] re = new double[BINS];
  private final double[] im = new double[BINS];
  private final double[] weights = new double[BINS];
  private final double[] squaredWeights = new double[BINS];

  /** A signal's phase at each frequency, as a unit vector; zero where it has no power. */
  public static final class Phases {
    private final double[] re;
    private final double[] im;

    private Phases(Spectrum spectrum, int first, int bins) {
      re = new double[bins];
      im = new double[bins];
      for (int k = 0; k < bins; k++) {
        double power = spectrum.power(first + k);
        if (power >= LEAST_POWER) {
          re[k] = spectrum.re[first + k] / Math.sqrt(power);
          im[k] = spectrum.im[first + k] / Math.sqrt(power);
        }
      }
    }

    public static Phases ofSegment(double[] signal, int from) {
      return new Phases(SEGMENTS.of(signal, from), 0, BINS);
    }

    /** It is not tapered, so give it a signal without drift, such as one of differences. */
    public static Phases ofStretch(double[] signal) {
      return new Phases(
          STRETCHES.of(signal, 0), Range.EEG.lowest * STRETCH / SEGMENT, STRETCH_BINS);
    }
  }

  /**
   * By how many samples the second stretch most likely trails the first, give or take two.
   *
   * @param least the likeness, from 0 to 1, below which there is no answer
   */
  public static OptionalInt likeliestLag(Phases first, Phases second, double least) {
    double[] work = new double[2 * SEARCHED_LAGS];
    for (int k = 0; k < STRETCH_BINS; k++) {
      work[2 * k] = first.re[k] * second.re[k] + first.im[k] * second.im[k];
      work[2 * k + 1] = first.im[k] * second.re[k] - first.re[k] * second.im[k];
    }
    TO_LAGS.complexForward(work);
    double highest = Math.pow(least * STRETCH_BINS, 2);
    OptionalInt best = OptionalInt.empty();
    for (int i = 0; i < SEARCHED_LAGS; i++) {
      double power = work[2 * i] * work[2 * i] + work[2 * i + 1] * work[2 * i + 1];
      if (power > highest) {
        highest = power;
        int place = i < SEARCHED_LAGS / 2 ? i : i - SEARCHED_LAGS;
        best = OptionalInt.of(place * STRETCH / SEARCHED_LAGS);
      }
    }
    return best;
  }

  /** Adds one segment of each signal. */
  public void add(Phases first, Phases second) {
    for (int k = 0; k < BINS; k++) {
      double real = first.re[k] * second.re[k] + first.im[k] * second.im[k];
      double imaginary = first.im[k] * second.re[k] - first.re[k] * second.im[k];
      re[k] += real;
      im[k] += imaginary;
      if (real != 0 || imaginary != 0) {
        weights[k]++;
        squaredWeights[k]++;
      }
    }
  }

  /** Lets what has been added count for only this part of what it did. */
  public void fade(double factor) {
    for (int k = 0; k < BINS; k++) {
      re[k] *= factor;
      im[k] *= factor;
      weights[k] *= factor;
      squaredWeights[k] *= factor * factor;
    }
  }

  /** How many whole segments it rests on. Frequencies without power do not count. */
  public double segments(Range range) {
    return total(weights, range) / range.bins;
  }

  /**
   * From 0 to 1, which means that the second signal is the first, {@code lag} samples later. Gain
   * and polarity do not matter.
   */
  public double likeness(int lag, Range range) {
    double power = power(lag, range);
    return power == 0 ? 0 : Math.sqrt(power) / total(weights, range);
  }

  /** The evidence of any likeness at a lag. It averages about 2 for unrelated signals. */
  public double evidence(int lag) {
    double power = power(lag, Range.EEG);
    return power == 0 ? 0 : power / total(squaredWeights, Range.EEG);
  }

  private static double total(double[] byBin, Range range) {
    return Sums.total(byBin, range.lowest, range.bins);
  }

  private double power(int lag, Range range) {
    double cos = Math.cos(2 * Math.PI * lag / SEGMENT);
    double sin = -Math.sin(2 * Math.PI * lag / SEGMENT);
    double real = 0;
    double imaginary = 0;
    for (int k = range.lowest + range.bins - 1; k >= range.lowest; k--) {
      double turned = real * cos - imaginary * sin + re[k];
      imaginary = real * sin + imaginary * cos + im[k];
      real = turned;
    }
    return real * real + imaginary * imaginary;
  }
}

package org.crewsync.core.metric;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** The low bins of one tapered segment's unscaled DFT. */
public final class Spectrum {
  public final double[] re;
  public final double[] im;

  /** 0 until it is asked for. Threads that race for it write the same number. */
  private volatile double norm;

  private Spectrum(int bins) {
    re = new double[bins];
    im = new double[bins];
  }

  public double power(int bin) {
    return re[bin] * re[bin] + im[bin] * im[bin];
  }

  double norm() {
    if (norm == 0) {
      norm =
          Math.sqrt(Sums.product(re, 0, re, 0, re.length) + Sums.product(im, 0, im, 0, im.length));
    }
    return norm;
  }

  /** Takes segments of one length: each minus its mean, times a taper. */
  public static final class Transform {
    private final double[] taper;
    private final DoubleFFT_1D fft;
    private final int highestBin;

    Transform(int length, IntToDoubleFunction taper, int highestBin) {
      this.taper = IntStream.range(0, length).mapToDouble(taper).toArray();
      this.fft = new DoubleFFT_1D(length);
      this.highestBin = highestBin;
    }

    /** With a periodic Hann taper. */
    public static Transform hann(int length, int highestBin) {
      return new Transform(length, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / length), highestBin);
    }

    public Spectrum of(double[] signal, int from) {
      double[] work = Sums.lessFirst(signal, from, taper.length);
      double mean = Sums.total(work, 0, work.length) / work.length;
      for (int i = 0; i < work.length; i++) {
        work[i] = (work[i] - mean) * taper[i];
      }
      fft.realForward(work);
      Spectrum spectrum = new Spectrum(highestBin + 1);
      spectrum.re[0] = work[0];
      for (int bin = 1; bin <= highestBin; bin++) {
        spectrum.re[bin] = work[2 * bin];
        spectrum.im[bin] = work[2 * bin + 1];
      }
      return spectrum;
    }
  }
}

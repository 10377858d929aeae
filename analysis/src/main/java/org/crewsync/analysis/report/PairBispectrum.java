package org.crewsync.analysis.report;

import java.util.Arrays;

/** Cha and Lee's bispectrum of one pair's window, a row at a time. */
final class PairBispectrum {
  private final double[][] first;
  private final double[][] second;
  private final double[][] both;
  private final double[] re = new double[EpochSpectra.BINS];
  private final double[] im = new double[EpochSpectra.BINS];
  private final double[] thirdRe = new double[EpochSpectra.BINS];
  private final double[] thirdIm = new double[EpochSpectra.BINS];

  /** Takes both members' {@link EpochSpectra}. */
  PairBispectrum(double[][] first, double[][] second) {
    this.first = first;
    this.second = second;
    both = new double[first.length][EpochSpectra.BINS];
    for (int part = 0; part < both.length; part++) {
      for (int bin = 0; bin < EpochSpectra.BINS; bin++) {
        both[part][bin] = first[part][bin] + second[part][bin];
      }
    }
  }

  /** Sums the epochs' triple products at one of the first member's bins. */
  void computeRow(int bin) {
    int count = EpochSpectra.BINS - bin;
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    for (int part = 0; part < both.length; part += 2) {
      // The JIT uses vector instructions only if every array is read at the same index.
      System.arraycopy(both[part], bin, thirdRe, 0, count);
      System.arraycopy(both[part + 1], bin, thirdIm, 0, count);
      addEpoch(first[part][bin], first[part + 1][bin], second[part], second[part + 1], count);
    }
  }

  /** At one of the second member's bins, in the row last computed. */
  double magnitude(int bin) {
    return Math.sqrt(re[bin] * re[bin] + im[bin] * im[bin]);
  }

  private void addEpoch(double aRe, double aIm, double[] bRe, double[] bIm, int count) {
    for (int j = 0; j < count; j++) {
      double productRe = aRe * bRe[j] - aIm * bIm[j];
      double productIm = aRe * bIm[j] + aIm * bRe[j];
      re[j] += productRe * thirdRe[j] + productIm * thirdIm[j];
      im[j] += productIm * thirdRe[j] - productRe * thirdIm[j];
    }
  }
}

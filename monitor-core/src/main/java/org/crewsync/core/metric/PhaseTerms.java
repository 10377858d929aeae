package org.crewsync.core.metric;

import org.jspecify.annotations.Nullable;

/**
 * One member's factors of the bicoherence's triple products, for one segment. A term of the pair is
 * the first member's factor times the second member's. They have modulus 1, and are kept as 16-bit
 * (real, imaginary) pairs, which costs a value about a millionth of itself.
 */
final class PhaseTerms {
  static final int SEGMENT = 128;

  private static final int LOWEST_BIN = 2;
  private static final int HIGHEST_BIN = 20;

  /** Two for each of the 153 pairs of bins, and two more for each of the 81 with i ≤ j. */
  static final int PER_CHANNEL = 468;

  /** A bin this small holds rounding error and has no phase. */
  private static final double SMALLEST_MODULUS = 1e-11;

  private static final Spectrum.Transform TRANSFORM = Spectrum.Transform.hann(SEGMENT, HIGHEST_BIN);

  static final int ONE = Short.MAX_VALUE;

  final short[] asFirst;

  /** Its pairwise dot product with the other's {@code asFirst} is the term's real part. */
  final short[] asSecondForRe;

  final short[] asSecondForIm;
  private int filled;

  private PhaseTerms(int channels) {
    asFirst = new short[2 * channels * PER_CHANNEL];
    asSecondForRe = new short[asFirst.length];
    asSecondForIm = new short[asFirst.length];
  }

  static @Nullable PhaseTerms of(MemberWindow window, int from) {
    PhaseTerms terms = new PhaseTerms(window.channelCount());
    for (int channel = 0; channel < window.channelCount(); channel++) {
      Spectrum spectrum = TRANSFORM.of(window.channel(channel), from);
      if (!keepOnlyPhases(spectrum)) {
        return null;
      }
      terms.addChannel(spectrum.re, spectrum.im);
    }
    return terms;
  }

  private static boolean keepOnlyPhases(Spectrum spectrum) {
    for (int bin = LOWEST_BIN; bin <= HIGHEST_BIN; bin++) {
      double modulus = Math.sqrt(spectrum.power(bin));
      if (!(modulus > SMALLEST_MODULUS)) {
        return false;
      }
      spectrum.re[bin] /= modulus;
      spectrum.im[bin] /= modulus;
    }
    return true;
  }

  private void addChannel(double[] re, double[] im) {
    short[] ownRe = new short[HIGHEST_BIN + 1];
    short[] ownIm = new short[HIGHEST_BIN + 1];
    for (int bin = LOWEST_BIN; bin <= HIGHEST_BIN; bin++) {
      ownRe[bin] = fixed(re[bin]);
      ownIm[bin] = fixed(im[bin]);
    }
    for (int i = LOWEST_BIN; i <= HIGHEST_BIN - LOWEST_BIN; i++) {
      for (int j = LOWEST_BIN; i + j <= HIGHEST_BIN; j++) {
        int k = i + j;
        // a(i) conj a(k) times b(j), and a(j) times b(i) conj b(k)
        short differenceRe = fixed(re[i] * re[k] + im[i] * im[k]);
        short differenceIm = fixed(im[i] * re[k] - re[i] * im[k]);
        addBothWays(differenceRe, differenceIm, ownRe[j], ownIm[j]);
        if (i <= j) {
          // a(i) a(j) times conj b(k), and conj a(k) times b(i) b(j)
          short sumRe = fixed(re[i] * re[j] - im[i] * im[j]);
          short sumIm = fixed(re[i] * im[j] + im[i] * re[j]);
          addBothWays(sumRe, sumIm, ownRe[k], (short) -ownIm[k]);
        }
      }
    }
  }

  private void addBothWays(short oneRe, short oneIm, short otherRe, short otherIm) {
    add(oneRe, oneIm, otherRe, otherIm);
    add(otherRe, otherIm, oneRe, oneIm);
  }

  private void add(short firstRe, short firstIm, short secondRe, short secondIm) {
    int at = filled;
    asFirst[at] = firstRe;
    asFirst[at + 1] = firstIm;
    asSecondForRe[at] = secondRe;
    asSecondForRe[at + 1] = (short) -secondIm;
    asSecondForIm[at] = secondIm;
    asSecondForIm[at + 1] = secondRe;
    filled = at + 2;
  }

  /** Rounds as {@link Math#rint} does: next to 2⁵² a double keeps whole numbers only. */
  private static short fixed(double part) {
    return (short) Double.doubleToRawLongBits(part * ONE + 0x1.8p52);
  }
}

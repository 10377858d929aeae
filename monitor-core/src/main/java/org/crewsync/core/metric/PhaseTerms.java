package org.crewsync.core.metric;

import java.lang.ref.WeakReference;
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

  /** The factors of a pair's second member, whose dot products with the first's give the terms. */
  @SuppressWarnings("ArrayRecordComponent")
  record AsSecond(short[] forRe, short[] forIm) {}

  /** Factors come in twos. Those of a second member are the same, with each two swapped. */
  final short[] asFirst;

  /** Twice as large, and needed only by the updates in which the segment enters and leaves. */
  private volatile WeakReference<@Nullable AsSecond> asSecond = new WeakReference<>(null);

  private int filled;

  private PhaseTerms(int channels) {
    asFirst = new short[2 * channels * PER_CHANNEL];
  }

  AsSecond asSecond() {
    AsSecond known = asSecond.get();
    if (known != null) {
      return known;
    }
    short[] forRe = new short[asFirst.length];
    short[] forIm = new short[asFirst.length];
    for (int at = 0; at < asFirst.length; at += 2) {
      short re = asFirst[at ^ 2];
      short im = asFirst[(at ^ 2) + 1];
      forRe[at] = re;
      forRe[at + 1] = (short) -im;
      forIm[at] = im;
      forIm[at + 1] = re;
    }
    AsSecond made = new AsSecond(forRe, forIm);
    asSecond = new WeakReference<>(made);
    return made;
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
    int at = filled;
    asFirst[at] = oneRe;
    asFirst[at + 1] = oneIm;
    asFirst[at + 2] = otherRe;
    asFirst[at + 3] = otherIm;
    filled = at + 4;
  }

  /** Rounds as {@link Math#rint} does: next to 2⁵² a double keeps whole numbers only. */
  private static short fixed(double part) {
    return (short) Double.doubleToRawLongBits(part * ONE + 0x1.8p52);
  }
}

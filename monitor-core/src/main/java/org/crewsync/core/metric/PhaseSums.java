package org.crewsync.core.metric;

import org.jspecify.annotations.Nullable;

/**
 * The sums of a pair's {@link PhaseTerms} over a window's segments, at each circular shift of the
 * second member. From one window to the next, only the terms that leave or enter are computed. The
 * sums are integers, so taking a term out undoes it exactly, and no error builds up.
 */
final class PhaseSums {
  /** Shift 0 is the signals as they were. */
  static final int SHIFTS = 19;

  /** A product is below 2³⁰, and the longest window has 479 segments. */
  private static final int HEADROOM_BITS = 8;

  private static final double ONE = (double) PhaseTerms.ONE * PhaseTerms.ONE / (1 << HEADROOM_BITS);

  /** Both members' segments, the second's twice over so that a shift needs no wrapping. */
  private static final class Window {
    final WindowSegments<PhaseTerms> segments;
    final @Nullable PhaseTerms[] first;
    final @Nullable PhaseTerms[] second;

    Window(WindowSegments<PhaseTerms> first, WindowSegments<PhaseTerms> second) {
      segments = first;
      int count = first.count();
      this.first = new PhaseTerms[count];
      this.second = new PhaseTerms[2 * count];
      for (int i = 0; i < count; i++) {
        this.first[i] = first.get(i);
        this.second[i] = second.get(i);
      }
      System.arraycopy(this.second, 0, this.second, count, count);
    }
  }

  private final int[][] re;
  private final int[][] im;
  private final int[] used = new int[SHIFTS + 1];
  private @Nullable Window window;

  PhaseSums(int terms) {
    re = new int[SHIFTS + 1][terms];
    im = new int[SHIFTS + 1][terms];
  }

  void moveTo(WindowSegments<PhaseTerms> first, WindowSegments<PhaseTerms> second) {
    Window next = new Window(first, second);
    int count = next.first.length;
    int turn = window == null ? 0 : Math.floorMod(first.segmentsAfter(window.segments), count);
    for (int shift = 0; shift <= SHIFTS; shift++) {
      replaceTerms(window, next, turn, shift);
    }
    window = next;
  }

  /** How many segments are in the sums of a shift. */
  int used(int shift) {
    return used[shift];
  }

  /** With R = |sum|² / segments for each term, the root of the mean of R² / 2. */
  double strength(int shift) {
    int[] real = re[shift];
    int[] imaginary = im[shift];
    // Terms come in pairs, and with two sums one addition need not wait for the last.
    double even = 0;
    double odd = 0;
    for (int k = 0; k < real.length - 1; k += 2) {
      even += squaredPower(real[k], imaginary[k]);
      odd += squaredPower(real[k + 1], imaginary[k + 1]);
    }
    return Math.sqrt((even + odd) / real.length / 2) / (ONE * ONE) / used[shift];
  }

  private static double squaredPower(double re, double im) {
    double power = re * re + im * im;
    return power * power;
  }

  /**
   * On the circle, each entering segment takes the place of a leaving one. Going place by place
   * reads the other member's segment from memory once for both.
   */
  @SuppressWarnings("ReferenceEquality") // A segment is computed once, and then handed on.
  private void replaceTerms(@Nullable Window last, Window next, int turn, int shift) {
    int count = next.first.length;
    int lag = shift * count / (SHIFTS + 1);
    for (int place = 0; place < count; place++) {
      int before = place + turn < count ? place + turn : place + turn - count;
      PhaseTerms oldA = last == null ? null : last.first[before];
      PhaseTerms oldB = last == null ? null : last.second[before + lag];
      PhaseTerms a = next.first[place];
      PhaseTerms b = next.second[place + lag];
      if (a == oldA && b == oldB) {
        continue;
      }
      if (oldA != null && oldB != null) {
        subtract(oldA.asFirst, oldB.asSecondForRe, re[shift]);
        subtract(oldA.asFirst, oldB.asSecondForIm, im[shift]);
        used[shift]--;
      }
      if (a != null && b != null) {
        add(a.asFirst, b.asSecondForRe, re[shift]);
        add(a.asFirst, b.asSecondForIm, im[shift]);
        used[shift]++;
      }
    }
  }

  /**
   * HotSpot turns exactly this shape into a vector multiply-add of 16-bit pairs. With two stores or
   * two products in one loop it does not, and takes ten times as long.
   */
  private static void add(short[] a, short[] b, int[] sums) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += (a[2 * k] * b[2 * k] + a[2 * k + 1] * b[2 * k + 1]) >> HEADROOM_BITS;
    }
  }

  private static void subtract(short[] a, short[] b, int[] sums) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] -= (a[2 * k] * b[2 * k] + a[2 * k + 1] * b[2 * k + 1]) >> HEADROOM_BITS;
    }
  }
}

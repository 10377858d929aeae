package org.crewsync.core.metric;

import java.util.ArrayList;
import java.util.List;
import org.crewsync.core.metric.PhaseTerms.AsSecond;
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

  private record Change(int place, @Nullable AsSecond leaving, @Nullable AsSecond entering) {}

  /**
   * One member's segments round a circle, on which each that enters takes the place of one that
   * leaves.
   */
  private static final class Circle {
    final @Nullable PhaseTerms[] before;
    final @Nullable PhaseTerms[] now;

    Circle(@Nullable WindowSegments<PhaseTerms> last, WindowSegments<PhaseTerms> next) {
      int count = next.count();
      int turn = last == null ? 0 : Math.floorMod(next.segmentsAfter(last), count);
      before = new PhaseTerms[count];
      now = new PhaseTerms[count];
      for (int place = 0; place < count; place++) {
        before[place] = last == null ? null : last.get((place + turn) % count);
        now[place] = next.get(place);
      }
    }

    @SuppressWarnings("ReferenceEquality") // A segment is computed once, and then handed on.
    List<Change> changes() {
      List<Change> changes = new ArrayList<>();
      for (int place = 0; place < now.length; place++) {
        if (before[place] != now[place]) {
          changes.add(new Change(place, asSecond(before[place]), asSecond(now[place])));
        }
      }
      return changes;
    }

    private static @Nullable AsSecond asSecond(@Nullable PhaseTerms segment) {
      return segment == null ? null : segment.asSecond();
    }
  }

  private final int[][] re;
  private final int[][] im;
  private final int[] used = new int[SHIFTS + 1];
  private @Nullable WindowSegments<PhaseTerms> lastOfFirst;
  private @Nullable WindowSegments<PhaseTerms> lastOfSecond;

  /** Whether each two sums are swapped, as they are if the members trade places. */
  private boolean swapped;

  PhaseSums(int terms) {
    re = new int[SHIFTS + 1][terms];
    im = new int[SHIFTS + 1][terms];
  }

  /**
   * Replaces one member's segments, and then the other's. Whoever's are replaced counts as the
   * second member, so that only those few are needed in that form.
   */
  void moveTo(WindowSegments<PhaseTerms> first, WindowSegments<PhaseTerms> second) {
    Circle one = swapped ? new Circle(lastOfFirst, first) : new Circle(lastOfSecond, second);
    Circle other = swapped ? new Circle(lastOfSecond, second) : new Circle(lastOfFirst, first);
    List<Change> ofOne = one.changes();
    List<Change> ofOther = other.changes();
    for (int shift = 0; shift <= SHIFTS; shift++) {
      int lag = shift * first.count() / (SHIFTS + 1);
      int toOther = swapped ? lag : first.count() - lag;
      replace(ofOne, other.before, toOther, shift);
      swapTwos(re[shift]);
      swapTwos(im[shift]);
      replace(ofOther, one.now, first.count() - toOther, shift);
    }
    swapped = !swapped;
    lastOfFirst = first;
    lastOfSecond = second;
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

  /** Each change meets the partner's segment that is {@code ahead} places further round. */
  private void replace(
      List<Change> changes, @Nullable PhaseTerms[] partners, int ahead, int shift) {
    for (Change change : changes) {
      PhaseTerms partner = partners[(change.place() + ahead) % partners.length];
      if (partner != null && change.leaving() != null) {
        subtract(partner.asFirst, change.leaving().forRe(), re[shift]);
        subtract(partner.asFirst, change.leaving().forIm(), im[shift]);
        used[shift]--;
      }
      if (partner != null && change.entering() != null) {
        add(partner.asFirst, change.entering().forRe(), re[shift]);
        add(partner.asFirst, change.entering().forIm(), im[shift]);
        used[shift]++;
      }
    }
  }

  private static void swapTwos(int[] sums) {
    for (int k = 0; k < sums.length - 1; k += 2) {
      int even = sums[k];
      sums[k] = sums[k + 1];
      sums[k + 1] = even;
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

package org.crewsync.analysis.statistics;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;

/** Numbers as analysts read them: the same in every locale, with no more digits than they merit. */
public final class Numbers {
  private static final int MOST_DECIMALS = 8;

  private Numbers() {}

  public static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** Rounded to {@code digits} significant digits, but never left of the decimal point. */
  public static String significant(double value, int digits) {
    return fixed(value, decimals(value, digits));
  }

  /** The decimals that show {@code digits} significant digits of {@code scale}. */
  public static int decimals(double scale, int digits) {
    int magnitude = scale == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(scale)));
    return Math.max(0, Math.min(MOST_DECIMALS, digits - 1 - magnitude));
  }

  /** A share that is neither nothing nor everything never reads as 0% or 100%. */
  public static String percent(double share) {
    if (share > 0 && share < 0.005) {
      return "<1%";
    }
    return share < 1 && share >= 0.995 ? ">99%" : fixed(100 * share, 0) + "%";
  }

  public static String probability(double p) {
    return p < 0.0001 ? "<0.0001" : p >= 0.995 ? "1" : significant(p, 2);
  }

  /** Nothing for NaN, by which arrays say that a number is lacking. */
  public static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Such as "1 window" or "2 windows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}

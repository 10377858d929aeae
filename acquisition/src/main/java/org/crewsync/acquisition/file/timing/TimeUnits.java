package org.crewsync.acquisition.file.timing;

import java.util.Locale;
import org.crewsync.acquisition.file.Origin;

/** Finds the unit of a column of times that are plain numbers. */
public final class TimeUnits {
  private static final double[] UNITS = {1, 1e-3, 1e-6, 1e-9};

  private TimeUnits() {}

  /** The length of the named unit, or 0 if it is no unit of time. */
  public static double seconds(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "ms", "msec", "millis", "milliseconds" -> 1e-3;
      case "us", "µs", "μs", "microseconds" -> 1e-6;
      case "ns", "nanoseconds" -> 1e-9;
      default -> 0;
    };
  }

  /**
   * The unit that the header names, else the one that makes the times Unix times, else the one that
   * fits the stated rate, else the one that gives a rate which can be analysed, else seconds.
   *
   * @param rate in Hz, or 0 if none is stated
   */
  public static double of(String named, double[] times, double rate) {
    if (seconds(named) > 0) {
      return seconds(named);
    }
    double perUnit = Rates.measure(times);
    for (double unit : UNITS) {
      if (Origin.isUnix(times[0] * unit) && !(perUnit / unit < 0.01)) {
        return unit;
      }
    }
    for (double unit : UNITS) {
      if (rate > 0 ? !Rates.contradicts(perUnit / unit, rate) : isOnlyReading(perUnit, unit)) {
        return unit;
      }
    }
    return rate > 0 && countsSamples(perUnit) ? 1 / rate : 1;
  }

  /** The name of a unit shorter than a second. */
  public static String name(double unit) {
    return unit == UNITS[1] ? "milliseconds" : unit == UNITS[2] ? "microseconds" : "nanoseconds";
  }

  /** Whether times that rise by this much a sample could be the samples' numbers, or seconds. */
  public static boolean countsSamples(double perUnit) {
    return Math.abs(perUnit - 1) < 0.01;
  }

  private static boolean isOnlyReading(double perUnit, double unit) {
    return !countsSamples(perUnit)
        && perUnit / unit >= Rates.LOWEST_HZ
        && perUnit / unit <= Rates.HIGHEST_HZ;
  }
}

package org.crewsync.acquisition.file.timing;

import java.util.Arrays;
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
   * fits the stated rate, else seconds.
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
    return Arrays.stream(UNITS)
        .filter(unit -> rate > 0 && !Rates.contradicts(perUnit / unit, rate))
        .findFirst()
        .orElse(1);
  }
}

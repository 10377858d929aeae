package org.crewsync.acquisition.file;

import java.util.Locale;
import java.util.regex.Pattern;

/** Reads the names of units. */
public final class Units {
  private static final Pattern OTHER_QUANTITIES =
      Pattern.compile(
          "[umk]?s|[mk]?g|m/s.*|deg.*|°.*|[ck]|%|bpm|mmhg|dps|rad.*|k?ohms?|[fpnu]?t|hz|db|l/.*|aru"
              + "|lux|bool.*");

  private Units() {}

  /** The unit's size in microvolts, or NaN if it is no voltage. */
  static double microvolts(String unit) {
    return switch (plain(unit)) {
      case "v", "volt", "volts" -> 1e6;
      case "mv", "millivolt", "millivolts" -> 1e3;
      case "uv", "microv", "microvolt", "microvolts", "muv" -> 1;
      case "nv", "nanovolt", "nanovolts" -> 1e-3;
      default -> Double.NaN;
    };
  }

  public static boolean isVoltage(String unit) {
    return !Double.isNaN(microvolts(unit));
  }

  public static boolean isOtherQuantity(String unit) {
    return OTHER_QUANTITIES.matcher(plain(unit)).matches();
  }

  /** Both micro signs count, also as UTF-8 or Shift JIS read as Latin-1. */
  private static String plain(String unit) {
    return unit.strip().replaceFirst("^(Âµ|Î¼|\\x83Ê|[µμΜ])", "u").toLowerCase(Locale.ROOT);
  }
}

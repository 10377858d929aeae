package org.crewsync.core.settings;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;

/**
 * Durations as people write them: {@code 250ms}, {@code 4s}, {@code 5 min}, {@code 8h}, {@code
 * 30d}.
 */
public final class Durations {
  private static final Pattern FORM =
      Pattern.compile("(\\d{1,12}(?:\\.\\d{0,9})?|\\.\\d{1,9})\\s*([a-z]*)");
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private Durations() {}

  /** A bare number is seconds. */
  public static Duration parse(String text) {
    Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    long unitMillis = form.matches() ? unitMillis(form.group(2)) : 0;
    if (unitMillis == 0) {
      throw new InputException(
          Text.quote(text) + " is not a duration: write it like 250ms, 0.5s, 5m, 8h or 30d");
    }
    double nanos = Double.parseDouble(form.group(1)) * unitMillis * 1e6;
    if (nanos > LONGEST.toNanos()) {
      throw new InputException(Text.quote(text) + " is longer than 100 years");
    }
    return Duration.ofNanos(Math.round(nanos));
  }

  /** In seconds, such as {@code 0.25s}; {@link #parse} reads it back. */
  public static String format(Duration duration) {
    return BigDecimal.valueOf(duration.toNanos(), 9).stripTrailingZeros().toPlainString() + "s";
  }

  /** For people, such as {@code 1 min 30 s} or {@code 90 days}. */
  public static String words(Duration duration) {
    StringJoiner parts = new StringJoiner(" ").setEmptyValue("0 s");
    long[] counts = {duration.toDays(), duration.toHoursPart(), duration.toMinutesPart()};
    String[] units = {counts[0] == 1 ? " day" : " days", " h", " min"};
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        parts.add(counts[i] + units[i]);
      }
    }
    Duration rest = duration.minusMinutes(duration.toMinutes());
    return (rest.isZero() ? parts : parts.add(format(rest).replace("s", " s"))).toString();
  }

  public static double seconds(Duration duration) {
    return duration.toNanos() / 1e9;
  }

  public static Duration ofSeconds(double seconds) {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }

  private static long unitMillis(String unit) {
    return switch (unit) {
      case "ms" -> 1;
      case "", "s", "sec", "second", "seconds" -> 1_000;
      case "m", "min", "minute", "minutes" -> 60_000;
      case "h", "hour", "hours" -> 3_600_000;
      case "d", "day", "days" -> 86_400_000;
      case "w", "week", "weeks" -> 604_800_000;
      default -> 0;
    };
  }

  /** For an estimate: to 5 s, or from two minutes on to a minute. */
  public static String roughly(Duration duration) {
    double seconds = seconds(duration);
    return seconds < 117.5
        ? 5 * Math.max(1, Math.round(seconds / 5)) + " s"
        : Math.round(seconds / 60) + " min";
  }
}

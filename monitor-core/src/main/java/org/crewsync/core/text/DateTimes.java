package org.crewsync.core.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates and times, or of times of day, as seconds. */
public final class DateTimes {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:(.{6,30}?)(?:T|,?\\s+|_))?(\\d{1,2}):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)"
              + "\\h*([AP]M)?\\h*(Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?");
  private static final Pattern MINUTES = Pattern.compile("(\\d{1,2}):(\\d\\d[.,]\\d+)");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4}|\\p{Alpha}{3,9})([-/., ]+)(\\d{1,2}|\\p{Alpha}{3,9})[-/., ]+(\\d{1,4})\\.?");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final double DAY = 86_400;

  /** How to read a date such as 01/02/2024. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST
  }

  private final ZoneId localZone;
  private final Function<String, InputException> error;
  private @Nullable Order order;
  private double previous = Double.NaN;

  // Rows mostly differ in their seconds only, so the rest is kept from the last full reading.
  private char[] before = {};
  private char[] after = {};
  private double minute;

  public DateTimes(
      ZoneId localZone, @Nullable Order order, Function<String, InputException> error) {
    this.localZone = localZone;
    this.order = order;
    this.error = error;
  }

  public static boolean isTime(String cell) {
    return TIME.matcher(cell).matches() || MINUTES.matcher(cell).matches();
  }

  /** Unix seconds, seconds from the first midnight, or {@link Decimals#INVALID}. */
  public double parse(char[] text, int from, int to) {
    int start = from + before.length;
    int end = to - after.length;
    if (before.length > 0
        && end - start >= 2
        && Arrays.equals(text, from, start, before, 0, before.length)
        && Arrays.equals(text, end, to, after, 0, after.length)) {
      double seconds =
          Decimals.parse(text, start, end, end - start > 2 && text[start + 2] == ',' ? ',' : '.');
      if (seconds >= 0 && seconds < 61) {
        previous = minute + seconds;
        return previous;
      }
    }
    try {
      return parse(new String(text, from, to - from));
    } catch (DateTimeException e) {
      return Decimals.INVALID;
    }
  }

  private double parse(String cell) {
    Matcher time = TIME.matcher(cell);
    Matcher minutes = MINUTES.matcher(cell);
    if (time.matches()) {
      minute = minute(time);
      return remember(cell, time, 4);
    }
    if (minutes.matches()) {
      minute = unwrap(60.0 * Integer.parseInt(minutes.group(1)), 3600);
      return remember(cell, minutes, 2);
    }
    return Decimals.INVALID;
  }

  private double remember(String cell, Matcher match, int seconds) {
    before = cell.substring(0, match.start(seconds)).toCharArray();
    after = cell.substring(match.end(seconds)).toCharArray();
    previous = minute + Double.parseDouble(match.group(seconds).replace(',', '.'));
    return previous;
  }

  private double minute(Matcher time) {
    int hour = Integer.parseInt(time.group(2));
    if (time.group(5) != null) {
      hour = hour % 12 + (time.group(5).equalsIgnoreCase("PM") ? 12 : 0);
    }
    LocalTime clock = LocalTime.of(hour, Integer.parseInt(time.group(3)));
    if (time.group(1) == null) {
      return unwrap(clock.toSecondOfDay(), DAY);
    }
    String offset = time.group(6);
    ZoneId zone = offset == null ? localZone : ZoneId.of(offset.toUpperCase(Locale.ROOT));
    ZonedDateTime local = date(time.group(1)).atTime(clock).atZone(zone);
    // When the clocks go back an hour occurs twice: take the one that continues the recording.
    double earlier = (double) local.toEpochSecond();
    double later = (double) local.withLaterOffsetAtOverlap().toEpochSecond();
    return Math.abs(later - previous) < Math.abs(earlier - previous) ? later : earlier;
  }

  private double unwrap(double seconds, double cycle) {
    return Double.isNaN(previous)
        ? seconds
        : seconds + cycle * Math.rint((previous - seconds) / cycle);
  }

  private LocalDate date(String text) {
    Matcher date = DATE.matcher(text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3"));
    if (!date.matches()) {
      throw new DateTimeException(text);
    }
    int first = field(date.group(1));
    int second = field(date.group(3));
    int third = field(date.group(4));
    if (first > 31) {
      return LocalDate.of(first, second, third);
    }
    int year = third < 100 ? 2000 + third : third;
    return dayFirst(date, first, second)
        ? LocalDate.of(year, second, first)
        : LocalDate.of(year, first, second);
  }

  private boolean dayFirst(Matcher date, int first, int second) {
    // A month's name leaves no doubt, whatever order is set for dates in numbers.
    if (Character.isLetter(date.group(1).charAt(0))) {
      return false;
    }
    if (Character.isLetter(date.group(3).charAt(0))) {
      return true;
    }
    if (order == null) {
      boolean month = second > 12;
      boolean day = first > 12 || date.group(2).startsWith(".");
      if (!month && !day && first == second) {
        return true;
      }
      if (!month && !day) {
        throw error.apply(
            "the date "
                + Text.quote(date.group())
                + " is ambiguous; add --set files.date-order=day-first or =month-first");
      }
      order = month ? Order.MONTH_FIRST : Order.DAY_FIRST;
    }
    return order == Order.DAY_FIRST;
  }

  private static int field(String text) {
    return Character.isDigit(text.charAt(0))
        ? Integer.parseInt(text)
        : MONTHS.indexOf(text.substring(0, 3).toLowerCase(Locale.ROOT)) + 1;
  }
}

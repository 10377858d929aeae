package org.crewsync.analysis.steps;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.text.DateTimes;
import org.crewsync.core.text.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * Reads a log's times as seconds from the start of the run. One reading holds for the whole log.
 */
final class LogTimes {
  private static final double HOUR = 3_600;
  private static final double DAY = 24 * HOUR;
  private static final double YEAR = 365 * DAY;
  private static final double SPREADSHEET_DAY_OF_1970 = 25_569;
  private static final Pattern COLONS =
      Pattern.compile("([-+]?)(?:(\\d{1,3}):)?(\\d{1,4}):([0-5]\\d(?:[.,]\\d{1,9})?)");
  private static final Pattern TIME_OF_DAY = Pattern.compile("\\d{1,2}:\\d\\d.*");
  private static final Pattern NO_SECONDS =
      Pattern.compile("(?<![:\\d+-])(\\d{1,2}:\\d\\d)(?![:\\d])");
  private static final String OFFSET = "--events-offset (events_offset in a study)";

  /** What a column's head says of times such as 00:05:00. */
  enum Kind {
    ELAPSED,
    CLOCK,
    EITHER
  }

  private final TableFile file;
  private final RunClock run;
  private final char mark;
  private final ToDoubleFunction<String> reading;
  private final double shift;

  /**
   * Settles how the times are meant.
   *
   * @param first the first entry's time
   * @param unit the seconds that a plain 1 stands for
   * @param offset seconds to add, or the log's own time at the start of the run; may be empty
   */
  LogTimes(
      TableFile file,
      RunClock run,
      char mark,
      Kind kind,
      double unit,
      String first,
      String offset) {
    this.file = file;
    this.run = run;
    this.mark = mark;
    boolean isOrigin = offset.matches("[^-+].*:.*");
    shift = isOrigin || offset.isEmpty() ? 0 : signedSeconds(offset);
    reading = isOrigin ? fromOrigin(offset, first, unit) : fromRunsStart(first, kind, unit);
  }

  /** NaN if the cell is no such time as the first. */
  double seconds(String cell) {
    double seconds = reading.applyAsDouble(cell) + shift;
    return Math.abs(seconds) < 200 * YEAR ? seconds : Double.NaN;
  }

  /** A length of time: a number of units, 90 s, 1:30 or 0:01:30. NaN if it is none. */
  double length(String cell, double unit) {
    Matcher colons = COLONS.matcher(cell);
    if (colons.matches()) {
      double seconds =
          (colons.group(2) == null ? 0 : HOUR * Integer.parseInt(colons.group(2)))
              + 60.0 * Integer.parseInt(colons.group(3))
              + Double.parseDouble(colons.group(4).replace(',', '.'));
      return colons.group(1).equals("-") ? -seconds : seconds;
    }
    double number = Decimals.parse(cell, mark);
    if (number != Decimals.INVALID) {
      return unit * number;
    }
    try {
      return Durations.seconds(Durations.parse(cell.replace(mark, '.')));
    } catch (InputException notADuration) {
      return Double.NaN;
    }
  }

  private double signedSeconds(String offset) {
    String size = offset.replaceFirst("^[-+−]\\s*", "").replace(',', '.');
    double seconds = length(size.replace('.', mark), 1);
    if (!(seconds < 200 * YEAR)) {
      throw badOffset(offset);
    }
    return offset.matches("[-−].*") ? -seconds : seconds;
  }

  private ToDoubleFunction<String> fromOrigin(String origin, String first, double unit) {
    if (hasDate(first) && hasDate(origin)) {
      return checked(origin, cell -> dated(cell, file.options().dateOrder()));
    }
    if (!hasDate(first) && !first.contains(":")) {
      return checked(origin, cell -> length(cell, unit));
    }
    if (!first.matches(".*:.*:.*|.*\\p{Alpha}") && !origin.matches(".*:.*:.*") && !hasDate(first)) {
      throw file.error(
          "its times and the offset may be hours and minutes, or minutes and seconds; write the offset as h:mm:ss");
    }
    // A log of elapsed minutes and seconds is told from a clock's by where it starts.
    double zero = secondOfDay(origin);
    if (Double.isNaN(zero)) {
      throw badOffset(origin);
    }
    ToDoubleFunction<String> byClock = cell -> Math.IEEEremainder(secondOfDay(cell) - zero, DAY);
    ToDoubleFunction<String> elapsed = cell -> length(cell, unit) - zero;
    return Math.abs(elapsed.applyAsDouble(first)) < Math.abs(byClock.applyAsDouble(first)) - 1
            || Double.isNaN(byClock.applyAsDouble(first))
        ? elapsed
        : byClock;
  }

  private ToDoubleFunction<String> checked(String origin, ToDoubleFunction<String> time) {
    double zero = time.applyAsDouble(origin);
    if (Double.isNaN(zero)) {
      throw badOffset(origin);
    }
    return cell -> time.applyAsDouble(cell) - zero;
  }

  private ToDoubleFunction<String> fromRunsStart(String first, Kind kind, double unit) {
    ToDoubleFunction<String> elapsed = cell -> length(cell, unit);
    double start = run.start().toEpochMilli() / 1e3;
    if (hasDate(first)) {
      requireDatedRun("dates");
      DateTimes.Order order = dateOrder(first, start);
      return cell -> dated(cell, order) - start;
    }
    if (!first.contains(":")) {
      return numbers(Decimals.parse(first, mark), unit, start).orElse(elapsed);
    }
    double asElapsed = length(first, unit) + shift;
    if (kind == Kind.ELAPSED || (kind == Kind.EITHER && !run.dated() && !Double.isNaN(asElapsed))) {
      return elapsed;
    }
    requireDatedRun("times of day");
    double asClock = afterStart(first) + shift;
    if (kind == Kind.EITHER
        && fits(asElapsed)
        && fits(asClock)
        && Math.abs(asElapsed - asClock) > 1e-3) {
      throw file.error(
          Text.quote(first)
              + " may be the time elapsed or the time of day; call the column 'elapsed' or 'clock'");
    }
    if (kind == Kind.EITHER
        && !fits(asClock)
        && (fits(asElapsed) || Double.isNaN(asClock) || asElapsed < asClock)) {
      return elapsed;
    }
    if (run.length().filter(length -> length.toHours() >= 24).isPresent()) {
      throw file.error(
          "has times of day, but the period spans several days; add the dates, or shorten the period");
    }
    return this::afterStart;
  }

  /** Unix time, or a spreadsheet's count of days, where the number is the run's date as such. */
  private Optional<ToDoubleFunction<String>> numbers(double first, double unit, double start) {
    if (first * Math.min(1, unit) > 1e9) {
      requireDatedRun("Unix times");
      double perSecond = unit < 1 ? 1 / unit : first > 1e11 ? 1e3 : 1;
      return Optional.of(cell -> Decimals.parse(cell, mark) / perSecond - start);
    }
    double local = start + run.zone().getRules().getOffset(run.start()).getTotalSeconds();
    double startDay = local / DAY + SPREADSHEET_DAY_OF_1970;
    return run.dated() && fits((first - startDay) * DAY + shift)
        ? Optional.of(cell -> (Decimals.parse(cell, mark) - startDay) * DAY)
        : Optional.empty();
  }

  /** Whether a log could well begin there. */
  private boolean fits(double seconds) {
    return seconds > -HOUR && seconds < run.length().map(Durations::seconds).orElse(HOUR);
  }

  /** The run's own date settles whether 01/02 is in January or in February. */
  private DateTimes.@Nullable Order dateOrder(String first, double start) {
    double reach = DAY + run.length().map(Durations::seconds).orElse(0.0);
    List<DateTimes.Order> near =
        Stream.of(DateTimes.Order.values())
            .filter(order -> Math.abs(dated(first, order) - start) < reach)
            .toList();
    return file.options().dateOrder() == null && near.size() == 1
        ? near.get(0)
        : file.options().dateOrder();
  }

  /** The time of day's first turn, from a little before the run's start. */
  private double afterStart(String cell) {
    double slack = Math.min(HOUR, (DAY - run.length().map(Durations::seconds).orElse(0.0)) / 2);
    LocalDate day = run.start().atZone(run.zone()).toLocalDate();
    return IntStream.rangeClosed(-1, 1)
        .mapToDouble(
            days -> dated(day.plusDays(days) + " " + cell, null) - run.start().toEpochMilli() / 1e3)
        .filter(seconds -> seconds + shift >= -slack)
        .findFirst()
        .orElse(Double.NaN);
  }

  private double secondOfDay(String cell) {
    String time = cell.replaceFirst("^.*?(\\d{1,2}:\\d\\d)", "$1");
    return dated("2000-01-01 " + time, null) - dated("2000-01-01 00:00", null);
  }

  private double dated(String cell, DateTimes.@Nullable Order order) {
    // Spreadsheets leave the seconds off unless told otherwise.
    char[] text = NO_SECONDS.matcher(cell).replaceFirst("$1:00").toCharArray();
    double seconds =
        hasDate(cell)
            ? new DateTimes(run.zone(), order, file::error).parse(text, 0, text.length)
            : Double.NaN;
    return Double.isFinite(seconds) ? seconds : Double.NaN;
  }

  private static boolean hasDate(String cell) {
    return cell.contains(":")
        && !TIME_OF_DAY.matcher(cell).matches()
        && !COLONS.matcher(cell).matches();
  }

  private void requireDatedRun(String what) {
    if (!run.dated()) {
      throw file.error(
          "has "
              + what
              + ", but the recording has no clock; give the log's time at its start with "
              + OFFSET);
    }
  }

  private InputException badOffset(String offset) {
    return file.error(
        "the offset "
            + Text.quote(offset)
            + " is neither seconds to add, such as -12.5, nor the log's time at the start of the run, such as 09:30:00");
  }
}

package org.crewsync.analysis.steps;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.crewsync.core.Text;
import org.crewsync.core.text.Decimals;
import org.crewsync.core.text.SavedTable;

/**
 * A simulator's log or an observer's notes, placed on a run's clock.
 *
 * @param steps in order of their starts
 */
public record EventLog(List<Step> steps) {
  public static final EventLog NONE = new EventLog(List.of());

  private static final int MOST_ENTRIES = 10_000;
  private static final int LONGEST_LABEL = 1_000;
  private static final List<String> ELAPSED =
      List.of("elapsed", "elapsed time", "seconds", "time s");
  private static final List<String> CLOCK = List.of("clock", "time of day");
  private static final List<String> TIMES =
      Stream.of(
              List.of(
                  "time",
                  "start",
                  "start time",
                  "onset",
                  "from",
                  "timestamp",
                  "datetime",
                  "date time"),
              ELAPSED,
              CLOCK,
              List.of("date"))
          .flatMap(List::stream)
          .toList();
  private static final List<String> LABELS =
      List.of(
          "label", "event", "step", "episode", "marker", "name", "description", "text", "comment");
  private static final List<String> ENDS = List.of("end", "end time", "stop", "to", "until");

  /**
   * Reads a log.
   *
   * @param offset seconds to add to its times, or its own time at the run's start; may be empty
   * @throws InputException naming the line that cannot be read
   */
  public static EventLog read(TableFile file, String offset, RunClock run) {
    SavedTable table =
        file.read(
            names -> !Collections.disjoint(names, TIMES) && !Collections.disjoint(names, LABELS),
            "a time and a label, such as: time,label,end,rating",
            MOST_ENTRIES);
    Columns columns = new Columns(file, table, offset.strip(), run);
    List<Step> entries =
        table.rows().stream()
            .map(columns::entry)
            .sorted(Comparator.comparingLong(Step::from))
            .toList();
    // An observer's episodes lie across the scenario's steps, and do not end them.
    TreeSet<Long> starts = new TreeSet<>(List.of(Step.OPEN));
    entries.stream()
        .filter(entry -> entry.to() == Step.OPEN || entry.rating().isEmpty())
        .forEach(entry -> starts.add(entry.from()));
    return new EventLog(
        entries.stream()
            .map(
                entry ->
                    entry.to() == Step.OPEN
                        ? new Step(
                            entry.label(),
                            entry.from(),
                            requireNonNull(starts.higher(entry.from())),
                            entry.rating())
                        : entry)
            .toList());
  }

  /** What to tell the user if entries begin outside the run. */
  public Optional<String> warning(long start, long end) {
    long outside =
        steps.stream()
            .filter(step -> step.from() > end || (step.from() < start && step.to() <= start))
            .count();
    return outside == 0
        ? Optional.empty()
        : Optional.of(
            "%s of the event log's %s entries lie outside the run; check its times, their zone and the offset"
                .formatted(outside, steps.size()));
  }

  /** Reads rows by what the header says. */
  private static final class Columns {
    private final TableFile file;
    private final SavedTable table;
    private final Instant start;
    private final int time;
    private final int date;
    private final int end;
    private final int duration;
    private final int label;
    private final int rating;
    private final LogTimes times;

    Columns(TableFile file, SavedTable table, String offset, RunClock run) {
      this.file = file;
      this.table = table;
      start = run.start();
      time = table.column(TIMES);
      date = table.column(List.of("date"));
      end = table.column(ENDS);
      duration = table.column(List.of("duration", "length"));
      label = table.column(LABELS);
      rating = table.column(List.of("rating"));
      char mark =
          file.decimalMark(
              table.rows().stream()
                  .flatMap(row -> Stream.of(row.cell(time), row.cell(end), row.cell(duration)))
                  .toList());
      String name = SavedTable.nameOf(table.heads().get(time));
      LogTimes.Kind kind =
          ELAPSED.contains(name)
              ? LogTimes.Kind.ELAPSED
              : CLOCK.contains(name) ? LogTimes.Kind.CLOCK : LogTimes.Kind.EITHER;
      if (end >= 0 && unit(end) != unit(time)) {
        throw file.error(
            Text.quote(table.heads().get(time))
                + " and "
                + Text.quote(table.heads().get(end))
                + " need the same unit");
      }
      times =
          new LogTimes(file, run, mark, kind, unit(time), cell(table.rows().get(0), time), offset);
    }

    Step entry(SavedTable.Row row) {
      double from = checked(row, time, times.seconds(cell(row, time)));
      double to = Double.POSITIVE_INFINITY;
      if (isGiven(row.cell(end))) {
        to = checked(row, end, times.seconds(cell(row, end)));
        // The date beside a time is that of the start.
        to +=
            to < from - 12 * 3_600 && !cell(row, end).equals(withSeconds(row, end))
                ? 24 * 3_600
                : 0;
      } else if (isGiven(row.cell(duration))) {
        to =
            from + checked(row, duration, times.length(withSeconds(row, duration), unit(duration)));
      }
      if (to < from) {
        throw file.error(row, "the entry ends before it begins");
      }
      if (row.cell(label).isEmpty() || row.cell(label).length() > LONGEST_LABEL) {
        throw file.error(
            row, "the entry needs a label, of at most " + LONGEST_LABEL + " characters");
      }
      return new Step(
          row.cell(label),
          millis(from),
          to > Integer.MAX_VALUE ? Step.OPEN : millis(to),
          isGiven(row.cell(rating)) ? row.cell(rating) : "");
    }

    private String cell(SavedTable.Row row, int column) {
      boolean needsDate =
          date >= 0
              && date != time
              && row.cell(column).matches("\\d{1,2}:\\d\\d.*")
              && !ELAPSED.contains(SavedTable.nameOf(table.heads().get(time)));
      return (needsDate ? row.cell(date) + " " : "") + withSeconds(row, column);
    }

    /** Under a head that says h:mm, 1:30 is not a minute and a half. */
    private String withSeconds(SavedTable.Row row, int column) {
      boolean inHours = unitName(column).matches("h+:mm?|h|hrs?|hours");
      return row.cell(column) + (inHours && row.cell(column).matches("\\d+:\\d\\d") ? ":00" : "");
    }

    private double checked(SavedTable.Row row, int column, double seconds) {
      if (!Double.isFinite(seconds)) {
        throw file.error(
            row,
            Text.quote(cell(row, column))
                + " under "
                + Text.quote(table.heads().get(column))
                + " is not a time; write them all alike, such as 90.5, 0:01:30, 09:31:30 or 2026-03-01 09:31:30");
      }
      return seconds;
    }

    /** An end or a duration that names no unit has that of the time. */
    private String unitName(int column) {
      return table.unitOf(table.unitOf(column).isEmpty() ? time : column);
    }

    /** The seconds that a plain 1 stands for. */
    private double unit(int column) {
      return switch (unitName(column)) {
        case "us", "μs", "microseconds" -> 1e-6;
        case "ms", "msec", "milliseconds" -> 1e-3;
        case "m", "min", "mins", "minutes" -> 60;
        case "h", "hr", "hrs", "hours" -> 3_600;
        case "sample", "samples", "frames", "ticks" ->
            throw file.error(
                Text.quote(table.heads().get(column))
                    + " counts "
                    + unitName(column)
                    + ", whose rate is not known; give seconds");
        default -> 1;
      };
    }

    private long millis(double seconds) {
      return start.toEpochMilli() + Math.round(seconds * 1e3);
    }

    private static boolean isGiven(String cell) {
      return !Double.isNaN(Decimals.parse(cell, '.'));
    }
  }
}

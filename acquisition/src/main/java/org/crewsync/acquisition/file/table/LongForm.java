package org.crewsync.acquisition.file.table;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.core.Ids;
import org.crewsync.core.Text;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.signal.ChannelLabels;
import org.crewsync.core.text.DateTimes;
import org.crewsync.core.text.Decimals;
import org.crewsync.core.text.TextRows;

/** Finds the people in a table where a column says whose row it is. */
final class LongForm {
  private static final Pattern WHO =
      Pattern.compile(
          "(participant|subject|subj|sub|person|member|seat|user|player|operator|wearer|headset|device|who|pp)(id|no|nr|num|number|name|code)?|pid|sid");

  /** A value that stays away for more of its own steps, or more lines, has given way to another. */
  private static final int MOST_ABSENT_STEPS = 32;

  private static final int MOST_ABSENT_LINES = 256;

  private static final int MOST_PEOPLE = 4 * Ids.MAX_MEMBERS;

  /** When a column holds one value. */
  private static final class Span {
    double first = Double.NaN;
    double last = Double.NaN;

    /** The time between rows of this value, but for long absences. */
    double covered;

    private double usualStep = Double.NaN;

    private long lastLine;

    void add(double time, long line) {
      if (!Double.isFinite(time)) {
        return;
      }
      double step = time - last;
      if (step > 0) {
        usualStep = Double.isNaN(usualStep) ? step : usualStep;
        covered +=
            step <= MOST_ABSENT_STEPS * usualStep && line - lastLine <= MOST_ABSENT_LINES
                ? step
                : 0;
      }
      first = Double.isNaN(first) ? time : first;
      last = time;
      lastLine = line;
    }
  }

  private LongForm() {}

  /** A view for each person, in order of name; or the whole table if it is one person's. */
  static List<TableView> views(TableView whole) {
    TextHead head = whole.head();
    if (head.header().isEmpty()
        || whole.table().columns().stream()
            .anyMatch(each -> each.owner() != null && each.kind() == ChannelKind.TIME)) {
      return List.of(whole);
    }
    List<Column> candidates =
        whole.table().columns().stream()
            .filter(column -> isNamed(column) || mayBePeople(column, whole))
            .toList();
    Map<Column, Map<String, Span>> spans = scan(whole, candidates);
    for (Column column :
        candidates.stream().sorted(Comparator.comparing(each -> !isNamed(each))).toList()) {
      Map<String, Span> people = spans.getOrDefault(column, Map.of());
      if (people.size() > 1 && (isNamed(column) || areSimultaneous(people.values()))) {
        return views(whole, column, people.keySet());
      }
    }
    return List.of(
        whole.table().columns().stream().anyMatch(LongForm::isNamed)
            ? without(whole, LongForm::isNamed, -1, "")
            : whole);
  }

  private static List<TableView> views(TableView whole, Column who, Set<String> people) {
    Input input = whole.head().input();
    if (!isNamed(who)
        && (people.stream().allMatch(ChannelLabels::isSite)
            || who.label().matches("(?i)ch(an|annel)?s?(.?name)?|electrode"))) {
      throw input.error(
          "has a row for each channel, named under "
              + Text.quote(who.label())
              + "; save it with a column for each channel");
    }
    if (!isNamed(who)) {
      input.warn(
          "its rows overlap in time, so "
              + Text.quote(who.label())
              + " is taken to say whose each is");
    }
    return people.stream()
        .map(name -> without(whole, each -> each.equals(who) || isNamed(each), who.index(), name))
        .toList();
  }

  private static TableView without(
      TableView whole, Predicate<Column> names, int who, String whose) {
    List<Column> columns =
        whole.table().columns().stream()
            .map(each -> names.test(each) ? each.as(ChannelKind.OTHER) : each)
            .toList();
    return new TableView(whole.head(), whole.table().with(columns), whole.time(), who, whose);
  }

  private static boolean isNamed(Column column) {
    return WHO.matcher(column.label().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", ""))
        .matches();
  }

  /** A column with a few words or small whole numbers, one in every row. */
  private static boolean mayBePeople(Column column, TableView whole) {
    List<String> cells = whole.head().cells(column.index()).toList();
    Set<String> values = Set.copyOf(cells);
    if (column.kind() == ChannelKind.TIME
        || column.kind() == ChannelKind.TRIGGER
        || ChannelLabels.isSite(column.label())
        || 10 * cells.size() < 9 * whole.head().rows().size()
        || values.size() > MOST_PEOPLE) {
      return false;
    }
    if (values.stream()
        .allMatch(
            cell ->
                Decimals.parse(cell, whole.head().decimalMark()) == Decimals.INVALID
                    && !DateTimes.isTime(cell))) {
      // Conditions and trials may each count their time from 0.
      return values.size() > 1
          || !column
              .label()
              .matches(
                  "(?i).*(condition|phase|trial|block|task|label|class|state|date|note|comment).*");
    }
    return values.stream().allMatch(cell -> cell.matches("\\d{1,9}"))
        && (column.label().equalsIgnoreCase("id")
            || (values.size() > 1 && repeatsTimes(column, whole)));
  }

  /** Whether many times stand in several rows, but never twice with one value of the column. */
  private static boolean repeatsTimes(Column column, TableView whole) {
    List<List<String>> rows =
        whole.head().rows().stream()
            .filter(row -> row.size() > Math.max(whole.time(), column.index()))
            .toList();
    if (whole.time() < 0 || column.kind() == ChannelKind.COUNTER) {
      return false;
    }
    long times = rows.stream().map(row -> row.get(whole.time())).distinct().count();
    long values = rows.stream().map(row -> row.get(column.index())).distinct().count();
    return values <= Ids.MAX_MEMBERS
        && 3 * times <= 2L * rows.size()
        && times * values <= 1.2 * rows.size()
        && rows.stream()
                .map(row -> List.of(row.get(whole.time()), row.get(column.index())))
                .distinct()
                .count()
            == rows.size();
  }

  /**
   * Whether the values cover the same time, and do not take turns as the states of one person do.
   */
  private static boolean areSimultaneous(Collection<Span> spans) {
    double all =
        spans.stream().mapToDouble(span -> span.last).max().orElseThrow()
            - spans.stream().mapToDouble(span -> span.first).min().orElseThrow();
    return spans.stream().mapToDouble(span -> span.covered).sum() > 1.5 * all;
  }

  /**
   * Reads the whole file. A column with too many values is dropped, or refused if its name is
   * clear.
   */
  private static Map<Column, Map<String, Span>> scan(TableView whole, List<Column> candidates) {
    TextHead head = whole.head();
    Input input = head.input();
    Map<Column, Map<String, Span>> spans = new HashMap<>();
    candidates.forEach(column -> spans.put(column, new TreeMap<>(String.CASE_INSENSITIVE_ORDER)));
    DateTimes dates =
        new DateTimes(input.options().zone(), input.options().dateOrder(), input::error);
    try (TextRows rows = input.rows(head.charset(), head.separator())) {
      while (!spans.isEmpty() && rows.advance()) {
        // A last line with no end may have been cut off in the middle of a name.
        if (rows.line() < head.firstLine()
            || !rows.terminated()
            || TextHead.isComment(rows.cell(0))) {
          continue;
        }
        double time = time(rows, whole, dates);
        for (Column column : candidates) {
          Map<String, Span> values = spans.get(column);
          String name = rows.cell(column.index());
          if (values != null && !name.isEmpty() && !name.equalsIgnoreCase(column.label())) {
            values.computeIfAbsent(name, unused -> new Span()).add(time, rows.line());
            if (values.size() > MOST_PEOPLE) {
              if (isNamed(column)) {
                throw input.error(
                    Text.quote(column.label())
                        + " names more than "
                        + MOST_PEOPLE
                        + " people; save one crew's rows on their own");
              }
              spans.remove(column);
            }
          }
        }
      }
    }
    return spans;
  }

  private static double time(TextRows rows, TableView whole, DateTimes dates) {
    int column = whole.time();
    if (column < 0 || rows.isEmpty(column)) {
      return column < 0 ? (double) rows.line() : Double.NaN;
    }
    return rows.cell(column).indexOf(':') >= 0
        ? dates.parse(rows.text(), rows.start(column), rows.end(column))
        : Decimals.parse(
            rows.text(), rows.start(column), rows.end(column), whole.head().decimalMark());
  }
}

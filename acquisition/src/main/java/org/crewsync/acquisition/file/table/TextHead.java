package org.crewsync.acquisition.file.table;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Medians;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Units;
import org.crewsync.acquisition.file.timing.TimeUnits;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.text.DateTimes;
import org.crewsync.core.text.Decimals;
import org.crewsync.core.text.TextRows;

/**
 * The start of a text table, and how the table is written.
 *
 * @param preamble the lines above the samples, header included, with commas between their cells
 * @param header the columns' names; empty if there are none
 * @param rows the first rows of samples
 * @param firstLine the line on which those begin
 */
record TextHead(
    Input input,
    Charset charset,
    char separator,
    char decimalMark,
    List<String> preamble,
    List<String> header,
    List<List<String>> rows,
    long firstLine) {

  static final String AMBIGUOUS_COMMAS =
      "decimal commas between commas are ambiguous; save the file with tabs or semicolons";

  private static final int ROWS = 200;
  private static final int MOST_COLUMNS = 4096;
  private static final char[] SEPARATORS = {'\t', ';', '|', ',', ' '};
  private static final Pattern KNOWN_NAME =
      Pattern.compile(
          "(?i)(\\S+[. _])?((ch|channel|e[ex]g)[ _]?|[AFCTPO]{1,2})(\\d{1,2}|z)( ?[(\\[].*)?");

  /** A spreadsheet's error value also starts with a hash. */
  private static final Pattern COMMENT = Pattern.compile("^(#(?!N/A$|[A-Z/0]+[!?]$)|%|//)\\s*");

  private static final Pattern UNIT_IN_NAME =
      Pattern.compile(
          "(?i)(.*?)\\s*(?:[(\\[]([^()\\[\\]]{1,16})[)\\]]|[_ /]([uµμmn]?V|[muµn]s|s))");

  /** The columns' names, and how many rows of the file they and their units end after. */
  private record Header(List<String> names, int end) {}

  static TextHead read(Input input) {
    Charset charset = input.charset();
    char separator = separator(input, charset);
    List<List<String>> all = new ArrayList<>();
    List<Long> lines = new ArrayList<>();
    try (TextRows text = input.rows(charset, separator)) {
      while (all.size() < ROWS && text.advance()) {
        if (text.filled() > MOST_COLUMNS) {
          throw input.error("line " + text.line() + " has more than " + MOST_COLUMNS + " columns");
        }
        all.add(text.cells().subList(0, Math.min(text.size(), MOST_COLUMNS)));
        lines.add(text.line());
      }
    }
    int first = 0;
    while (first < all.size() && !startsSamples(all, first)) {
      first++;
    }
    if (first == all.size()) {
      throw input.error("holds no rows of samples");
    }
    List<String> sound = all.get(first);
    while (first > 0 && isGarbledSamples(all.subList(0, first), sound)) {
      first--;
    }
    List<List<String>> above = all.subList(0, first);
    List<List<String>> rows = all.subList(first, all.size());
    Header header = header(above, sound);
    for (int i = header.end(); i < first; i++) {
      if (!isComment(all.get(i).get(0))) {
        input.warn(
            "line " + lines.get(i) + " is under the header but holds no sample, and is skipped");
      }
    }
    return new TextHead(
        input,
        charset,
        separator,
        Decimals.mark(
            rows.stream().flatMap(List::stream).toList(), input.options().decimal(), input::error),
        above.stream().map(row -> String.join(separator == ' ' ? " " : ",", row)).toList(),
        withRowNames(header.names(), rows),
        rows,
        lines.get(first));
  }

  static boolean isComment(String firstCell) {
    return COMMENT.matcher(firstCell).lookingAt();
  }

  /** The number of cells, up to the last filled one, that most rows have. */
  int width() {
    return (int)
        Math.ceil(Medians.of(rows.stream().mapToDouble(row -> filled(row).size()).toArray()));
  }

  /** The header's columns, with a unit such as {@code (mV)} taken off each name. */
  List<Column> columns() {
    return IntStream.range(0, header.size()).mapToObj(i -> Column.of(i, name(i), unit(i))).toList();
  }

  /** The unit in a column's name, or nothing. */
  String unit(int column) {
    Matcher named = UNIT_IN_NAME.matcher(column < header.size() ? header.get(column) : "");
    return named.matches()
        ? Objects.requireNonNullElse(named.group(2), named.group(3)).strip()
        : "";
  }

  /** The filled cells of a column in the first rows. */
  Stream<String> cells(int column) {
    return rows.stream()
        .filter(row -> column < row.size())
        .map(row -> row.get(column))
        .filter(cell -> !cell.isEmpty());
  }

  /** Whether a column holds whole numbers, but for the odd cell. */
  boolean isWhole(int column) {
    return 10
            * cells(column)
                .mapToDouble(cell -> Decimals.parse(cell, decimalMark))
                .filter(n -> n == Math.rint(n) && Double.isFinite(n))
                .count()
        > 9L * rows.size();
  }

  /** Whether the last column holds Unix times in milliseconds. */
  boolean endsInUnixMillis() {
    return cells(width() - 1)
        .limit(3)
        .anyMatch(cell -> Origin.isUnix(Decimals.parse(cell, decimalMark) / 1000));
  }

  /** What the pattern's first group matches in the lines above the samples. */
  Optional<String> find(Pattern pattern) {
    return preamble.stream()
        .map(pattern::matcher)
        .filter(Matcher::find)
        .map(found -> found.group(1))
        .findFirst();
  }

  private String name(int column) {
    Matcher named = UNIT_IN_NAME.matcher(header.get(column));
    return named.matches() && isUnit(unit(column)) ? named.group(1) : header.get(column);
  }

  private static boolean isUnit(String text) {
    return Units.isVoltage(text) || Units.isOtherQuantity(text) || TimeUnits.seconds(text) > 0;
  }

  /** The first separator that cuts most of the later lines into numbers. */
  private static char separator(Input input, Charset charset) {
    List<String> lines = new ArrayList<>();
    try (TextRows text = input.rows(charset, TextRows.LINES)) {
      while (lines.size() < ROWS && text.advance()) {
        lines.add(text.cell(0).replace("\"", ""));
      }
    }
    List<String> last = lines.subList(Math.max(0, lines.size() - 20), lines.size());
    char best = ',';
    long most = 0;
    for (char separator : SEPARATORS) {
      Pattern split = Pattern.compile(Pattern.quote("" + separator));
      long good =
          last.stream()
              .map(
                  line -> split.splitAsStream(line).limit(MOST_COLUMNS).map(String::strip).toList())
              .filter(row -> row.size() > 1 && isSamples(row) && !row.get(0).endsWith(","))
              .count();
      if (good > 2 * most) {
        best = separator;
        most = good;
      }
    }
    return best;
  }

  private static boolean startsSamples(List<List<String>> all, int row) {
    return isSamples(all.get(row)) && (row + 1 == all.size() || !isNames(all.get(row + 1)));
  }

  /**
   * Whether the last of these rows stands under a header and has a value where the samples do. It
   * is then one of them, however little of it can be read, and its fault is reported like any
   * other's.
   */
  private static boolean isGarbledSamples(List<List<String>> above, List<String> sound) {
    List<String> row = above.get(above.size() - 1);
    return !isComment(row.get(0))
        && !isNames(row)
        && IntStream.range(0, Math.min(row.size(), sound.size()))
            .anyMatch(i -> isValue(row.get(i)) && isValue(sound.get(i)))
        && !header(above.subList(0, above.size() - 1), sound).names().isEmpty();
  }

  private static boolean isNames(List<String> row) {
    return !isSamples(row)
        && !isComment(row.get(0))
        && row.stream().anyMatch(cell -> ChannelKind.of(cell) == ChannelKind.TIME);
  }

  private static boolean isSamples(List<String> row) {
    if (isValue(row.get(0))) {
      return true;
    }
    List<String> cells = row.stream().filter(cell -> !cell.isEmpty()).toList();
    return !isComment(row.get(0))
        && ChannelKind.of(row.get(0)) != ChannelKind.TIME
        && 2 * cells.stream().filter(TextHead::isValue).count() > cells.size();
  }

  private static boolean isValue(String cell) {
    return Decimals.isNumber(cell) || DateTimes.isTime(cell);
  }

  /** The last row of names above the samples, joined with a row of units if one follows it. */
  private static Header header(List<List<String>> above, List<String> firstRow) {
    int end = 0;
    int width = firstRow.size();
    List<String> units = List.of();
    for (int i = above.size() - 1; i >= 0; i--) {
      List<String> row = new ArrayList<>(filled(above.get(i)));
      boolean comment = isComment(row.get(0));
      row.set(0, COMMENT.matcher(row.get(0)).replaceFirst(""));
      if (comment && row.size() == width + 1 && row.get(0).isEmpty()) {
        row.remove(0);
      }
      List<String> bare = row.stream().map(cell -> cell.replaceAll("[()\\[\\]]", "")).toList();
      if (i > 0 && !comment && isUnits(bare, above.get(i - 1))) {
        units = bare;
        end = Math.max(end, i + 1);
      } else if (row.size() == width
          || (row.size() == filled(firstRow).size() && above.get(i).size() == width)
          || (!comment && row.stream().anyMatch(TextHead::isKnownName))) {
        for (int c = 0; c < Math.min(units.size(), row.size()); c++) {
          row.set(c, isUnit(units.get(c)) ? row.get(c) + " (" + units.get(c) + ")" : row.get(c));
        }
        return new Header(row, Math.max(end, i + 1));
      }
    }
    return new Header(List.of(), above.size());
  }

  /** R numbers the rows in a first column, and gives that no place in the header. */
  private static List<String> withRowNames(List<String> header, List<List<String>> rows) {
    boolean numbered =
        rows.size() > 1
            && !header.isEmpty()
            && !header.get(0).isEmpty()
            && ChannelKind.of(header.get(0)) != ChannelKind.COUNTER
            && IntStream.range(0, rows.size())
                .allMatch(
                    i ->
                        filled(rows.get(i)).size() == header.size() + 1
                            && rows.get(i).get(0).equals("" + (i + 1)));
    return numbered ? Stream.concat(Stream.of(""), header.stream()).toList() : header;
  }

  private static boolean isUnits(List<String> row, List<String> previous) {
    boolean underNames =
        previous.size() == row.size()
            && previous.stream().anyMatch(TextHead::isKnownName)
            && row.stream().noneMatch(TextHead::isKnownName);
    return underNames
        || (row.stream().anyMatch(Units::isVoltage)
            && row.stream().allMatch(cell -> cell.isEmpty() || isUnit(cell)));
  }

  /** Tells a header that does not fit its rows from a title above a table with no header. */
  private static boolean isKnownName(String cell) {
    return KNOWN_NAME.matcher(cell).matches()
        || ChannelKind.of(cell) == ChannelKind.TIME
        || ChannelKind.of(cell) == ChannelKind.COUNTER;
  }

  private static List<String> filled(List<String> row) {
    int size = row.size();
    while (size > 1 && row.get(size - 1).isEmpty()) {
      size--;
    }
    return row.subList(0, size);
  }
}

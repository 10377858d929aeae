package org.crewsync.core.text;

import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.jspecify.annotations.Nullable;

/**
 * A small table as a spreadsheet saves it: in any usual encoding, with any usual separator, and
 * perhaps with a title above its header.
 *
 * @param heads as they were typed; empty for a column that has none
 */
public record SavedTable(List<String> heads, List<Row> rows) {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int MOST_LINES_ABOVE_HEADER = 50;
  private static final Pattern UNIT = Pattern.compile("\\s*[(\\[]([^)\\]]*)[)\\]]$");

  /** Western words never have so many accents together. Japanese kana come out with ƒ. */
  private static final Pattern NOT_WESTERN = Pattern.compile("\\P{ASCII}{4}|ƒ.ƒ|\\x{FFFD}");

  /** A row that is not empty, and its line in the file. */
  public record Row(long line, List<String> cells) {
    /** Empty for a column that the row or the table lacks. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
  }

  /**
   * Reads a whole file.
   *
   * @param isHeader is given a row's cells, each as by {@link #nameOf}
   * @param error makes the exception for a problem, and adds the file's name to it
   * @return nothing if no row is a header
   */
  public static Optional<SavedTable> read(
      byte[] bytes,
      @Nullable String encoding,
      Predicate<List<String>> isHeader,
      int mostRows,
      Function<String, InputException> error) {
    String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
    if (start.equals("PK\3\4") || start.equals("\320\317\21\340")) {
      throw error.apply("is a workbook or an archive; save the sheet as CSV");
    }
    String text = decode(bytes, encoding, error);
    for (char separator : SEPARATORS) {
      try (TextRows rows = new TextRows(new StringReader(text), separator, error)) {
        for (int i = 0; i <= MOST_LINES_ABOVE_HEADER && rows.advance(); i++) {
          if (isHeader.test(rows.cells().stream().map(SavedTable::nameOf).toList())) {
            return Optional.of(fromHeader(rows, mostRows, error));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** A head in lower case, with single blanks between its words, and without a unit in brackets. */
  public static String nameOf(String head) {
    return fold(UNIT.matcher(head).replaceFirst("").replaceAll("^#|[_-]", " "));
  }

  /**
   * What stays the same when a text is typed again: spreadsheets add capitals, and people a full
   * stop.
   */
  public static String fold(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\s+", " ")
        .strip()
        .replaceFirst("\\.$", "");
  }

  /** The column with the earliest of these names that the table has, or -1. */
  public int column(List<String> names) {
    List<String> own = heads.stream().map(SavedTable::nameOf).toList();
    return names.stream().mapToInt(own::indexOf).filter(at -> at >= 0).findFirst().orElse(-1);
  }

  /** What follows a column's name in brackets, in lower case. */
  public String unitOf(int column) {
    Matcher unit = UNIT.matcher(heads.get(column));
    return unit.find() ? fold(unit.group(1)) : "";
  }

  /** A table's words are shown and matched, so a code page is not guessed where it looks wrong. */
  private static String decode(
      byte[] bytes, @Nullable String encoding, Function<String, InputException> error) {
    Charset found = TextEncoding.of(bytes, encoding);
    String text = new String(bytes, found);
    if (encoding != null || found.name().startsWith("UTF")) {
      return text;
    }
    String unicode = new String(bytes, StandardCharsets.UTF_8);
    long damaged = unicode.chars().filter(c -> c == 0xFFFD).count();
    if (unicode.chars().filter(c -> c > 0x7F).count() > 3 * damaged) {
      return unicode;
    }
    if (NOT_WESTERN.matcher(text).find()) {
      throw error.apply(
          "is neither Unicode nor Western text; save it as CSV UTF-8, or name its code page, as in --set files.encoding=windows-949");
    }
    return text;
  }

  private static SavedTable fromHeader(
      TextRows text, int mostRows, Function<String, InputException> error) {
    List<String> heads = text.cells();
    Set<String> seen = new HashSet<>();
    for (String head : heads) {
      if (!head.isEmpty() && !seen.add(fold(head))) {
        throw error.apply("line " + text.line() + " has two columns called " + Text.quote(head));
      }
    }
    List<Row> rows = new ArrayList<>();
    while (text.advance()) {
      boolean remark =
          text.cell(0).startsWith("# ")
              || (text.filled() == 1 && text.cell(0).matches("#.*|\\x1a"));
      if (remark || text.cells().equals(heads)) {
        continue;
      }
      if (text.filled() > heads.size()) {
        throw error.apply(
            "line %s has %s cells, but the header has %s; put quotes around a cell that holds the separator"
                .formatted(text.line(), text.filled(), heads.size()));
      }
      if (rows.size() == mostRows) {
        throw error.apply("has more than " + mostRows + " rows");
      }
      rows.add(new Row(text.line(), text.cells()));
    }
    return new SavedTable(heads, rows);
  }
}

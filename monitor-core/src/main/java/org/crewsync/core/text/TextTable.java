package org.crewsync.core.text;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.core.Text;

/** Columns of text for a terminal or a page. Cells that a row leaves off have no value. */
public final class TextTable {
  public static final String NO_VALUE = "-";

  private final int textColumns;
  private final List<List<String>> rows = new ArrayList<>();

  /** The first {@code textColumns} are set left, and the rest as numbers. */
  public TextTable(int textColumns, String... heads) {
    this.textColumns = textColumns;
    rows.add(Stream.of(heads).map(Text::oneLine).toList());
  }

  /** With every column set left. */
  public TextTable(String... heads) {
    this(heads.length, heads);
  }

  public void add(Object... cells) {
    add(List.of(cells));
  }

  public void add(List<?> cells) {
    rows.add(
        IntStream.range(0, heads().size())
            .mapToObj(c -> c < cells.size() ? Text.oneLine(cells.get(c).toString()) : NO_VALUE)
            .toList());
  }

  public int textColumns() {
    return textColumns;
  }

  public List<String> heads() {
    return rows.get(0);
  }

  public List<List<String>> rows() {
    return rows.stream().skip(1).toList();
  }

  /** The heads and then the rows. A column with nothing beneath its head is left out. */
  public List<String> lines(String indent, int... leastWidths) {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder(indent)).toList();
    for (int c = 0; c < heads().size(); c++) {
      int column = c;
      IntSummaryStatistics lengths =
          rows().stream().mapToInt(row -> row.get(column).length()).summaryStatistics();
      int least = Math.max(heads().get(c).length(), c < leastWidths.length ? leastWidths[c] : 0);
      for (int r = 0; r < rows.size() && lengths.getMax() != 0; r++) {
        String cell = rows.get(r).get(c);
        String room = " ".repeat(Math.max(least, lengths.getMax()) - cell.length());
        lines.get(r).append(c < textColumns ? cell + room : room + cell).append("  ");
      }
    }
    return lines.stream().map(line -> line.toString().stripTrailing()).toList();
  }
}

package org.crewsync.acquisition.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive samples in the file's units.
 *
 * @param columns by {@link Column#index()}, then sample; empty for a column that nobody uses
 * @param events the text that stands among the rows, and so moves with them
 */
@SuppressWarnings("ArrayRecordComponent") // Flat arrays keep the sample path free of boxing.
public record Rows(double[] stamps, double[][] columns, List<Event> events) {

  /** Text in or just after a row. */
  public record Event(int row, double time, String text, Column column) {}

  /** Room for these columns. */
  public static Rows allocate(int size, List<Column> used) {
    double[][] columns = new double[used.stream().mapToInt(Column::index).max().orElse(-1) + 1][0];
    used.forEach(column -> columns[column.index()] = new double[size]);
    return new Rows(new double[size], columns, new ArrayList<>());
  }

  public int size() {
    return stamps.length;
  }

  /** The first rows, or null for none. */
  public @Nullable Rows first(int count) {
    if (count == 0 || count == size()) {
      return count == 0 ? null : this;
    }
    double[][] cut = new double[columns.length][];
    Arrays.setAll(cut, c -> Arrays.copyOf(columns[c], Math.min(count, columns[c].length)));
    return new Rows(Arrays.copyOf(stamps, count), cut, events);
  }

  /** The same samples and events at other times. */
  public Rows at(double[] moved) {
    return new Rows(
        moved,
        columns,
        events.stream()
            .map(
                e ->
                    new Event(
                        e.row(), e.time() - stamps[e.row()] + moved[e.row()], e.text(), e.column()))
            .toList());
  }
}

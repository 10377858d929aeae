package org.crewsync.acquisition.file;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive samples in the file's units.
 *
 * @param columns by {@link Column#index()}, then sample; empty for a column that nobody uses
 */
@SuppressWarnings("ArrayRecordComponent") // Flat arrays keep the sample path free of boxing.
public record Rows(double[] stamps, double[][] columns) {

  /** Room for the columns that the wearers use. */
  public static Rows allocate(int size, int[] used) {
    double[][] columns = new double[used.length == 0 ? 0 : used[used.length - 1] + 1][0];
    for (int column : used) {
      columns[column] = new double[size];
    }
    return new Rows(new double[size], columns);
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
    return new Rows(Arrays.copyOf(stamps, count), cut);
  }
}

package org.crewsync.acquisition.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A stream's first samples, from which its unit, counter and timing are learnt. */
public final class Probe {
  private static final int MOST_ROWS = 16_384;
  private static final int FEWEST_ROWS = 4096;
  private static final int MOST_VALUES = 1 << 20;

  private final List<Rows> blocks = new ArrayList<>();

  public Probe(Function<List<Column>, RowCursor> cursors, List<Column> columns) {
    int wanted =
        Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, MOST_VALUES / Math.max(1, columns.size())));
    try (RowCursor cursor = cursors.apply(columns)) {
      for (int count = 0; count < wanted; ) {
        Rows rows = cursor.next(marker -> {});
        if (rows == null) {
          break;
        }
        blocks.add(rows);
        count += rows.size();
      }
    }
  }

  public double[] stamps() {
    return blocks.stream().flatMapToDouble(rows -> Arrays.stream(rows.stamps())).toArray();
  }

  public double[] values(Column column) {
    return blocks.stream()
        .flatMapToDouble(rows -> Arrays.stream(rows.columns()[column.index()]))
        .toArray();
  }

  /** Whether the column rises as a clock or counter does. Those may wrap, or step back a little. */
  public boolean onlyRises(Column column) {
    double[] values = values(column);
    int rises = 0;
    int falls = 0;
    for (int i = 1; i < values.length; i++) {
      rises += values[i] > values[i - 1] ? 1 : 0;
      falls += values[i] < values[i - 1] ? 1 : 0;
    }
    return rises >= (falls == 0 ? 2 : 64) && 10 * falls <= rises && values.length >= 64;
  }
}

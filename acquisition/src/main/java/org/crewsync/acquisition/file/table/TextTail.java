package org.crewsync.acquisition.file.table;

import org.crewsync.core.text.TextRows;

/** Tells a last line that was cut off from one that only lacks its line break. */
final class TextTail {
  private static final int VARYING = -2;
  private static final int UNSEEN = -1;

  private int fewestCells = Integer.MAX_VALUE;
  private int decimals = UNSEEN;

  /** To be asked of every row in turn, since the whole rows show what one looks like. */
  boolean isCut(TextRows row, int needed, char mark) {
    if (row.terminated()) {
      if (row.size() >= needed) {
        fewestCells = Math.min(fewestCells, row.size());
      }
      if (decimals != VARYING && row.size() == needed) {
        int own = decimals(row, mark);
        decimals = decimals == UNSEEN || decimals == own ? own : VARYING;
      }
      return false;
    }
    boolean seen = fewestCells != Integer.MAX_VALUE;
    return row.size() < (seen ? fewestCells : needed)
        || (row.size() == needed
            && (decimals(row, mark) < decimals || row.cell(needed - 1).equals("-")));
  }

  private static int decimals(TextRows row, char mark) {
    int cell = row.size() - 1;
    for (int at = row.end(cell) - 1; at >= row.start(cell); at--) {
      if (row.text()[at] == mark) {
        return row.end(cell) - 1 - at;
      }
    }
    return 0;
  }
}

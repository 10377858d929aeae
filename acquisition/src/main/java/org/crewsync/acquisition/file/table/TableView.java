package org.crewsync.acquisition.file.table;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Probe;
import org.crewsync.core.Text;

/**
 * The part of a text table that is on one clock.
 *
 * @param time the index of that clock's column, or -1
 * @param who the index of the column that says whose row it is, or -1
 * @param whose what that column holds in the rows of this view
 */
record TableView(TextHead head, TextLayout.Table table, int time, int who, String whose) {

  /** All rows, on the table's first clock. */
  TableView(TextHead head, TextLayout.Table table) {
    this(head, table, table.time(), -1, "");
  }

  /** The first rows, with times as the file has them, or else the rows' numbers. */
  Probe probe(List<Column> columns) {
    Probe probe =
        new Probe(used -> new TextCursor(this, used, DoubleUnaryOperator.identity()), columns);
    if (probe.stamps().length == 0) {
      throw head.input()
          .error("holds no rows of samples" + (who < 0 ? "" : " for " + Text.quote(whose)));
    }
    return probe;
  }

  List<Column> eeg() {
    return table.columns().stream().filter(Column::isEeg).toList();
  }
}

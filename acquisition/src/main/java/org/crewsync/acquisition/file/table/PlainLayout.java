package org.crewsync.acquisition.file.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.crewsync.acquisition.file.Column;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.text.DateTimes;
import org.crewsync.core.text.Decimals;

/** A header, perhaps a time column, and a column a channel; muse-lsl writes this too. */
final class PlainLayout implements TextLayout {

  @Override
  public Optional<Table> read(TextHead head) {
    if (head.header().isEmpty()) {
      return Optional.empty();
    }
    List<Column> columns = columns(head);
    boolean muse =
        head.header().get(0).equalsIgnoreCase("timestamps")
            && head.header().stream().anyMatch("TP9"::equalsIgnoreCase);
    return Optional.of(new Table(muse ? "muse-lsl CSV" : "CSV", columns, 0));
  }

  /** The header's columns. One of words is no EEG, and one of clock times is the time. */
  static List<Column> columns(TextHead head) {
    List<Column> columns = new ArrayList<>();
    boolean named = head.columns().stream().anyMatch(column -> column.kind() == ChannelKind.TIME);
    for (Column column : head.columns()) {
      List<String> cells = head.cells(column.index()).limit(20).toList();
      long words =
          cells.stream()
              .filter(cell -> Decimals.parse(cell, head.decimalMark()) == Decimals.INVALID)
              .count();
      if (!named && 2 * cells.stream().filter(DateTimes::isTime).count() > cells.size()) {
        columns.add(column.as(ChannelKind.TIME));
      } else {
        columns.add(
            column.kind() == ChannelKind.EEG && 2 * words > cells.size()
                ? column.as(ChannelKind.OTHER)
                : column);
      }
    }
    int extra = columns.size();
    boolean decimalPoints =
        head.separator() != ','
            || head.rows().stream().flatMap(List::stream).anyMatch(cell -> cell.contains("."));
    // muse-lsl adds a column of markers without naming it.
    if (decimalPoints
        && head.cells(extra).count() > 1
        && head.cells(extra).allMatch(PlainLayout::isMarker)) {
      columns.add(new Column(extra, "", ChannelKind.TRIGGER, Double.NaN));
    }
    return columns;
  }

  /** Whether a cell is a code or a word, and so no sample. */
  static boolean isMarker(String cell) {
    return cell.matches("\\d{1,9}(\\.0+)?") || !Decimals.isNumber(cell);
  }
}

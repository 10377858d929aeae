package org.crewsync.acquisition.file.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Column;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.text.DateTimes;
import org.crewsync.core.text.Decimals;

/** The text files of the OpenBCI GUI: with column names from version 5 on, and without before. */
final class OpenBciLayout implements TextLayout {
  private static final String FORMAT = "OpenBCI GUI";
  private static final Pattern TITLE = Pattern.compile("(?i)^%\\s*(OpenBCI|OBCI)");
  private static final Pattern RATE = Pattern.compile("(?i)Sample Rate\\W+(\\d{1,5})");
  private static final Pattern CHANNELS = Pattern.compile("(?i)Number of channels\\W+(\\d{1,2})");
  private static final int ACCELEROMETERS = 3;
  private static final int GANGLION_RATE = 200;

  @Override
  public Optional<Table> read(TextHead head) {
    if (head.find(TITLE).isEmpty()) {
      return Optional.empty();
    }
    boolean named =
        head.header().stream().anyMatch(name -> ChannelKind.of(name) == ChannelKind.COUNTER);
    List<Column> columns =
        (named ? PlainLayout.columns(head) : unnamed(head))
            .stream().map(column -> column.withUnit(1)).toList();
    return Optional.of(
        new Table(FORMAT, columns, head.find(RATE).map(Integer::parseInt).orElse(0)));
  }

  /** A counter, the EEG, auxiliary values, then perhaps the time of day and the Unix time. */
  private static List<Column> unnamed(TextHead head) {
    int width = head.width();
    boolean unix =
        head.cells(width - 1)
            .limit(3)
            .anyMatch(cell -> Decimals.parse(cell, head.decimalMark()) > 1e9);
    boolean clock = head.cells(width - 1).limit(3).anyMatch(DateTimes::isTime);
    // The earliest files have any number of auxiliary values, or none.
    boolean both = unix && head.cells(width - 2).limit(3).anyMatch(DateTimes::isTime);
    int values = width - 1 - (both ? 2 : unix || clock ? 1 : 0);
    int most = head.find(RATE).equals(Optional.of("" + GANGLION_RATE)) ? 4 : values;
    int channels =
        head.find(CHANNELS).map(Integer::parseInt).orElse(most >= 16 ? 16 : most >= 8 ? 8 : 4);
    if (channels >= width) {
      throw head.input()
          .error("declares " + channels + " channels, but its rows have " + width + " cells");
    }
    if (width > channels + 12) {
      throw head.input()
          .error(
              "its rows have "
                  + width
                  + " cells for "
                  + channels
                  + " channels; "
                  + TextHead.AMBIGUOUS_COMMAS);
    }
    List<Column> columns = new ArrayList<>(List.of(Column.of(0, "Sample Index", "")));
    for (int i = 1;
        i < (unix || clock ? width : Math.max(width, 1 + channels + ACCELEROMETERS));
        i++) {
      boolean time = i == width - 1 && (unix || clock);
      columns.add(
          Column.of(
              i,
              time
                  ? "Timestamp"
                  : i <= channels
                      ? "EXG Channel " + (i - 1)
                      : i < width ? "Aux " + (i - channels) : "",
              ""));
    }
    return columns;
  }
}

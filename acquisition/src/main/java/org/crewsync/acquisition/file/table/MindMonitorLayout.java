package org.crewsync.acquisition.file.table;

import java.util.List;
import java.util.Optional;
import org.crewsync.acquisition.file.Column;
import org.crewsync.core.signal.ChannelKind;

/** The CSV of the Mind Monitor app for Muse headbands, whose {@code RAW_} columns are the EEG. */
final class MindMonitorLayout implements TextLayout {

  @Override
  public Optional<Table> read(TextHead head) {
    if (head.header().stream().noneMatch(name -> name.matches("(?i)RAW[ _]TP9"))) {
      return Optional.empty();
    }
    List<Column> columns =
        head.columns().stream()
            .map(
                each ->
                    each.kind() != ChannelKind.EEG
                        ? each
                        : isRaw(each) ? each.withUnit(1) : each.as(ChannelKind.OTHER))
            .toList();
    return Optional.of(
        new Table(
            "Mind Monitor",
            columns,
            0,
            "in Mind Monitor's settings, set the recording interval to Constant, and record again"));
  }

  private static boolean isRaw(Column column) {
    return column.label().matches("(?i)RAW[ _].*");
  }
}

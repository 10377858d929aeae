package org.crewsync.acquisition.file.table;

import java.util.List;
import java.util.Optional;
import org.crewsync.acquisition.file.Column;
import org.crewsync.core.signal.ChannelKind;
import org.jspecify.annotations.Nullable;

/** One program's way of laying out a text table. {@link TextFormat} lists them. */
interface TextLayout {

  /** What the columns mean, if the table is of this kind. */
  Optional<Table> read(TextHead head);

  /**
   * The meaning of a table's columns.
   *
   * @param columns all of them. The first with the kind of time is the clock.
   * @param rate the one that the file declares, in Hz, or 0
   * @param tooSlow what to tell a user whose table has too few samples a second, or null
   */
  record Table(String format, List<Column> columns, double rate, @Nullable String tooSlow) {

    Table(String format, List<Column> columns, double rate) {
      this(format, columns, rate, null);
    }

    Table with(List<Column> changed) {
      return new Table(format, changed, rate, tooSlow);
    }

    /** The index of the clock's column, or -1. */
    int time() {
      return columns.stream()
          .filter(column -> column.kind() == ChannelKind.TIME)
          .mapToInt(Column::index)
          .findFirst()
          .orElse(-1);
    }
  }
}

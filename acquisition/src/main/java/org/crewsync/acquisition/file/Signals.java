package org.crewsync.acquisition.file;

import java.util.List;
import java.util.function.Function;
import org.crewsync.core.Text;
import org.jspecify.annotations.Nullable;

/**
 * Columns of samples on one clock, as a file has them. Whose they are and when each sample was
 * taken is for {@link StreamAssembly} to settle, in the same way for every format.
 *
 * @param id the member, if the file or the user names one for all the columns
 * @param cursors each reads the given columns from the start, with times in seconds from the origin
 * @param describe names a column that is left out
 */
public record Signals(
    Input input,
    String name,
    @Nullable String id,
    List<Column> columns,
    Clock clock,
    Function<List<Column>, RowCursor> cursors,
    Function<Column, String> describe) {

  /** Where a file's times come from. */
  public enum Times {
    /** From the rate and the sample's position. */
    COMPUTED,
    /** From a column of text, in which they may be rounded. */
    WRITTEN,
    /** From a stamp for each sample. Markers have stamps of their own. */
    STAMPED
  }

  /**
   * What the file says about time.
   *
   * @param rate the one that it declares, in Hz, or 0
   */
  public record Clock(Origin origin, double rate, Times times) {}

  /** All of a file's columns. */
  public Signals(
      Input input, List<Column> columns, Clock clock, Function<List<Column>, RowCursor> cursors) {
    this(input, input.name(), null, columns, clock, cursors, Column::label);
  }

  /** Begins a message about these signals, where the file has others. */
  public String subject() {
    return name.equals(input.name()) ? "" : Text.quote(name) + " ";
  }
}

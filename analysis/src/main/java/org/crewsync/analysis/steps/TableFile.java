package org.crewsync.analysis.steps;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.text.Decimals;
import org.crewsync.core.text.SavedTable;

/** A table that an analyst brings: an event log, or a study's list of runs. */
public record TableFile(Path path, ReadOptions options) {
  private static final int MOST_BYTES = 8 << 20;

  /**
   * Reads it whole.
   *
   * @param wanted says what the header must have, for when no row is one
   */
  public SavedTable read(Predicate<List<String>> isHeader, String wanted, int mostRows) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
    if (bytes.length > MOST_BYTES) {
      throw error("is larger than 8 MB, so it is not a table of this kind");
    }
    SavedTable table =
        SavedTable.read(bytes, options.encoding(), isHeader, mostRows, this::error)
            .orElseThrow(() -> error("has no header row with " + wanted));
    if (table.rows().isEmpty()) {
      throw error("has no rows beneath its header");
    }
    return table;
  }

  /** Whether two names lead to one file that exists. */
  public static boolean isSame(Path one, Path other) {
    try {
      return Files.exists(one) && Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }

  /** The decimal mark of these cells. */
  public char decimalMark(List<String> cells) {
    return Decimals.mark(cells, options.decimal(), this::error);
  }

  public InputException error(String problem) {
    return new InputException(Text.oneLine(path.toString()) + ": " + problem);
  }

  public InputException error(SavedTable.Row row, String problem) {
    return error("line " + row.line() + ": " + problem);
  }
}

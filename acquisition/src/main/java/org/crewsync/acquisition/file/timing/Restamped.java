package org.crewsync.acquisition.file.timing;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/** A cursor whose stamps are replaced, in order. */
final class Restamped extends RowCursor.Filter {
  private final DoubleUnaryOperator stamps;

  Restamped(RowCursor source, DoubleUnaryOperator stamps) {
    super(source);
    this.stamps = stamps;
  }

  /** Counts samples at the rate, whatever the file's stamps say. */
  static RowCursor counted(RowCursor source, double rate) {
    long[] count = {0};
    return new Restamped(source, stamp -> count[0]++ / rate);
  }

  @Override
  public @Nullable Rows next(Consumer<Marker> markers) {
    Rows rows = source.next(markers);
    if (rows == null) {
      return null;
    }
    double[] moved = new double[rows.size()];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = stamps.applyAsDouble(rows.stamps()[i]);
    }
    return rows.at(moved);
  }
}

package org.crewsync.acquisition.file.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/** A cursor whose stamps are replaced, in order. */
record Restamped(RowCursor source, DoubleUnaryOperator stamps) implements RowCursor {

  /** Counts samples at the rate, whatever the file's stamps say. */
  static RowCursor counted(RowCursor source, double rate) {
    long[] count = {0};
    return new Restamped(source, stamp -> count[0]++ / rate);
  }

  @Override
  public @Nullable Rows next(Consumer<Marker> markers) {
    List<Marker> found = new ArrayList<>();
    Rows rows = source.next(found::add);
    if (rows == null) {
      found.forEach(markers);
      return null;
    }
    double[] moved = new double[rows.size()];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = stamps.applyAsDouble(rows.stamps()[i]);
    }
    for (Marker marker : found) {
      int row = 0;
      while (row + 1 < moved.length && rows.stamps()[row] < marker.time()) {
        row++;
      }
      markers.accept(marker.at(marker.time() - rows.stamps()[row] + moved[row]));
    }
    return new Rows(moved, rows.columns());
  }

  @Override
  public double progress() {
    return source.progress();
  }

  @Override
  public void close() {
    source.close();
  }
}

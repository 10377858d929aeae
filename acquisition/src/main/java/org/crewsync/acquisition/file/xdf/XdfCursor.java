package org.crewsync.acquisition.file.xdf;

import java.util.List;
import java.util.function.Consumer;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/** Reads an EEG stream of an XDF file, and the marker streams that go with it. */
final class XdfCursor implements RowCursor {
  private final XdfSamples samples;
  private final List<Column> used;

  private final double origin;

  private @Nullable Consumer<Consumer<Marker>> unreadMarkers;

  /**
   * Starts at the stream's first sample.
   *
   * @param markers hands all the markers to its argument, with times on the recorder's clock
   */
  XdfCursor(
      XdfSamples samples, List<Column> used, double origin, Consumer<Consumer<Marker>> markers) {
    this.samples = samples;

    this.origin = origin;
    this.used = used;
    unreadMarkers = markers;
  }

  @Override
  public @Nullable Rows next(Consumer<Marker> markers) {
    if (unreadMarkers != null) {
      unreadMarkers.accept(
          marker -> markers.accept(new Marker(marker.time() - origin, marker.text())));
      unreadMarkers = null;
    }
    Rows rows = Rows.allocate(BLOCK, used);
    int count = 0;
    for (; count < BLOCK && samples.advance(); count++) {
      rows.stamps()[count] = samples.time() - origin;
      for (Column column : used) {
        rows.columns()[column.index()][count] = samples.value(column.index());
      }
    }
    return rows.first(count);
  }

  @Override
  public double progress() {
    return samples.progress();
  }

  @Override
  public void close() {
    samples.close();
  }
}

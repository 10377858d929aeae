package org.crewsync.acquisition.file.xdf;

import java.util.List;
import java.util.function.Consumer;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.acquisition.file.Wearer;
import org.crewsync.acquisition.file.timing.Timing;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/** Reads an EEG stream of an XDF file, and the marker streams that go with it. */
final class XdfCursor implements RowCursor {
  private final XdfSamples samples;
  private final int[] used;
  private final Timing timing;
  private final double origin;
  private long read;
  private @Nullable Consumer<Consumer<Marker>> unreadMarkers;

  /**
   * Starts at the stream's first sample.
   *
   * @param markers hands all the markers to its argument, with times on the recorder's clock
   */
  XdfCursor(
      XdfSamples samples,
      Wearer wearer,
      Timing timing,
      double origin,
      Consumer<Consumer<Marker>> markers) {
    this.samples = samples;
    this.timing = timing;
    this.origin = origin;
    used = Wearer.used(List.of(wearer));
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
      // Markers are stamped in streams of their own, so they stay put when these stamps are wrong.
      rows.stamps()[count] = timing.counted() ? read++ / timing.rate() : samples.time() - origin;
      for (int column : used) {
        rows.columns()[column][count] = samples.value(column);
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

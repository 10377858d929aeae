package org.crewsync.acquisition.file.brainvision;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.acquisition.file.Wearer;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/** Reads the binary data file of a BrainVision recording. */
final class BrainVisionCursor implements RowCursor {

  /** How a value is stored; the names are those of the header. */
  enum Encoding {
    INT_16(2),
    UINT_16(2),
    INT_32(4),
    IEEE_FLOAT_32(4);

    final int bytes;

    Encoding(int bytes) {
      this.bytes = bytes;
    }

    double read(ByteBuffer buffer, int index) {
      return switch (this) {
        case INT_16 -> buffer.getShort(index * bytes);
        case UINT_16 -> buffer.getChar(index * bytes);
        case INT_32 -> buffer.getInt(index * bytes);
        case IEEE_FLOAT_32 -> buffer.getFloat(index * bytes);
      };
    }
  }

  /**
   * The data file's shape.
   *
   * @param multiplexed whether it goes sample by sample, not channel by channel
   * @param resolutions each channel's step, in its unit
   */
  record Layout(
      Encoding encoding,
      ByteOrder order,
      boolean multiplexed,
      List<Double> resolutions,
      long samples,
      double rate) {}

  private final Bytes file;
  private final Layout layout;
  private final BrainVisionMarkers events;
  private final int[] used;
  private long sample;

  BrainVisionCursor(Input data, Layout layout, BrainVisionMarkers events, Wearer wearer) {
    this.layout = layout;
    this.events = events;
    used = Wearer.used(List.of(wearer));
    file = new Bytes(data);
  }

  @Override
  public @Nullable Rows next(Consumer<Marker> markers) {
    int size = (int) Math.min(BLOCK, layout.samples() - sample);
    if (size == 0) {
      return null;
    }
    if (sample == 0) {
      events.markers().forEach(markers);
    }
    Rows rows = Rows.allocate(size, used);
    Arrays.setAll(
        rows.stamps(), i -> (sample + i) / layout.rate() + events.pausedBefore(sample + i));
    int stride = layout.multiplexed() ? layout.resolutions().size() : 1;
    int width = layout.encoding().bytes;
    for (int column : used) {
      long first = layout.multiplexed() ? sample * stride : column * layout.samples() + sample;
      int offset = layout.multiplexed() ? column : 0;
      ByteBuffer bytes = file.read(first * width, size * stride * width).order(layout.order());
      double resolution = layout.resolutions().get(column);
      Arrays.setAll(
          rows.columns()[column],
          i -> resolution * layout.encoding().read(bytes, i * stride + offset));
    }
    sample += size;
    return rows;
  }

  @Override
  public double progress() {
    return (double) sample / layout.samples();
  }

  @Override
  public void close() {
    file.close();
  }
}

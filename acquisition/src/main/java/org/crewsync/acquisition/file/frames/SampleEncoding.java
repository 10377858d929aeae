package org.crewsync.acquisition.file.frames;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Rows;

/** How a value is stored in a binary file. */
public enum SampleEncoding {
  INT_8(1),
  UINT_8(1),
  INT_16(2),
  UINT_16(2),
  INT_32(4),
  UINT_32(4),
  INT_64(8),
  IEEE_FLOAT_32(4),
  IEEE_FLOAT_64(8);

  private final int bytes;

  SampleEncoding(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** The buffer's value of that index. */
  public double read(ByteBuffer buffer, int index) {
    int at = index * bytes;
    return switch (this) {
      case INT_8 -> buffer.get(at);
      case UINT_8 -> buffer.get(at) & 0xff;
      case INT_16 -> buffer.getShort(at);
      case UINT_16 -> buffer.getChar(at);
      case INT_32 -> buffer.getInt(at);
      case UINT_32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case INT_64 -> (double) buffer.getLong(at);
      case IEEE_FLOAT_32 -> buffer.getFloat(at);
      case IEEE_FLOAT_64 -> buffer.getDouble(at);
    };
  }

  /** The used columns of so many frames, each with one value of every column. */
  public Rows readFrames(ByteBuffer buffer, int frames, int width, List<Column> used) {
    Rows rows = Rows.allocate(frames, used);
    for (Column column : used) {
      Arrays.setAll(rows.columns()[column.index()], i -> read(buffer, i * width + column.index()));
    }
    return rows;
  }
}

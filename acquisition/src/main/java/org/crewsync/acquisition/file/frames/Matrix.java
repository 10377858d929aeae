package org.crewsync.acquisition.file.frames;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The shape of binary samples.
 *
 * @param width the number of channels
 */
public record Matrix(SampleEncoding encoding, ByteOrder order, int width, long samples) {

  /** Reads sample by sample from a stream, which it closes. */
  public Frames multiplexed(InputStream stream, Input input, List<Column> used) {
    return new Frames() {
      private long sample;

      @Override
      public @Nullable Rows next() {
        int frame = width * encoding.bytes();
        int count = (int) Math.min(RowCursor.BLOCK, samples - sample);
        try {
          byte[] bytes = stream.readNBytes(count * frame);
          if (bytes.length < count * frame) {
            throw input.error("ends unexpectedly in sample " + (sample + bytes.length / frame + 1));
          }
          sample += count;
          return count == 0
              ? null
              : encoding.readFrames(ByteBuffer.wrap(bytes).order(order), count, width, used);
        } catch (IOException e) {
          throw input.error(e);
        }
      }

      @Override
      public double progress() {
        return (double) sample / samples;
      }

      @Override
      public void close() {
        try {
          stream.close();
        } catch (IOException e) {
          throw input.error(e);
        }
      }
    };
  }

  /** Reads a file that holds one channel after another. */
  public Frames vectorized(Input input, List<Column> used) {
    Bytes file = new Bytes(input);
    return new Frames() {
      private long sample;

      @Override
      public @Nullable Rows next() {
        int count = (int) Math.min(RowCursor.BLOCK, samples - sample);
        if (count == 0) {
          return null;
        }
        Rows rows = Rows.allocate(count, used);
        for (Column column : used) {
          ByteBuffer bytes =
              file.read(
                      (column.index() * samples + sample) * encoding.bytes(),
                      count * encoding.bytes())
                  .order(order);
          Arrays.setAll(rows.columns()[column.index()], i -> encoding.read(bytes, i));
        }
        sample += count;
        return rows;
      }

      @Override
      public double progress() {
        return (double) sample / samples;
      }

      @Override
      public void close() {
        file.close();
      }
    };
  }
}

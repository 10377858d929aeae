package org.crewsync.acquisition.file.fif;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.acquisition.file.frames.Frames;
import org.jspecify.annotations.Nullable;

/** Reads the buffers of a raw FIF recording, through all its files. */
final class FifFrames implements Frames {
  private final List<FifFile> parts;
  private final List<Column> used;
  private @Nullable Bytes file;
  private int part;
  private int buffer;
  private int sample;

  FifFrames(List<FifFile> parts, List<Column> used) {
    this.parts = parts;
    this.used = used;
  }

  @Override
  public @Nullable Rows next() {
    if (part == parts.size()) {
      return null;
    }
    FifFile current = parts.get(part);
    if (file == null) {
      file = new Bytes(current.input);
    }
    FifFile.Buffer stored = current.buffers.get(buffer);
    int count = Math.min(RowCursor.BLOCK, stored.samples() - sample);
    int frame = current.channels.size() * stored.encoding().bytes();
    ByteBuffer bytes =
        file.read(stored.position() + (long) sample * frame, count * frame)
            .order(ByteOrder.BIG_ENDIAN);
    Rows rows = stored.encoding().readFrames(bytes, count, current.channels.size(), used);
    sample += count;
    if (sample == stored.samples()) {
      sample = 0;
      if (++buffer == current.buffers.size()) {
        buffer = 0;
        part++;
        close();
      }
    }
    return rows;
  }

  @Override
  public double progress() {
    return part == parts.size()
        ? 1
        : (part + (double) buffer / parts.get(part).buffers.size()) / parts.size();
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
      file = null;
    }
  }
}

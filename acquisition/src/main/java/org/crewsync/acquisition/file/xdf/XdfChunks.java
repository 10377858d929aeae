package org.crewsync.acquisition.file.xdf;

import java.nio.ByteBuffer;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.file.Input;

/** Steps through the chunks of an XDF file. */
final class XdfChunks implements AutoCloseable {
  static final int FILE_HEADER = 1;
  static final int STREAM_HEADER = 2;
  static final int SAMPLES = 3;
  static final int CLOCK_OFFSET = 4;

  private static final int BOUNDARY = 5;
  private static final int LARGEST = 64 << 20;
  private static final long BOUNDARY_MARK = 0x0F41F5CBDC46A543L;

  private final Input input;
  private final Bytes file;
  private long next = 4;
  private long content;
  private int length;
  private int tag;

  XdfChunks(Input input) {
    this.input = input;
    file = new Bytes(input);
  }

  /** Moves to the next whole chunk, if there is one. */
  boolean advance() {
    while (next < file.size()) {
      ByteBuffer head = file.read(next, (int) Math.min(11, file.size() - next));
      long size = count(head);
      long end = next + head.position() + size;
      if (size >= 2 && size <= LARGEST && end <= file.size()) {
        tag = head.getShort();
        content = next + head.position();
        length = (int) size - 2;
        next = end;
        return true;
      }
      skipDamage();
    }
    return false;
  }

  int tag() {
    return tag;
  }

  int length() {
    return length;
  }

  long position() {
    return content;
  }

  /** The stream that the chunk belongs to, or -1. */
  long stream() {
    return tag == FILE_HEADER || tag == BOUNDARY || length < 4
        ? -1
        : Integer.toUnsignedLong(file.read(content, 4).getInt());
  }

  /** What follows the stream's number, valid until another method is called. */
  ByteBuffer body() {
    int skip = tag == FILE_HEADER ? 0 : Math.min(4, length);
    return file.read(content + skip, length - skip);
  }

  double progress() {
    return (double) next / file.size();
  }

  /** Reads a count of 1, 4 or 8 bytes, led by its width; negative if there is none. */
  static long count(ByteBuffer bytes) {
    int width = bytes.hasRemaining() ? bytes.get() : 0;
    if (bytes.remaining() < width) {
      return -1;
    }
    return switch (width) {
      case 1 -> bytes.get() & 0xff;
      case 4 -> Integer.toUnsignedLong(bytes.getInt());
      case 8 -> bytes.getLong();
      default -> -1;
    };
  }

  /** Goes on after the next boundary chunk, which recorders write for this purpose. */
  private void skipDamage() {
    for (long at = next + 1; at + 16 <= file.size(); at++) {
      if (file.read(at, 8).getLong() == BOUNDARY_MARK) {
        input.warn("is damaged from byte " + next + " to " + at + "; the rest is read");
        next = at + 16;
        return;
      }
    }
    input.warn("is cut short at byte " + next + "; every whole chunk before that is read");
    next = file.size();
  }

  @Override
  public void close() {
    file.close();
  }
}

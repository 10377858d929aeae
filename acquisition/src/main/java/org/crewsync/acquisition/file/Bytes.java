package org.crewsync.acquisition.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;

/** A file read through a buffer, little-endian, at any position. */
public final class Bytes implements AutoCloseable {
  private static final int BUFFER = 1 << 16;

  private final Input input;
  private final Content content;
  private final long size;
  private ByteBuffer buffer = ByteBuffer.allocate(BUFFER).limit(0);
  private long bufferStart;

  public Bytes(Input input) {
    this.input = input;
    content = input.open();
    size = content.size();
  }

  public long size() {
    return size;
  }

  /** A view of a part of the file, valid until the next call. */
  public ByteBuffer read(long position, int length) {
    if (position < bufferStart || position + length > bufferStart + buffer.limit()) {
      fill(position, length);
    }
    return buffer.slice((int) (position - bufferStart), length).order(ByteOrder.LITTLE_ENDIAN);
  }

  public String text(long position, int length, Charset charset) {
    return charset.decode(read(position, length)).toString();
  }

  private void fill(long position, int length) {
    if (length > buffer.capacity()) {
      buffer = ByteBuffer.allocate(length);
    }
    buffer.clear();
    bufferStart = position;
    try {
      while (buffer.position() < length) {
        if (content.read(buffer, position + buffer.position()) < 0) {
          throw input.error("ends unexpectedly at byte " + (position + buffer.position()));
        }
      }
    } catch (IOException e) {
      throw input.error(e);
    } finally {
      buffer.flip();
    }
  }

  @Override
  public void close() {
    try {
      content.close();
    } catch (IOException e) {
      throw input.error(e);
    }
  }
}

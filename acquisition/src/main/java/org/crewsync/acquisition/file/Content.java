package org.crewsync.acquisition.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file's bytes, on disk or unpacked from an archive. */
interface Content extends AutoCloseable {
  long size();

  /** Reads from a position, and returns how many bytes that gave, or -1 at the end. */
  int read(ByteBuffer into, long position) throws IOException;

  @Override
  void close() throws IOException;

  static Content open(Path file) throws IOException {
    long size = Files.size(file);
    FileChannel channel = FileChannel.open(file);
    return new Content() {
      @Override
      public long size() {
        return size;
      }

      @Override
      public int read(ByteBuffer into, long position) throws IOException {
        return channel.read(into, position);
      }

      @Override
      public void close() throws IOException {
        channel.close();
      }
    };
  }

  /** The bytes from a position on. Closing the stream closes the content. */
  default InputStream stream(long from) {
    return new InputStream() {
      private long position = from;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count =
            length == 0 ? 0 : Content.this.read(ByteBuffer.wrap(into, offset, length), position);
        position += Math.max(0, count);
        return count;
      }

      @Override
      public long skip(long count) {
        long skipped = Math.max(0, Math.min(count, size() - position));
        position += skipped;
        return skipped;
      }

      @Override
      public void close() throws IOException {
        Content.this.close();
      }
    };
  }
}

package org.crewsync.acquisition.file;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;

/**
 * A file from an archive, in a temporary file that only its owner can read. Where the system
 * allows, that has no name from the start, so no EEG is left behind even after a kill. Its space is
 * freed with this object.
 */
final class Unpacked implements Content {
  private final RandomAccessFile file;
  private long size;

  Unpacked() throws IOException {
    File temporary = Files.createTempFile("crewsync-", ".unpacked").toFile();
    file = new RandomAccessFile(temporary, "rw");
    if (!temporary.delete()) {
      temporary.deleteOnExit();
    }
  }

  /** All is appended before anything is read. */
  synchronized void append(byte[] bytes, int count) throws IOException {
    file.write(bytes, 0, count);
    size += count;
  }

  @Override
  public synchronized long size() {
    return size;
  }

  @Override
  public synchronized int read(ByteBuffer into, long position) throws IOException {
    byte[] bytes = new byte[into.remaining()];
    file.seek(position);
    int count = file.read(bytes);
    into.put(bytes, 0, Math.max(0, count));
    return count;
  }

  @Override
  public void close() {
    // Every pass over the recording reads this one copy.
  }
}

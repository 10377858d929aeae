package org.crewsync.daemon.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.crewsync.core.InputException;
import org.crewsync.core.text.TextEncoding;

/** Reads a configuration file's text, however an editor saved it. */
final class ConfigText {
  private static final int LARGEST_BYTES = 1 << 20;

  private ConfigText() {}

  static String read(Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(LARGEST_BYTES + 1);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
    if (bytes.length > LARGEST_BYTES) {
      throw new InputException(file + ": larger than 1 MB, so not a configuration");
    }
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean malformed =
        TextEncoding.of(bytes, "UTF-8")
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes), text, true)
            .isError();
    String decoded = text.flip().toString();
    if (malformed) {
      throw new InputException(
          file
              + ":"
              + (decoded + ".").lines().count()
              + ": not UTF-8 text; save the file as UTF-8");
    }
    // Byte-order marks, DOS end marks, and no-break spaces in text pasted from a web page.
    return decoded
        .replaceAll("[\\uFEFF\\x1A]", "")
        .replace('\u00A0', ' ')
        .replaceAll("\r\n?", "\n");
  }
}

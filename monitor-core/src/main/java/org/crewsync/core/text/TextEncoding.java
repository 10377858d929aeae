package org.crewsync.core.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds how a text file is encoded. */
public final class TextEncoding {
  /** As much of a file as {@link #of} needs. */
  public static final int SAMPLE_BYTES = 1 << 16;

  private TextEncoding() {}

  /** By its byte-order mark or its zero bytes, else the option, else UTF-8 or Windows-1252. */
  public static Charset of(byte[] bytes, @Nullable String option) {
    Optional<Charset> marked = marked(new String(bytes, ISO_8859_1));
    if (marked.isPresent() || option != null) {
      return marked.orElseGet(() -> Charset.forName(option));
    }
    boolean utf8 =
        !UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), false)
            .isError();
    return utf8 ? UTF_8 : Charset.forName("windows-1252");
  }

  /** The encoding that the first bytes, given as ISO 8859-1, leave no doubt about. */
  private static Optional<Charset> marked(String start) {
    String name = null;
    if (start.startsWith("\357\273\277")) {
      name = "UTF-8";
    } else if (start.startsWith("\377\376\0\0")) {
      name = "UTF-32LE";
    } else if (start.startsWith("\0\0\376\377")) {
      name = "UTF-32BE";
    } else if (start.startsWith("\377\376") || start.matches("(?s)([^\0]\0){4}.*")) {
      name = "UTF-16LE";
    } else if (start.startsWith("\376\377") || start.matches("(?s)(\0[^\0]){4}.*")) {
      name = "UTF-16BE";
    }
    return Optional.ofNullable(name).map(Charset::forName);
  }

  /** The first bytes of a file, given as ISO 8859-1, as text. */
  public static String decode(String start) {
    return marked(start)
        .map(charset -> new String(start.getBytes(ISO_8859_1), charset))
        .orElse(start);
  }
}

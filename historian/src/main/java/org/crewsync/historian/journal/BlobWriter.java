package org.crewsync.historian.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Builds one of the journal's blobs. {@link BlobReader} reads it. */
final class BlobWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(2048);

  /** Seven bits to a byte, the low ones first. */
  BlobWriter whole(long value) {
    long rest = value;
    while ((rest & ~0x7fL) != 0) {
      bytes.write((int) (rest & 0x7f) | 0x80);
      rest >>>= 7;
    }
    bytes.write((int) rest);
    return this;
  }

  BlobWriter flag(boolean value) {
    return whole(value ? 1 : 0);
  }

  BlobWriter real(double value) {
    bytes.writeBytes(ByteBuffer.allocate(Double.BYTES).putDouble(value).array());
    return this;
  }

  BlobWriter optional(OptionalDouble value) {
    flag(value.isPresent());
    value.ifPresent(this::real);
    return this;
  }

  BlobWriter text(String value) {
    byte[] encoded = value.getBytes(UTF_8);
    whole(encoded.length);
    bytes.writeBytes(encoded);
    return this;
  }

  <T> BlobWriter list(Collection<T> items, Consumer<T> packItem) {
    whole(items.size());
    items.forEach(packItem);
    return this;
  }

  byte[] toBytes() {
    return bytes.toByteArray();
  }
}

package org.crewsync.historian.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads what {@link BlobWriter} wrote. */
final class BlobReader {
  private final ByteBuffer bytes;

  private BlobReader(byte[] blob) {
    bytes = ByteBuffer.wrap(blob);
  }

  /** A blob that makes no sense is damage, just like a page that SQLite cannot read. */
  static <T> T read(byte[] blob, Function<BlobReader, T> reader) throws SQLException {
    try {
      return reader.apply(new BlobReader(blob));
    } catch (RuntimeException e) {
      throw Sql.damaged(e);
    }
  }

  long whole() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  boolean flag() {
    return whole() != 0;
  }

  double real() {
    return bytes.getDouble();
  }

  OptionalDouble realIf(boolean present) {
    return present ? OptionalDouble.of(real()) : OptionalDouble.empty();
  }

  OptionalDouble optional() {
    return realIf(flag());
  }

  String text() {
    byte[] encoded = new byte[count()];
    bytes.get(encoded);
    return new String(encoded, UTF_8);
  }

  <T> List<T> list(Supplier<T> item) {
    int count = count();
    List<T> items = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      items.add(item.get());
    }
    return items;
  }

  boolean hasMore() {
    return bytes.hasRemaining();
  }

  void skip(int count) {
    bytes.position(bytes.position() + count);
  }

  private int count() {
    long count = whole();
    if (count < 0 || count > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    return (int) count;
  }
}

package org.crewsync.acquisition.file.eeglab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.eeglab.MatValue.Characters;
import org.crewsync.acquisition.file.eeglab.MatValue.Elements;
import org.crewsync.acquisition.file.eeglab.MatValue.Numbers;
import org.crewsync.acquisition.file.eeglab.MatValue.Struct;
import org.crewsync.acquisition.file.frames.Matrix;
import org.crewsync.acquisition.file.frames.SampleEncoding;

/**
 * Reads chosen variables of a MATLAB file of version 5 to 7. An array of numbers is only located,
 * so that one of any size can be streamed later.
 */
final class MatFile {
  private static final int HEADER_BYTES = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int CHAR_CLASS = 4;
  private static final int FIRST_NUMBER_CLASS = 6;
  private static final int LAST_NUMBER_CLASS = 15;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int MOST_DEPTH = 6;
  private static final int MOST_VALUES = 250_000;
  private static final int LONGEST_PART = 1 << 16;
  private static final int MOST_TEXT_BYTES = 32 << 20;
  private static final Map<Integer, SampleEncoding> ENCODINGS =
      Map.of(
          1,
          SampleEncoding.INT_8,
          2,
          SampleEncoding.UINT_8,
          3,
          SampleEncoding.INT_16,
          4,
          SampleEncoding.UINT_16,
          5,
          SampleEncoding.INT_32,
          6,
          SampleEncoding.UINT_32,
          7,
          SampleEncoding.IEEE_FLOAT_32,
          9,
          SampleEncoding.IEEE_FLOAT_64,
          12,
          SampleEncoding.INT_64,
          13,
          SampleEncoding.INT_64);

  /** A part's type and length, and whether it is packed into its tag. */
  private record Tag(int type, long size, boolean small) {
    long padded() {
      return small ? 4 : (size + 7) / 8 * 8;
    }
  }

  private final Input input;
  private final Set<String> wanted;
  private final ByteOrder order;
  private InputStream stream = InputStream.nullInputStream();
  private long variable;
  private boolean compressed;
  private long offset;
  private int values;
  private long textBytes;

  private MatFile(Input input, Set<String> wanted) {
    this.input = input;
    this.wanted = wanted;
    byte[] header = input.start(HEADER_BYTES);
    order = header[header.length - 1] == 'I' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** The variables, with only those of them, and those fields at any depth, that are wanted. */
  static Struct read(Input input, Set<String> wanted) {
    MatFile file = new MatFile(input, wanted);
    try {
      return file.variables();
    } catch (EOFException e) {
      throw input.error("is cut short in the variable at byte " + file.variable);
    } catch (IOException e) {
      throw input.error(
          "is damaged in the variable at byte " + file.variable + ": " + e.getMessage());
    }
  }

  private Struct variables() throws IOException {
    Map<String, MatValue> found = new HashMap<>();
    try (Bytes file = new Bytes(input)) {
      for (long at = HEADER_BYTES; at + 8 <= file.size(); ) {
        ByteBuffer tag = file.read(at, 8).order(order);
        compressed = tag.getInt(0) == COMPRESSED;
        variable = compressed ? at + 8 : at;
        at += 8 + Integer.toUnsignedLong(tag.getInt(4));
        offset = 0;
        count();
        if (at > file.size()) {
          throw new EOFException();
        }
        try (InputStream opened = MatValue.content(input, variable, compressed)) {
          stream = opened;
          if (tag().type() == MATRIX) {
            array(0, found);
          }
        }
      }
    }
    return new Struct(found);
  }

  /** Reads an array after its tag. One at the top is put among the variables, if it is wanted. */
  private MatValue array(int depth, Map<String, MatValue> variables) throws IOException {
    int flags = part(tag(), 4).getInt(0);
    int kind = flags & 0xff;
    if (kind > LAST_NUMBER_CLASS) {
      return MatValue.NOTHING;
    }
    ByteBuffer dimensions = part(tag(), 8);
    long count = 1;
    for (int at = 0; at + 4 <= dimensions.limit(); at += 4) {
      count = (long) Math.min(1e15, (double) count * Math.max(0, dimensions.getInt(at)));
    }
    String name = ISO_8859_1.decode(part(tag(), 0)).toString();
    if (depth == 0 && !wanted.contains(name)) {
      return MatValue.NOTHING;
    }
    MatValue value = MatValue.NOTHING;
    if (count > 0 && depth < MOST_DEPTH) {
      if (kind == CELL_CLASS || kind == STRUCT_CLASS) {
        value = elements(count, kind == STRUCT_CLASS, depth);
      } else if (kind == CHAR_CLASS) {
        value = characters();
      } else if (kind >= FIRST_NUMBER_CLASS && (flags & COMPLEX_FLAG) == 0) {
        value = numbers(dimensions.getInt(0), count);
      }
    }
    if (depth == 0) {
      variables.put(name, value);
    }
    return value;
  }

  private MatValue elements(long count, boolean structs, int depth) throws IOException {
    List<String> names = structs ? fieldNames() : List.of();
    List<MatValue> elements = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      count();
      Map<String, MatValue> fields = new HashMap<>();
      for (String name : names) {
        MatValue value = nested(wanted.contains(name), depth);
        if (!value.equals(MatValue.NOTHING)) {
          fields.put(name, value);
        }
      }
      elements.add(structs ? new Struct(fields) : nested(true, depth));
    }
    return count == 1 ? elements.get(0) : new Elements(elements);
  }

  private List<String> fieldNames() throws IOException {
    int length = part(tag(), 4).getInt(0);
    String all = ISO_8859_1.decode(part(tag(), 0)).toString();
    List<String> names = new ArrayList<>();
    for (int at = 0; length > 0 && length <= all.length() - at; at += length) {
      names.add(all.substring(at, at + length).replaceFirst("(?s)\0.*", ""));
    }
    return names;
  }

  private MatValue nested(boolean read, int depth) throws IOException {
    Tag tag = tag();
    long end = offset + tag.padded();
    if (tag.type() != MATRIX) {
      throw new IOException("an array is missing");
    }
    MatValue value = read && tag.size() > 0 ? array(depth + 1, Map.of()) : MatValue.NOTHING;
    if (end < offset) {
      throw new IOException("an array is longer than it says");
    }
    stream.skipNBytes(end - offset);
    offset = end;
    return value;
  }

  private MatValue characters() throws IOException {
    Tag tag = tag();
    textBytes += tag.size();
    if (textBytes > MOST_TEXT_BYTES) {
      throw input.error("has more than " + (MOST_TEXT_BYTES >> 20) + " MiB of labels and events");
    }
    String end = order.equals(ByteOrder.BIG_ENDIAN) ? "BE" : "LE";
    Charset charset =
        switch (tag.type()) {
          case 16 -> UTF_8;
          case 4, 17 -> Charset.forName("UTF-16" + end);
          case 18 -> Charset.forName("UTF-32" + end);
          default -> ISO_8859_1;
        };
    return tag.size() > LONGEST_PART
        ? MatValue.NOTHING
        : new Characters(charset.decode(part(tag, 0)).toString());
  }

  /** MATLAB stores numbers in the smallest type that holds them all, whatever their class. */
  private MatValue numbers(int rows, long count) throws IOException {
    Tag tag = tag();
    SampleEncoding encoding = ENCODINGS.get(tag.type());
    if (encoding == null || tag.size() != count * encoding.bytes()) {
      throw new IOException("an array's size does not fit its dimensions");
    }
    long first = offset;
    return new Numbers(
        encoding.read(bytes(encoding.bytes()), 0),
        new Matrix(encoding, order, rows, count / rows),
        variable,
        compressed,
        first);
  }

  private Tag tag() throws IOException {
    int word = bytes(4).getInt();
    return word >>> 16 != 0
        ? new Tag(word & 0xffff, Math.min(4, word >>> 16), true)
        : new Tag(word, Integer.toUnsignedLong(bytes(4).getInt()), false);
  }

  private ByteBuffer part(Tag tag, int least) throws IOException {
    if (tag.size() < least || tag.size() > LONGEST_PART) {
      throw new IOException("an array's description has " + tag.size() + " bytes");
    }
    return bytes((int) tag.padded()).limit((int) tag.size());
  }

  private ByteBuffer bytes(int count) throws IOException {
    byte[] bytes = stream.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    offset += count;
    return ByteBuffer.wrap(bytes).order(order);
  }

  private void count() {
    if (++values > MOST_VALUES) {
      throw input.error("has more than " + MOST_VALUES + " variables, channels and events");
    }
  }
}

package org.crewsync.acquisition.brainflow;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a child process tells its parent, and the bytes for it. Both run the same code. */
final class BoardMessages {
  private static final int MOST_TEXTS = 1024;
  private static final int MOST_VALUES = 1 << 23;

  private BoardMessages() {}

  /** One message from the child. */
  sealed interface Message {}

  /** The board streams. Its description has lists of rows as numbers between commas. */
  record Described(Map<String, String> description) implements Message {}

  /**
   * What BrainFlow had buffered, and both clocks just after it was read.
   *
   * @param rows by row, then sample
   * @param nanos {@link System#nanoTime()}, which the processes of one computer share
   */
  @SuppressWarnings("ArrayRecordComponent") // BrainFlow's own form.
  record Rows(double[][] rows, double unixSeconds, long nanos) implements Message {}

  /** The child gives up. */
  record Failed(String cause) implements Message {}

  static void write(DataOutputStream out, Message message) throws IOException {
    if (message instanceof Described described) {
      out.writeByte('D');
      writeMap(out, described.description());
    } else if (message instanceof Failed failed) {
      out.writeByte('F');
      out.writeUTF(failed.cause());
    } else if (message instanceof Rows batch) {
      out.writeByte('R');
      out.writeInt(batch.rows().length);
      out.writeInt(batch.rows()[0].length);
      for (double[] row : batch.rows()) {
        for (double value : row) {
          out.writeDouble(value);
        }
      }
      out.writeDouble(batch.unixSeconds());
      out.writeLong(batch.nanos());
    }
    out.flush();
  }

  static Message read(DataInputStream in) throws IOException {
    return switch (in.readByte()) {
      case 'D' -> new Described(readMap(in));
      case 'F' -> new Failed(in.readUTF());
      case 'R' -> new Rows(readRows(in), in.readDouble(), in.readLong());
      default -> throw garbled();
    };
  }

  private static double[][] readRows(DataInputStream in) throws IOException {
    int count = size(in, 1, MOST_TEXTS);
    double[][] rows = new double[count][size(in, 1, MOST_VALUES / count)];
    for (double[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        row[i] = in.readDouble();
      }
    }
    return rows;
  }

  static void writeTexts(DataOutputStream out, List<String> texts) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      out.writeUTF(text);
    }
  }

  static List<String> readTexts(DataInputStream in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = size(in, 0, MOST_TEXTS); left > 0; left--) {
      texts.add(in.readUTF());
    }
    return texts;
  }

  static void writeMap(DataOutputStream out, Map<String, String> map) throws IOException {
    writeTexts(
        out, map.entrySet().stream().flatMap(e -> Stream.of(e.getKey(), e.getValue())).toList());
  }

  static Map<String, String> readMap(DataInputStream in) throws IOException {
    List<String> texts = readTexts(in);
    Map<String, String> map = new HashMap<>();
    for (int i = 0; i + 1 < texts.size(); i += 2) {
      map.put(texts.get(i), texts.get(i + 1));
    }
    return map;
  }

  private static int size(DataInputStream in, int least, int most) throws IOException {
    int size = in.readInt();
    if (size < least || size > most) {
      throw garbled();
    }
    return size;
  }

  private static IOException garbled() {
    return new IOException("its process sent a garbled message");
  }
}

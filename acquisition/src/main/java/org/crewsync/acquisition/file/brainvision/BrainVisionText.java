package org.crewsync.acquisition.file.brainvision;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.acquisition.file.frames.Frames;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.text.Decimals;
import org.jspecify.annotations.Nullable;

/** Reads BrainVision data that was exported as text: a line a sample, or a line a channel. */
final class BrainVisionText implements Frames {
  private static final String ASCII = "ASCII Infos";
  private static final int LONGEST_VALUE = 256;

  private final Input data;
  private final int channels;
  private final boolean multiplexed;
  private final List<Column> used;
  private final char mark;
  private final int skippedColumns;
  private final Bytes file;
  private final List<Line> lines = new ArrayList<>();
  private final char[] value = new char[LONGEST_VALUE];

  BrainVisionText(
      IniFile header, Input data, int channels, boolean multiplexed, List<Column> used) {
    this.data = data;
    this.channels = channels;
    this.multiplexed = multiplexed;
    this.used = used;
    mark = header.text(ASCII, "DecimalSymbol").equals(",") ? ',' : '.';
    skippedColumns = (int) IniFile.number(header.text(ASCII, "SkipColumns"));
    file = new Bytes(data);
    try {
      findLines((int) IniFile.number(header.text(ASCII, "SkipLines")));
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  private void findLines(int skipped) {
    Line line =
        new Line(file.text(0, (int) Math.min(3, file.size()), UTF_8).equals("\ufeff") ? 3 : 0, 1);
    for (int i = 0; i < skipped && line.peek() >= 0; i++) {
      line.skipRest();
    }
    if (multiplexed) {
      lines.add(line);
      return;
    }
    while (line.begin() && lines.size() <= channels) {
      lines.add(new Line(line.position, line.number));
      line.skipRest();
    }
    if (lines.size() != channels) {
      throw data.error("does not have one line for each of its " + channels + " channels");
    }
  }

  @Override
  public @Nullable Rows next() {
    Rows rows = Rows.allocate(RowCursor.BLOCK, used);
    int size = 0;
    while (size < RowCursor.BLOCK
        && (multiplexed ? readSample(rows, size) : readAcross(rows, size))) {
      size++;
    }
    return rows.first(size);
  }

  private boolean readSample(Rows rows, int row) {
    Line line = lines.get(0);
    if (!line.begin()) {
      return false;
    }
    int count = 0;
    for (; line.hasValue(); count++) {
      double number = line.value();
      if (count < rows.columns().length && rows.columns()[count].length > 0) {
        rows.columns()[count][row] = number;
      }
    }
    if (count < channels && line.peek() < 0) {
      data.warn("is cut short in line " + line.number + "; all whole lines are read");
      return false;
    }
    if (count != channels) {
      throw data.error(
          "line " + line.number + " has " + count + " values for " + channels + " channels");
    }
    return true;
  }

  private boolean readAcross(Rows rows, int row) {
    long more = used.stream().filter(column -> lines.get(column.index()).hasValue()).count();
    if (more == 0 || more < used.size()) {
      if (more > 0) {
        data.warn("its channels differ in length; it is read as far as the shortest goes");
      }
      return false;
    }
    used.forEach(column -> rows.columns()[column.index()][row] = lines.get(column.index()).value());
    return true;
  }

  @Override
  public double progress() {
    int column = multiplexed || used.isEmpty() ? 0 : used.get(0).index();
    Line line = lines.get(column);
    long end = column + 1 < lines.size() ? lines.get(column + 1).start : file.size();
    return (double) (line.position - line.start) / Math.max(1, end - line.start);
  }

  @Override
  public void close() {
    file.close();
  }

  /**
   * A place in the file. It has a buffer of its own, since a channel's line may be of any length.
   */
  private final class Line {
    private final long start;
    private final byte[] buffer = new byte[4096];
    private long position;
    private long number;
    private long bufferStart;
    private int buffered;

    Line(long position, long number) {
      start = position;
      this.position = position;
      this.number = number;
    }

    /** Moves to the first value of the next line that has any, if there is one. */
    boolean begin() {
      while (!hasValue() && peek() >= 0) {
        skipRest();
      }
      for (int i = 0; i < skippedColumns && hasValue(); i++) {
        word();
      }
      return peek() >= 0;
    }

    boolean hasValue() {
      while (isSeparator(peek())) {
        position++;
      }
      return !isEnd(peek());
    }

    double value() {
      int length = word();
      double parsed = Decimals.parse(value, 0, length, mark);
      if (parsed == Decimals.INVALID) {
        throw data.error(
            "line "
                + number
                + ": "
                + Text.quote(new String(value, 0, length))
                + " is not a number");
      }
      return parsed;
    }

    void skipRest() {
      while (!isEnd(peek())) {
        position++;
      }
      boolean carriageReturn = peek() == '\r';
      position += peek() < 0 ? 0 : 1;
      position += carriageReturn && peek() == '\n' ? 1 : 0;
      number++;
    }

    int peek() {
      if (position >= bufferStart + buffered) {
        bufferStart = position;
        buffered = (int) Math.min(buffer.length, file.size() - position);
        if (buffered == 0) {
          return -1;
        }
        file.read(position, buffered).get(buffer, 0, buffered);
      }
      return buffer[(int) (position - bufferStart)] & 0xff;
    }

    private int word() {
      int length = 0;
      for (; !isSeparator(peek()) && !isEnd(peek()); position++) {
        if (length < LONGEST_VALUE) {
          value[length++] = (char) peek();
        }
      }
      return length;
    }

    private boolean isSeparator(int c) {
      return c == ' ' || c == '\t' || c == ';' || (c == ',' && mark != ',');
    }

    private static boolean isEnd(int c) {
      return c < 0 || c == '\n' || c == '\r';
    }
  }
}

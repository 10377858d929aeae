package org.crewsync.core.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.crewsync.core.InputException;

/** Splits a text file into rows of trimmed cells, without making a string of each. */
public final class TextRows implements AutoCloseable {
  /** Stands for a separator where whole lines are wanted. */
  public static final char LINES = '\n';

  private static final int LONGEST_ROW = 1 << 17;
  private static final int LONGEST_QUOTE = 4096;

  private final Function<String, InputException> error;
  private final char separator;

  private final Reader reader;

  private final char[] text = new char[3 * LONGEST_ROW];
  private int[] starts = new int[64];
  private int[] ends = new int[64];
  private int position;
  private int limit;
  private int size;
  private long line;
  private long nextLine = 1;
  private boolean drained;
  private boolean terminated;
  private long consumed;

  /**
   * Starts before the first row.
   *
   * @param error makes the exception for a problem, and adds the file's name to it
   */
  public TextRows(Reader reader, char separator, Function<String, InputException> error) {
    this.reader = reader;
    this.separator = separator;
    this.error = error;
  }

  /** Moves to the next row that is not empty, if there is one. */
  public boolean advance() {
    do {
      fill();
      if (position == limit) {
        return false;
      }
      split();
    } while (filled() == 0);
    return true;
  }

  /** The row's line number, from 1. */
  public long line() {
    return line;
  }

  public int size() {
    return size;
  }

  /** The number of cells up to the last that is not empty. */
  public int filled() {
    int count = size;
    while (count > 0 && isEmpty(count - 1)) {
      count--;
    }
    return count;
  }

  /** Whether the row ends with a line break, as all do but perhaps the last. */
  public boolean terminated() {
    return terminated;
  }

  public boolean isEmpty(int cell) {
    return cell >= size || starts[cell] == ends[cell];
  }

  public char[] text() {
    return text;
  }

  public int start(int cell) {
    return starts[cell];
  }

  public int end(int cell) {
    return ends[cell];
  }

  public String cell(int cell) {
    return isEmpty(cell)
        ? ""
        : new String(text, starts[cell], ends[cell] - starts[cell]).replace("\"\"", "\"");
  }

  public List<String> cells() {
    return IntStream.range(0, size).mapToObj(this::cell).toList();
  }

  /** How many characters lie before the next row. */
  public long consumed() {
    return consumed + position;
  }

  private void split() {
    line = nextLine++;
    size = 0;
    int at = position;
    boolean more = true;
    while (more) {
      at = addCell(at);
      more = at < limit && text[at] == separator && separator != LINES;
      at += more ? 1 : 0;
    }
    if (at - position >= LONGEST_ROW && filled() > 0) {
      throw error.apply("line " + line + " is longer than " + LONGEST_ROW + " characters");
    }
    terminated = at < limit;
    boolean twoCharacters = at + 1 < limit && text[at] == '\r' && text[at + 1] == '\n';
    position = Math.min(limit, at + (twoCharacters ? 2 : 1));
  }

  /** Returns where the cell ends. */
  private int addCell(int from) {
    int at = from;
    while (at < limit && isPadding(text[at]) && (text[at] != separator || separator == ' ')) {
      at++;
    }
    int quote = at < limit && text[at] == '"' && separator != LINES ? closingQuote(at) : -1;
    int end = endOfCell(Math.max(at, quote));
    add(quote < 0 ? at : at + 1, quote < 0 ? end : quote);
    return end;
  }

  private int endOfCell(int from) {
    int at = from;
    while (at < limit) {
      char c = text[at];
      if (c == separator || (c <= '\r' && (c == '\n' || c == '\r'))) {
        break;
      }
      at++;
    }
    return at;
  }

  /** The quote that ends the cell, or -1 if the opening one is stray. */
  private int closingQuote(int opening) {
    int breaks = 0;
    for (int at = opening + 1; at < Math.min(limit, opening + LONGEST_QUOTE); at++) {
      if (text[at] == '"' && at + 1 < limit && text[at + 1] == '"') {
        at++;
      } else if (text[at] == '"') {
        if (at + 1 < limit && text[at + 1] != separator && text[at + 1] > ' ') {
          return -1;
        }
        nextLine += breaks;
        return at;
      } else if (text[at] == '\n') {
        breaks++;
      }
    }
    return -1;
  }

  private void add(int from, int to) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
    }
    int start = from;
    int end = to;
    while (start < end && isPadding(text[start])) {
      start++;
    }
    while (end > start && isPadding(text[end - 1])) {
      end--;
    }
    starts[size] = start;
    ends[size++] = end;
  }

  private static boolean isPadding(char c) {
    return c <= ' '
        ? c != '\n' && c != '\r'
        : c >= 0xa0 && (c == 0xa0 || c == 0xfeff || c == 0x200b || c == 0x202f || c == 0x3000);
  }

  /** Sees that the buffer holds the longest row allowed, or the rest of the file. */
  private void fill() {
    if (drained || limit - position > LONGEST_ROW) {
      return;
    }
    System.arraycopy(text, position, text, 0, limit - position);
    consumed += position;
    limit -= position;
    position = 0;
    try {
      while (!drained && limit < text.length) {
        int count = reader.read(text, limit, text.length - limit);
        drained = count < 0;
        limit += Math.max(0, count);
      }

    } catch (IOException e) {
      throw error.apply("cannot be read: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw error.apply("cannot be closed: " + e.getMessage());
    }
  }
}

package org.crewsync.core.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * Writes CSV (RFC 4180, with line feeds) that is the same in every locale, and in which no text is
 * a formula to a spreadsheet. A failing writer gives an {@link UncheckedIOException}.
 */
public final class CsvWriter {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);
  private static final int DIGITS = 9;
  private static final long[] TENS = LongStream.iterate(1, ten -> ten * 10).limit(19).toArray();
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*+[-=+@\\uff0d\\uff1d\\uff0b\\uff20]");
  // Where the list separator is a semicolon, a spreadsheet starts a new cell after one.
  private static final Pattern INNER_FORMULA =
      Pattern.compile("(?<=[;\\t\\r\\n])(?=[ \"]*+[-=+@])");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\t\\r\\n]");

  private final Writer out;
  // Each cell is followed by a comma, and the last comma gives way to the line feed.
  private final StringBuilder row = new StringBuilder();

  /** Writes the header, if there is one. */
  public CsvWriter(Writer out, String... header) {
    this.out = out;
    if (header.length > 0) {
      text(header).endRow();
    }
  }

  /** A cell for each text: quoted where needed, with an apostrophe before a formula. */
  public CsvWriter text(String... texts) {
    for (String text : texts) {
      if (isOrdinary(text)) {
        plain(text);
      } else if (NEEDS_QUOTES.matcher(text).find()) {
        quoted(text);
      } else {
        plain(inert(text));
      }
    }
    return this;
  }

  /** The same for one text, in quotes whether it needs them or not. */
  public CsvWriter quoted(String text) {
    return plain('"' + inert(text).replace("\"", "\"\"") + '"');
  }

  /** A number with every digit, a constant, or {@link #takeCells}. Never a user's text. */
  public CsvWriter plain(Object value) {
    row.append(value).append(',');
    return this;
  }

  /** UTC, to the millisecond. */
  public CsvWriter time(Instant time) {
    return plain(TIME.format(time));
  }

  /** Nine significant digits, or an empty cell. */
  public CsvWriter number(OptionalDouble value) {
    return value.isPresent() ? number(value.getAsDouble()) : plain("");
  }

  /** Nine significant digits. */
  public CsvWriter number(double value) {
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-9 && size < 1e8)
        ? fixed(value, DIGITS - 1 - (size == 0 ? 0 : (int) Math.floor(Math.log10(size))))
        : plain(String.format(Locale.ROOT, "%.8e", value));
  }

  /** A finite number with this many decimals, and at most 18 digits in all. */
  public CsvWriter fixed(double value, int decimals) {
    long digits = Math.round(Math.abs(value) * (double) TENS[decimals]);
    row.append(value < 0 && digits > 0 ? "-" : "").append(digits / TENS[decimals]);
    // A leading 1 keeps the fraction's zeros, and then gives way to the point.
    int point = row.length();
    row.append(TENS[decimals] + digits % TENS[decimals]).append(',').setCharAt(point, '.');
    return this;
  }

  /** Takes back the row so far, so that cells which many rows share are spelled out once. */
  public String takeCells() {
    String cells = row.substring(0, row.length() - 1);
    row.setLength(0);
    return cells;
  }

  public void endRow() {
    row.setCharAt(row.length() - 1, '\n');
    try {
      out.append(row);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    row.setLength(0);
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Most cells are empty or a few plain words, and need not pass through the patterns. */
  private static boolean isOrdinary(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Character.isLetterOrDigit(c) && (i == 0 || " _.()".indexOf(c) < 0)) {
        return false;
      }
    }
    return true;
  }

  private static String inert(String text) {
    String inert = INNER_FORMULA.matcher(text).replaceAll("'");
    return FORMULA.matcher(inert).lookingAt() ? "'" + inert : inert;
  }
}

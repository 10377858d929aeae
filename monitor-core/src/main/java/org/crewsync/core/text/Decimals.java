package org.crewsync.core.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people and programs write them. */
public final class Decimals {
  /** What {@link #parse} returns for text that is not a number. */
  public static final double INVALID = Double.NEGATIVE_INFINITY;

  /** Eighteen digits fit a long. Further ones are beyond what a double keeps. */
  private static final long MOST_DIGITS = 100_000_000_000_000_000L;

  private static final double[] POWERS =
      IntStream.rangeClosed(0, 22).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|[-+]?(nan|inf|infinity)|#?n/?a|null|none|[-?.–—]|#(num|value|ref|div/0)!");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([., '’\\u00a0\\u202f])\\d{3}(\\1\\d{3})*([.,]\\d*)?");
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final int LONGEST = 64;

  /** What separates a number's whole part from its fraction. */
  public enum Mark {
    POINT,
    COMMA
  }

  private Decimals() {}

  /** The number, NaN for a missing one, or {@link #INVALID}. */
  public static double parse(char[] text, int from, int to, char mark) {
    int minus = from < to && text[from] == '-' ? 1 : 0;
    int at = from + minus;
    long digits = 0;
    int exponent = 0;
    int fraction = 0;
    for (; at < to; at++) {
      int digit = text[at] - '0';
      if (digit < 0 || digit > 9) {
        if (text[at] != mark || fraction == 1) {
          break;
        }
        fraction = 1;
      } else if (digits < MOST_DIGITS) {
        digits = 10 * digits + digit;
        exponent -= fraction;
      } else {
        exponent += 1 - fraction;
      }
    }
    boolean any = at - from > minus + fraction;
    if (to - at == 4 && (text[at] | ' ') == 'e' && isExponent(text, at + 1)) {
      int size = 10 * (text[at + 2] - '0') + text[at + 3] - '0';
      exponent += text[at + 1] == '-' ? -size : size;
      at = to;
    }
    if (at < to || !any || Math.abs(exponent) >= POWERS.length) {
      return from == to ? Double.NaN : parse(new String(text, from, to - from), mark);
    }
    // Trailing zeros must not change the rounding.
    for (; digits > 1L << 53 && digits % 10 == 0 && exponent < 0; exponent++) {
      digits /= 10;
    }
    double value = exponent < 0 ? digits / POWERS[-exponent] : digits * POWERS[exponent];
    // No branch on the sign, which in EEG cannot be predicted.
    return value * (1 - 2 * minus);
  }

  /** The same, for every spelling: with groups of thousands, a true minus sign or a plus. */
  public static double parse(String cell, char mark) {
    if (cell.length() > LONGEST) {
      return INVALID;
    }
    if (MISSING.matcher(cell).matches()) {
      return Double.NaN;
    }
    String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-');
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches() && grouped.group(1).charAt(0) != mark) {
      String fraction = grouped.group(3);
      if (fraction == null || fraction.charAt(0) == mark) {
        text = text.replace(grouped.group(1), "");
      }
    }
    if (mark == ',' && text.indexOf('.') >= 0) {
      return INVALID;
    }
    text = text.replace(mark, '.');
    if (!PLAIN.matcher(text).matches()) {
      return INVALID;
    }
    double value = Double.parseDouble(text);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  public static boolean isNumber(String cell) {
    return Double.isFinite(parse(cell, '.')) || Double.isFinite(parse(cell, ','));
  }

  /** The decimal mark that the option names, or else the one that the cells use. */
  public static char mark(
      List<String> cells, @Nullable Mark option, Function<String, InputException> error) {
    if (option != null) {
      return option == Mark.COMMA ? ',' : '.';
    }
    Optional<String> point = only(cells, '.', ',');
    Optional<String> comma = only(cells, ',', '.');
    String advice = "; say which is the decimal mark with --set files.decimal=point or =comma";
    if (point.isPresent() && comma.isPresent()) {
      throw error.apply(
          "holds both " + Text.quote(point.get()) + " and " + Text.quote(comma.get()) + advice);
    }
    Optional<String> unclear =
        cells.stream()
            .filter(cell -> cell.contains(",") && EITHER.matcher(cell).matches())
            .findFirst();
    if (point.isEmpty() && comma.isEmpty() && unclear.isPresent()) {
      throw error.apply(Text.quote(unclear.get()) + " is ambiguous" + advice);
    }
    return comma.isPresent() ? ',' : '.';
  }

  /** A cell that is a number with the one mark, but not with the other. */
  private static Optional<String> only(List<String> cells, char mark, char other) {
    return cells.stream()
        .filter(cell -> cell.indexOf(mark) >= 0)
        .filter(cell -> Double.isFinite(parse(cell, mark)) && parse(cell, other) == INVALID)
        .findFirst();
  }

  private static boolean isExponent(char[] text, int at) {
    return (text[at] == '-' || text[at] == '+')
        && text[at + 1] >= '0'
        && text[at + 1] <= '9'
        && text[at + 2] >= '0'
        && text[at + 2] <= '9';
  }
}

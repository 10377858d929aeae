package org.crewsync.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Puts users' text into messages and logs. */
public final class Text {
  private static final int LONGEST_QUOTE = 80;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private Text() {}

  /** The text with line breaks and terminal controls escaped, so that it cannot forge a line. */
  public static String oneLine(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(match -> String.format(Locale.ROOT, "\\\\u%04x", match.group().codePointAt(0)));
  }

  /** The text on one line, in quotes, cut short if it is long. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + oneLine(shown) + "'";
  }

  /** A name in code as users write it: {@code maxWait} is {@code max-wait}. */
  public static String hyphenated(String name) {
    return name.replaceAll("(?<=.)([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  /** "did you mean 'x'?" if one of the choices is close to what was typed, else the choices. */
  public static String suggest(String typed, Collection<String> choices) {
    return closest(typed, choices)
        .map(best -> "did you mean " + quote(best) + "?")
        .orElse("the choices are " + oneLine(String.join(", ", choices)));
  }

  /** The choice that the typed text may be a slip for. */
  public static Optional<String> closest(String typed, Collection<String> choices) {
    String plain =
        typed.substring(0, Math.min(typed.length(), LONGEST_QUOTE)).toLowerCase(Locale.ROOT);
    ToDoubleFunction<String> edits = choice -> distance(plain, choice.toLowerCase(Locale.ROOT));
    return choices.stream()
        .min(Comparator.comparingDouble(edits))
        .filter(best -> edits.applyAsDouble(best) <= Math.max(1, (best.length() + 2) / 3));
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int swap = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(swap, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}

package org.crewsync.historian.influx;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps text as text in InfluxDB's tags and in InfluxQL. */
public final class InfluxText {
  private static final Pattern ESCAPE = Pattern.compile("%([0-7][0-9A-F])");

  private InfluxText() {}

  /** Percent-encodes the few characters that a tag cannot hold. */
  static String toTag(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (isUnsafeInTag(text.charAt(i))) {
        return text.chars()
            .mapToObj(
                next ->
                    isUnsafeInTag(next)
                        ? String.format(Locale.ROOT, "%%%02X", next)
                        : String.valueOf((char) next))
            .collect(Collectors.joining());
      }
    }
    return text;
  }

  /** Line protocol cannot carry a line break in a tag, nor a backslash before a delimiter. */
  private static boolean isUnsafeInTag(int next) {
    return next < 0x20 || next == 0x7f || next == '\\' || next == '"' || next == '%';
  }

  static String fromTag(String tag) {
    return tag.indexOf('%') < 0
        ? tag
        : ESCAPE
            .matcher(tag)
            .replaceAll(
                match ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(match.group(1), 16))));
  }

  static String identifier(String name) {
    return '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** The condition that a tag was written from this text. */
  public static String tagIs(String key, String text) {
    return identifier(key) + " = " + literal(text);
  }

  /** The condition that it was written from none of these; empty if there are none. */
  public static String tagIsNone(String key, Collection<String> texts) {
    return texts.stream()
        .sorted()
        .map(text -> identifier(key) + " != " + literal(text))
        .collect(Collectors.joining(" AND "));
  }

  /** Joins conditions, leaving out the empty ones. */
  public static String all(String... conditions) {
    return Arrays.stream(conditions)
        .filter(condition -> !condition.isEmpty())
        .collect(Collectors.joining(" AND "));
  }

  /** The condition on time, both ends included, within the years that InfluxDB can count. */
  static String period(long firstMillis, long lastMillis) {
    return "time >= " + countable(firstMillis) + "ms AND time <= " + countable(lastMillis) + "ms";
  }

  static long countable(long millis) {
    long limit = Long.MAX_VALUE / 1_000_000 - 1;
    return Math.max(-limit, Math.min(limit, millis));
  }

  private static String literal(String text) {
    return "'" + toTag(text).replace("'", "\\'") + "'";
  }
}

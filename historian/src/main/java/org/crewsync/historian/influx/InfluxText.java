package org.crewsync.historian.influx;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps text as text in InfluxDB's tags and in InfluxQL. */
public final class InfluxText {
  // Line protocol cannot carry a line break in a tag, nor a backslash before a delimiter.
  private static final Pattern UNSAFE_IN_TAG = Pattern.compile("[\\x00-\\x1f\\x7f\\\\\"%]");
  private static final Pattern ESCAPE = Pattern.compile("%([0-7][0-9A-F])");

  private InfluxText() {}

  /** Percent-encodes the few characters that a tag cannot hold. */
  static String toTag(String text) {
    return UNSAFE_IN_TAG
        .matcher(text)
        .replaceAll(match -> String.format(Locale.ROOT, "%%%02X", match.group().codePointAt(0)));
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
    return identifier(key) + " = '" + toTag(text).replace("'", "\\'") + "'";
  }

  /** The condition on time, both ends included, within the years that InfluxDB can count. */
  static String period(long firstMillis, long lastMillis) {
    long limit = Long.MAX_VALUE / 1_000_000 - 1;
    return "time >= "
        + Math.max(-limit, Math.min(limit, firstMillis))
        + "ms AND time <= "
        + Math.max(-limit, Math.min(limit, lastMillis))
        + "ms";
  }
}

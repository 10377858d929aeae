package org.crewsync.historian.influx;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One line of line protocol, given first its tags, in order of name, and then its fields. The
 * client library's own builder, with two sorted maps a point, is too slow for many crews.
 */
final class InfluxPoint {
  private final StringBuilder line = new StringBuilder(256);
  private final List<String> fieldNames = new ArrayList<>();
  private int keyLength;

  InfluxPoint(String measurement) {
    keyLength = line.append(measurement).length();
  }

  /** An empty tag is left out. */
  InfluxPoint tag(String name, String text) {
    if (!text.isEmpty()) {
      line.append(',').append(name).append('=');
      keyLength = escape(InfluxText.toTag(text), " ,=").length();
    }
    return this;
  }

  InfluxPoint text(String name, String text) {
    field(name).append('"');
    escape(text, "\"\\").append('"');
    return this;
  }

  InfluxPoint flag(String name, boolean value) {
    field(name).append(value);
    return this;
  }

  InfluxPoint whole(String name, long value) {
    field(name).append(value).append('i');
    return this;
  }

  /** InfluxDB can hold only finite numbers, so any other is left out. */
  InfluxPoint real(String name, double value) {
    if (Double.isFinite(value)) {
      String digits = Double.toString(value);
      field(name).append(digits.indexOf('E') < 0 ? digits : new BigDecimal(digits).toPlainString());
    }
    return this;
  }

  InfluxPoint real(String name, OptionalDouble value) {
    return real(name, value.orElse(Double.NaN));
  }

  /** With its time, the point's identity. */
  String key() {
    return line.substring(0, keyLength);
  }

  List<String> fieldNames() {
    return fieldNames;
  }

  /** Ends the line. */
  String at(Instant time, Duration elapsed) {
    real("elapsed", elapsed.toMillis() / 1000.0);
    return line.append(' ').append(time.toEpochMilli()).toString();
  }

  private StringBuilder field(String name) {
    line.append(fieldNames.isEmpty() ? ' ' : ',');
    fieldNames.add(name);
    return line.append(name).append('=');
  }

  private StringBuilder escape(String text, String special) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (special.indexOf(next) >= 0) {
        line.append('\\');
      }
      line.append(next);
    }
    return line;
  }
}

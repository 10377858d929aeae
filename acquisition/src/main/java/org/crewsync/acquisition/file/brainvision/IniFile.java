package org.crewsync.acquisition.file.brainvision;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.crewsync.acquisition.file.Input;
import org.crewsync.core.Text;
import org.crewsync.core.text.Decimals;
import org.crewsync.core.text.TextRows;

/** The sections and keys of a BrainVision header or marker file. Names match in any case. */
final class IniFile {
  private static final int MOST_KEYS = 250_000;
  private static final int MOST_CHARACTERS = 16_000_000;

  private final Input input;
  private final Map<String, String> values = new LinkedHashMap<>();

  IniFile(Input input) {
    this.input = input;
    String section = "";
    long characters = 0;
    try (TextRows lines = input.rows(input.charset(), TextRows.LINES)) {
      // Free text follows the comment section's title.
      while (!section.equalsIgnoreCase("Comment") && lines.advance()) {
        String line = lines.cell(0);
        characters += line.length() + section.length();
        if (characters > MOST_CHARACTERS) {
          throw input.error(
              "has more than " + MOST_CHARACTERS + " characters, at line " + lines.line());
        }
        int split = line.indexOf('=');
        if (line.startsWith("[") && line.endsWith("]")) {
          section = line.substring(1, line.length() - 1).strip();
        } else if (split > 0 && !line.startsWith(";")) {
          values.put(
              key(section, line.substring(0, split).strip()), line.substring(split + 1).strip());
        }
        if (values.size() > MOST_KEYS) {
          throw input.error("has more than " + MOST_KEYS + " entries");
        }
      }
    }
  }

  /** The value, or nothing. */
  String text(String section, String name) {
    return values.getOrDefault(key(section, name), "");
  }

  double positive(String section, String name, double most) {
    String text = text(section, name);
    double value = number(text);
    if (!(value > 0 && value <= most)) {
      throw input.error(
          text.isEmpty() ? name + " is missing" : name + " cannot be " + Text.quote(text));
    }
    return value;
  }

  /** A section's values in order, each as its fields. */
  List<List<String>> entries(String section) {
    String prefix = key(section, "");
    return values.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(prefix))
        .map(entry -> fields(entry.getValue()))
        .toList();
  }

  /** The comma-separated fields, padded with empty ones to six. */
  static List<String> fields(String value) {
    return Arrays.stream((value + ",,,,,").split(",", -1))
        .limit(6)
        .map(field -> field.replace("\\1", ",").strip())
        .toList();
  }

  static double number(String text) {
    return Decimals.parse(text.replace(',', '.'), '.');
  }

  private static String key(String section, String name) {
    return (section + "/" + name).toLowerCase(Locale.ROOT);
  }
}

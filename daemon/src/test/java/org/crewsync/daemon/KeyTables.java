package org.crewsync.daemon;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.crewsync.core.settings.SettingsSchema;

/**
 * Holds the manual's tables of keys and defaults against the schema. A table is taken to describe
 * the section that has most of its keys. A key without a row must be named on the page that has the
 * row of its parent or of a sibling.
 */
final class KeyTables {
  private static final Pattern TABLE =
      Pattern.compile("(?m)^\\| Key[^|]*\\| Default \\|.*\\R.*\\R((?:\\|.*\\R)+)");
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");

  /** A key as a row writes it, what stands before the row's first key, and the stated default. */
  private record Entry(String key, String rowPrefix, String stated) {}

  private final Map<String, JsonNode> schemas = new LinkedHashMap<>();
  private final Set<String> described = new HashSet<>();
  private final List<String> faults = new ArrayList<>();

  @SafeVarargs
  KeyTables(Class<? extends Record>... roots) {
    for (Class<? extends Record> root : roots) {
      index(root.getSimpleName(), new ObjectMapper().valueToTree(SettingsSchema.of(root)));
      described.add(root.getSimpleName());
    }
  }

  void read(String page) {
    TABLE.matcher(page).results().forEach(table -> check(entries(table.group(1)), page));
  }

  List<String> faults() {
    List<String> all = new ArrayList<>(faults);
    schemas.keySet().stream()
        .filter(key -> described.stream().noneMatch(known -> (known + ".").startsWith(key + ".")))
        .forEach(key -> all.add(key + ": not in the manual"));
    return all;
  }

  private void index(String path, JsonNode schema) {
    schemas.put(path, schema);
    for (JsonNode choice : schema.path("oneOf")) {
      index(path + "." + choice.at("/properties/type/const").asText(), choice);
    }
    JsonNode keys = (schema.has("items") ? schema.get("items") : schema).path("properties");
    for (Map.Entry<String, JsonNode> key : keys.properties()) {
      if (!key.getValue().has("const")) {
        index(path + "." + key.getKey(), key.getValue());
      }
    }
  }

  private static List<Entry> entries(String rows) {
    List<Entry> entries = new ArrayList<>();
    for (String row : rows.lines().toList()) {
      String[] cells = row.split("\\|", -1);
      List<String> keys = code(cells[1].replace("[]", ""));
      List<String> defaults =
          cells[2].contains("`") ? code(cells[2]) : List.of(cells[2].split(",", keys.size()));
      String prefix = keys.get(0).replaceFirst("[^.]*$", "");
      for (int i = 0; i < keys.size(); i++) {
        entries.add(new Entry(keys.get(i), prefix, i < defaults.size() ? defaults.get(i) : ""));
      }
    }
    return entries;
  }

  private static List<String> code(String cell) {
    return CODE.matcher(cell).results().map(span -> span.group(1)).toList();
  }

  private void check(List<Entry> table, String page) {
    String section =
        schemas.keySet().stream()
            .max(
                Comparator.comparingLong(
                    name ->
                        table.stream().filter(row -> schemas.containsKey(path(name, row))).count()))
            .orElseThrow();
    for (Entry entry : table) {
      String path = path(section, entry);
      JsonNode schema = schemas.get(path);
      if (schema == null) {
        faults.add(path + ": no such key");
        continue;
      }
      if (schema.has("default")
          && !bare(text(schema.get("default"))).equals(bare(entry.stated()))) {
        faults.add(path + ": the default is " + text(schema.get("default")));
      }
      described.add(path);
      schemas.keySet().stream()
          .filter(key -> parent(key).equals(path) || parent(key).equals(parent(path)))
          .filter(key -> isNamed(key.substring(key.lastIndexOf('.') + 1), page))
          .forEach(described::add);
    }
  }

  private String path(String section, Entry entry) {
    String besideFirst = section + "." + entry.rowPrefix() + entry.key();
    return schemas.containsKey(besideFirst) ? besideFirst : section + "." + entry.key();
  }

  private static boolean isNamed(String key, String page) {
    return page.contains("`" + key + "`") || page.contains("." + key + "`");
  }

  private static String parent(String path) {
    return path.replaceFirst("\\.?[^.]*$", "");
  }

  private static String text(JsonNode value) {
    if (value.isArray()) {
      List<String> items = new ArrayList<>();
      value.forEach(item -> items.add(text(item)));
      return String.join(", ", items);
    }
    return value.numberValue() instanceof BigDecimal number
        ? number.toPlainString()
        : value.asText();
  }

  private static String bare(String value) {
    return value.replaceAll("[\\[\\] ]", "");
  }
}

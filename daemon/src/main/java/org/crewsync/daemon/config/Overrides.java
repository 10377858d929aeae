package org.crewsync.daemon.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Applies {@code --set key.path=value} to the tree of a configuration. */
final class Overrides {
  private static final int DEEPEST = 32;

  private Overrides() {}

  /**
   * Returns the key that was set, with list items by position. An item's id may stand for that.
   *
   * @param origin what the user typed, to blame for a malformed value
   */
  static String apply(Map<String, @Nullable Object> root, String assignment, String origin) {
    String[] parts = assignment.split("=", 2);
    String[] path = parts[0].strip().replaceAll("\\[(\\w+)]", ".$1").split("\\.", -1);
    if (parts.length < 2 || path.length > DEEPEST || Arrays.asList(path).contains("")) {
      throw new InputException("--set " + Text.quote(assignment) + ": expected key.path=value");
    }
    UnaryOperator<Object> typed =
        text -> new Settings.Typed(text.toString(), Path.of("").toAbsolutePath());
    String text = parts[1].strip();
    boolean structured =
        text.isEmpty() || text.equals("null") || "[{\"'".indexOf(text.charAt(0)) >= 0;
    Object value = structured ? new YamlTree(origin, text, typed).read() : typed.apply(text);
    set(root, path, 0, value);
    return String.join(".", path);
  }

  @SuppressWarnings("unchecked") // YamlTree makes only these two kinds of collection.
  private static @Nullable Object set(
      @Nullable Object node, String[] path, int depth, @Nullable Object value) {
    if (depth == path.length) {
      return value;
    }
    if (node instanceof List<?> || (node == null && path[depth].equals("0"))) {
      List<@Nullable Object> items =
          node == null ? new ArrayList<>() : (List<@Nullable Object>) node;
      int position = position(items, path, depth);
      path[depth] = String.valueOf(position);
      if (position == items.size()) {
        items.add(null);
      }
      items.set(position, set(items.get(position), path, depth + 1, value));
      return items;
    }
    Map<String, @Nullable Object> entries =
        node instanceof Map<?, ?> ? (Map<String, @Nullable Object>) node : new LinkedHashMap<>();
    entries.put(path[depth], set(entries.get(path[depth]), path, depth + 1, value));
    return entries;
  }

  private static int position(List<@Nullable Object> items, String[] path, int depth) {
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Map<?, ?> item
          && path[depth].equals(String.valueOf(item.get("id")))) {
        return i;
      }
    }
    if (path[depth].matches("\\d{1,6}") && Integer.parseInt(path[depth]) <= items.size()) {
      return Integer.parseInt(path[depth]);
    }
    throw new InputException(
        "--set "
            + Text.oneLine(String.join(".", path))
            + ": the list has no item "
            + Text.quote(path[depth])
            + "; give an id, or a position from 0");
  }
}

package org.crewsync.daemon.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;

/** A configuration as it was written, which can say where a setting stands. */
public final class ConfigSource {
  private final String name;
  private final Path folder;
  private final YamlTree yaml;
  private final Map<String, @Nullable Object> tree = new LinkedHashMap<>();
  private final List<String> overridden = new ArrayList<>();
  private final Map<String, String> flagsByKey = new LinkedHashMap<>();

  private ConfigSource(String name, String text, Path folder, List<String> overrides) {
    this.name = name;
    this.folder = folder;
    yaml = new YamlTree(name, text, UnaryOperator.identity());
    Object root = yaml.read();
    if (root instanceof Map<?, ?> entries) {
      entries.forEach((key, value) -> tree.put(key.toString(), value));
    } else if (root != null) {
      throw new InputException(name + ":1: not a configuration: expected keys such as 'crews:'");
    }
    overrides.forEach(this::set);
  }

  /** Reads a file, and applies each {@code key.path=value} to it. */
  public static ConfigSource read(Path file, List<String> overrides) {
    return new ConfigSource(
        file.toString(),
        ConfigText.read(file),
        file.toAbsolutePath().resolve("..").normalize(),
        overrides);
  }

  /** Text that comes from no file, with paths relative to the working directory. */
  public static ConfigSource of(String text, List<String> overrides) {
    return new ConfigSource("settings", text, Path.of("").toAbsolutePath(), overrides);
  }

  /**
   * For a command that works on recordings, with or without a file. It sends no feedback, so the
   * file's outputs must not stand in the way of other metrics.
   */
  public static ConfigSource offline(@Nullable Path file, List<String> overrides) {
    ConfigSource source = file == null ? of("", List.of()) : read(file, List.of());
    source.tree.remove("feedback");
    overrides.forEach(source::set);
    return source;
  }

  /** Sets the key that a flag stands for, if it was given. A fault in it then names the flag. */
  public ConfigSource flag(String flag, String key, @Nullable String value) {
    if (value != null) {
      flagsByKey.put(Overrides.apply(tree, key + "=" + value, flag), flag);
    }
    return this;
  }

  /** A key's single value as the file or {@code --set} gave it; empty if it was left out. */
  public Optional<String> written(String key) {
    Object node = tree;
    for (String part : key.split("\\.", -1)) {
      if (node instanceof List<?> items
          && part.matches("\\d+")
          && Integer.parseInt(part) < items.size()) {
        node = items.get(Integer.parseInt(part));
      } else {
        node = node instanceof Map<?, ?> entries ? entries.get(part) : null;
      }
    }
    return Optional.ofNullable(node).map(Object::toString);
  }

  public <T> T bind(Class<T> type) {
    return locating(() -> Settings.bind(type, tree, folder));
  }

  /** Runs a step, and adds the file and line to any fault that it finds in a setting. */
  public <T> T locating(Supplier<T> step) {
    try {
      return step.get();
    } catch (SettingsException fault) {
      String key = fault.key();
      for (Map.Entry<String, String> flag : flagsByKey.entrySet()) {
        if (isWithin(key, flag.getKey())) {
          throw new InputException(flag.getValue() + ": " + fault.problem(), fault);
        }
      }
      boolean typed =
          overridden.stream()
              .anyMatch(set -> isWithin(key, set) || (set.startsWith(key + ".") && !yaml.has(key)));
      OptionalInt line = yaml.line(key);
      String place =
          typed ? "--set " : name + (line.isPresent() ? ":" + line.getAsInt() : "") + ": ";
      throw new InputException(place + fault.getMessage(), fault);
    }
  }

  private void set(String assignment) {
    String name = "--set " + Text.oneLine(assignment.split("=", 2)[0]);
    overridden.add(Overrides.apply(tree, assignment, name));
  }

  private static boolean isWithin(String key, String section) {
    return (key + ".").startsWith(section + ".");
  }
}

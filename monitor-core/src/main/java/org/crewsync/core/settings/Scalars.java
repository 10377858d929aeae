package org.crewsync.core.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;

/** Converts one setting's text to its type. */
final class Scalars {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

  private static final Set<List<Class<?>>> PARSERS =
      Set.of(List.of(String.class), List.of(String.class, Path.class));

  private Scalars() {}

  static boolean handles(Class<?> type) {
    return parser(type).isPresent() || !type.isRecord();
  }

  static Object convert(Class<?> type, String text, Path folder) {
    if (type == String.class) {
      return text;
    }
    String bare = text.strip();
    if (type == boolean.class || type == Boolean.class) {
      return toBoolean(bare);
    }
    if (type == int.class || type == Integer.class) {
      return (int) toWhole(bare, Integer.MAX_VALUE);
    }
    if (type == long.class || type == Long.class) {
      return toWhole(bare, Long.MAX_VALUE);
    }
    if (type == double.class || type == Double.class) {
      return toDouble(bare);
    }
    if (type == Duration.class) {
      return Durations.parse(bare);
    }
    if (type == Path.class) {
      return toPath(text, folder);
    }
    Optional<java.lang.reflect.Method> parser = parser(type);
    if (parser.isPresent()) {
      Object[] arguments =
          Arrays.copyOf(new Object[] {bare, folder}, parser.get().getParameterCount());
      return Settings.reflect(() -> parser.get().invoke(null, arguments));
    }
    if (type.isEnum()) {
      return toConstant(type, bare);
    }
    throw new IllegalArgumentException("Not a type for a setting: " + type);
  }

  static String format(Object value) {
    if (value instanceof Duration duration) {
      return Durations.format(duration);
    }
    return value instanceof Enum<?> constant
        ? constant.name().toLowerCase(Locale.ROOT).replace('_', '-')
        : value.toString();
  }

  static Optional<java.lang.reflect.Method> parser(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> method.getName().equals("parse"))
        .filter(method -> PARSERS.contains(List.of(method.getParameterTypes())))
        .findFirst();
  }

  private static boolean toBoolean(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw new InputException(Text.quote(text) + " is not true or false");
    };
  }

  private static long toWhole(String text, long largest) {
    long value;
    try {
      value = Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new InputException(Text.quote(text) + " is not a whole number", e);
    }
    if (value > largest || value < -largest) {
      throw new InputException(Text.quote(text) + " is too large");
    }
    return value;
  }

  private static double toDouble(String text) {
    if (text.length() > 40 || !DECIMAL.matcher(text).matches()) {
      throw new InputException(Text.quote(text) + " is not a number: write it like 2 or 0.5");
    }
    return Double.parseDouble(text);
  }

  private static Path toPath(String text, Path folder) {
    try {
      return folder.resolve(text).normalize();
    } catch (InvalidPathException e) {
      throw new InputException(Text.quote(text) + " is not a valid path", e);
    }
  }

  private static Object toConstant(Class<?> type, String text) {
    Map<String, Object> constants = new LinkedHashMap<>();
    for (Object constant : type.getEnumConstants()) {
      constants.put(format(constant), constant);
    }
    Object constant = constants.get(text.toLowerCase(Locale.ROOT).replace('_', '-'));
    if (constant == null) {
      throw new InputException(
          "unknown value " + Text.quote(text) + "; " + Text.suggest(text, constants.keySet()));
    }
    return constant;
  }
}

package org.crewsync.core.settings;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.jspecify.annotations.Nullable;

/**
 * Binds a tree of maps, lists and text to a public settings record.
 *
 * <p>A component {@code maxWait} is the key {@code max-wait}. A key may be left out if its
 * component has a {@link Default}, is {@code Nullable}, or is a list, a map or a record whose own
 * keys may all be left out. Components may be text, numbers, booleans, durations, paths, enums,
 * lists, maps with text keys, records, or any type with a {@code public static parse(String)} that
 * reads its {@code toString()}; a second parameter gets the folder for paths. A component may also
 * be an interface whose list {@code TYPES} names the records that can stand for it. The key {@code
 * type} chooses one by its lower-case name without {@code Settings}. A record checks itself in its
 * constructor, with {@link SettingsException}.
 */
public final class Settings {
  static final String TYPE = "type";

  /** Text with a folder of its own for relative paths, as when it is typed on the command line. */
  public record Typed(String text, Path folder) {
    @Override
    public String toString() {
      return text;
    }
  }

  private final Path folder;

  private Settings(Path folder) {
    this.folder = folder;
  }

  /** Relative paths in the tree are relative to {@code folder}. */
  public static <T> T bind(Class<T> type, Map<String, ?> tree, Path folder) {
    return type.cast(new Settings(folder).value(type, tree));
  }

  public static <T> T bind(Class<T> type, Map<String, ?> tree) {
    return bind(type, tree, Path.of(""));
  }

  public static <T> T defaults(Class<T> type) {
    return bind(type, Map.of());
  }

  /** Every setting in the record, defaults too, by its dotted key. */
  public static Map<String, String> describe(Record settings) {
    Map<String, String> flat = new LinkedHashMap<>();
    values(settings).forEach((key, value) -> flat.put(key, Scalars.format(value)));
    return flat;
  }

  /** The same, each in its own type. */
  public static Map<String, Object> values(Record settings) {
    Map<String, Object> flat = new LinkedHashMap<>();
    describe("", settings, flat);
    return flat;
  }

  private static void describe(String key, @Nullable Object value, Map<String, Object> flat) {
    String prefix = key.isEmpty() ? "" : key + ".";
    if (value instanceof List<?> items) {
      for (int i = 0; i < items.size(); i++) {
        describe(prefix + i, items.get(i), flat);
      }
    } else if (value instanceof Map<?, ?> entries) {
      entries.forEach((name, item) -> describe(prefix + name, item, flat));
    } else if (value != null && Scalars.handles(value.getClass())) {
      flat.put(key, value);
    } else if (value != null) {
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        Optional<Object> item =
            reflect(() -> Optional.ofNullable(component.getAccessor().invoke(value)));
        if (item.isPresent() && isChoice(component.getType())) {
          flat.put(prefix + key(component) + "." + TYPE, typeName(item.get().getClass()));
        }
        describe(
            component.isAnnotationPresent(Inline.class) ? key : prefix + key(component),
            item.orElse(null),
            flat);
      }
    }
  }

  private Object value(Type type, Object node) {
    if (node instanceof Typed typed) {
      return new Settings(typed.folder()).value(type, typed.text());
    }
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      return generic.getRawType() == List.class
          ? list(arguments[0], node)
          : map(arguments[1], node);
    }
    Class<?> plain = (Class<?>) type;
    if (Scalars.handles(plain)) {
      if (node instanceof Map || node instanceof List) {
        throw new InputException("expected a single value, not a list or keys");
      }
      return Scalars.convert(plain, node.toString(), folder);
    }
    return record(plain, entries(node));
  }

  private Object value(RecordComponent component, Object node) {
    return isChoice(component.getType())
        ? oneOf(component.getType(), entries(node))
        : value(component.getGenericType(), node);
  }

  static boolean isChoice(Class<?> type) {
    return type.isInterface()
        && Arrays.stream(type.getFields()).anyMatch(field -> field.getName().equals("TYPES"));
  }

  private List<Object> list(Type itemType, Object node) {
    if (node instanceof Map) {
      throw new InputException("expected a list: start each item with '- ', or write [a, b]");
    }
    // Text with commas serves as a list, which is how a list is typed on the command line.
    List<?> items =
        node instanceof List<?> given
            ? given
            : Arrays.stream(node.toString().split(",", -1)).map(String::strip).toList();
    List<Object> values = new ArrayList<>();
    for (Object item : items) {
      values.add(SettingsException.under("" + values.size(), () -> value(itemType, present(item))));
    }
    return List.copyOf(values);
  }

  private Map<String, Object> map(Type valueType, Object node) {
    Map<String, Object> values = new LinkedHashMap<>();
    entries(node)
        .forEach(
            (name, item) ->
                values.put(
                    name, SettingsException.under(name, () -> value(valueType, present(item)))));
    return Collections.unmodifiableMap(values);
  }

  /** The records that can stand for the interface, by their {@code type}. */
  static Map<String, Class<?>> choices(Class<?> choice) {
    Map<String, Class<?>> choices = new LinkedHashMap<>();
    for (Object record : reflect(() -> (List<?>) choice.getField("TYPES").get(null))) {
      choices.put(typeName((Class<?>) record), (Class<?>) record);
    }
    return choices;
  }

  private Object oneOf(Class<?> choice, Map<String, Object> entries) {
    Map<String, Class<?>> choices = choices(choice);
    Object name = entries.remove(TYPE);
    if (name == null) {
      throw new InputException("needs a 'type': one of " + String.join(", ", choices.keySet()));
    }
    String typed = name.toString();
    Class<?> chosen = choices.get(typed.toLowerCase(Locale.ROOT));
    if (chosen == null) {
      throw new SettingsException(
          TYPE, "unknown type " + Text.quote(typed) + "; " + Text.suggest(typed, choices.keySet()));
    }
    return record(chosen, entries);
  }

  private Object record(Class<?> type, Map<String, Object> entries) {
    RecordComponent[] components = type.getRecordComponents();
    List<String> keys =
        Arrays.stream(components).flatMap(component -> keys(component).stream()).toList();
    for (String key : entries.keySet()) {
      if (!keys.contains(key)) {
        throw new SettingsException(key, "unknown key; " + Text.suggest(key, keys));
      }
    }
    @Nullable Object[] arguments = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      arguments[i] = argument(components[i], entries);
    }
    Class<?>[] types =
        Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
    return reflect(() -> type.getConstructor(types).newInstance(arguments));
  }

  private @Nullable Object argument(RecordComponent component, Map<String, Object> entries) {
    if (component.isAnnotationPresent(Inline.class)) {
      Map<String, Object> own = new LinkedHashMap<>(entries);
      own.keySet().retainAll(keys(component));
      return record(component.getType(), own);
    }
    Object given = entries.get(key(component));
    Object node = given != null ? given : fallback(component);
    return node == null
        ? null
        : SettingsException.under(key(component), () -> value(component, node));
  }

  private static List<String> keys(RecordComponent component) {
    return component.isAnnotationPresent(Inline.class)
        ? Arrays.stream(component.getType().getRecordComponents()).map(Settings::key).toList()
        : List.of(key(component));
  }

  static boolean isRequired(RecordComponent component) {
    Class<?> type = component.getType();
    return !(component.isAnnotationPresent(Default.class)
        || component.getAnnotatedType().isAnnotationPresent(Nullable.class)
        || type == List.class
        || type == Map.class
        || !Scalars.handles(type));
  }

  private static @Nullable Object fallback(RecordComponent component) {
    SettingsException.check(!isRequired(component), key(component), "this key is required");
    Default declared = component.getAnnotation(Default.class);
    if (declared != null) {
      return declared.value();
    }
    if (component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
      return null;
    }
    return component.getType() == List.class ? List.of() : Map.of();
  }

  private static Object present(@Nullable Object node) {
    if (node == null) {
      throw new InputException("has no value");
    }
    return node;
  }

  private static Map<String, Object> entries(Object node) {
    if (!(node instanceof Map<?, ?> given)) {
      throw new InputException("expected keys with values, written like {key: value}");
    }
    Map<String, Object> entries = new LinkedHashMap<>();
    given.forEach((name, item) -> entries.put(String.valueOf(name), item));
    return entries;
  }

  static String key(RecordComponent component) {
    return Text.hyphenated(component.getName());
  }

  private static String typeName(Class<?> choice) {
    return choice.getSimpleName().replace("Settings", "").toLowerCase(Locale.ROOT);
  }

  /** A call by reflection. */
  interface Reflective<T> {
    T call() throws ReflectiveOperationException;
  }

  static <T> T reflect(Reflective<T> call) {
    try {
      return call.call();
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
  }
}

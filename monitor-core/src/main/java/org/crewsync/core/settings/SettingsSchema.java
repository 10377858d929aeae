package org.crewsync.core.settings;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The JSON Schema of what {@link Settings} binds to a record: keys, types, choices and defaults.
 * What a record checks in its constructor is not in it.
 */
public final class SettingsSchema {
  private static final Set<Class<?>> BOOLEANS = Set.of(boolean.class, Boolean.class);
  private static final Set<Class<?>> WHOLE =
      Set.of(int.class, Integer.class, long.class, Long.class);
  private static final Set<Class<?>> DECIMAL = Set.of(double.class, Double.class);

  private SettingsSchema() {}

  /** As maps, lists and values, in draft 7, which editors know best. */
  public static Map<String, Object> of(Class<? extends Record> settings) {
    Map<String, Object> schema = keyword("$schema", "http://json-schema.org/draft-07/schema#");
    schema.putAll(value(settings));
    return schema;
  }

  private static Map<String, Object> value(Type type) {
    if (type instanceof ParameterizedType generic) {
      return collection(generic);
    }
    Class<?> plain = (Class<?>) type;
    if (Settings.isChoice(plain)) {
      List<Object> choices = new ArrayList<>();
      Settings.choices(plain)
          .forEach(
              (name, record) ->
                  choices.add(record(record, Map.of(Settings.TYPE, Map.of("const", name)))));
      return keyword("oneOf", choices);
    }
    return Scalars.handles(plain) ? scalar(plain) : record(plain, Map.of());
  }

  private static Map<String, Object> collection(ParameterizedType type) {
    Type[] arguments = type.getActualTypeArguments();
    if (type.getRawType() == Map.class) {
      Map<String, Object> schema = keyword("type", "object");
      schema.put("additionalProperties", value(arguments[1]));
      return schema;
    }
    // Text with commas serves as a list of single values.
    boolean ofScalars = arguments[0] instanceof Class<?> item && Scalars.handles(item);
    Map<String, Object> schema =
        keyword("type", ofScalars ? List.of("array", "string", "number") : "array");
    schema.put("items", value(arguments[0]));
    return schema;
  }

  private static Map<String, Object> record(Class<?> type, Map<String, Object> fixedKeys) {
    Map<String, Object> properties = new LinkedHashMap<>(fixedKeys);
    List<String> required = new ArrayList<>(fixedKeys.keySet());
    for (RecordComponent component : components(type).toList()) {
      Map<String, Object> property = value(component.getGenericType());
      Default declared = component.getAnnotation(Default.class);
      if (declared != null && !declared.value().isEmpty()) {
        property.put("default", literal(component.getGenericType(), declared.value()));
      }
      properties.put(Settings.key(component), property);
      if (Settings.isRequired(component)) {
        required.add(Settings.key(component));
      }
    }
    Map<String, Object> schema = keyword("type", "object");
    schema.put("properties", properties);
    if (!required.isEmpty()) {
      schema.put("required", required);
    }
    schema.put("additionalProperties", false);
    return schema;
  }

  private static Stream<RecordComponent> components(Class<?> type) {
    return Arrays.stream(type.getRecordComponents())
        .flatMap(
            component ->
                component.isAnnotationPresent(Inline.class)
                    ? components(component.getType())
                    : Stream.of(component));
  }

  private static Map<String, Object> scalar(Class<?> type) {
    if (BOOLEANS.contains(type)) {
      return keyword("type", "boolean");
    }
    if (WHOLE.contains(type) || DECIMAL.contains(type)) {
      return keyword("type", WHOLE.contains(type) ? "integer" : "number");
    }
    if (type.isEnum() && Scalars.parser(type).isEmpty()) {
      return keyword("enum", Arrays.stream(type.getEnumConstants()).map(Scalars::format).toList());
    }
    // An editor takes a board's 38 or a speed of 2 for a number.
    Map<String, Object> schema = keyword("type", List.of("string", "number"));
    if (type == Duration.class) {
      schema.put("description", "A duration, such as 250ms, 4s, 5m, 8h or 30d");
    }
    return schema;
  }

  private static Object literal(Type type, String text) {
    if (type instanceof ParameterizedType list) {
      return Arrays.stream(text.split(",", -1))
          .map(item -> literal(list.getActualTypeArguments()[0], item.strip()))
          .toList();
    }
    Class<?> plain = (Class<?>) type;
    if (BOOLEANS.contains(plain)) {
      return Boolean.valueOf(text);
    }
    return WHOLE.contains(plain) || DECIMAL.contains(plain) ? new BigDecimal(text) : text;
  }

  private static Map<String, Object> keyword(String name, Object value) {
    return new LinkedHashMap<>(Map.of(name, value));
  }
}

package org.megmark.base;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts one plain value to the type of the component that it sets. */
final class SettingValues {
  private SettingValues() {}

  static Object convert(String key, Object value, Type type, @Nullable Object fallback) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType().equals(List.class)) {
        List<?> items = value instanceof List<?> list ? list : List.of(value);
        return items.stream().map(item -> convert(key, item, arguments[0], null)).toList();
      }
      Map<String, Object> entries = new LinkedHashMap<>();
      table(key, value)
          .forEach(
              (name, entry) ->
                  entries.put(name, convert(key + "." + name, entry, arguments[1], null)));
      return Collections.unmodifiableMap(entries);
    }
    Class<?> target = (Class<?>) type;
    if (Record.class.isAssignableFrom(target)) {
      Map<String, Object> table = table(key, value);
      try {
        return Settings.bind(
            fallback instanceof Record defaults ? defaults : defaults(target), table);
      } catch (SettingException e) {
        throw e.under(key);
      }
    }
    return target.isEnum() ? choice(key, text(key, value), target) : scalar(key, value, target);
  }

  /**
   * Refuses a number, or one of a list, outside its limits. Any other value is left to {@link
   * #convert}.
   */
  static void checkRange(String key, Object value, int least, int most) {
    for (Object item : value instanceof List<?> list ? list : List.of(value)) {
      if (item instanceof Number count) {
        check(
            count.doubleValue() >= least && count.doubleValue() <= most,
            key,
            count,
            "from " + least + " to " + most);
      }
    }
  }

  private static Object scalar(String key, Object value, Class<?> target) {
    double number = value instanceof Number n ? n.doubleValue() : Double.NaN;
    if (target == double.class || target == Double.class) {
      check(Double.isFinite(number), key, value, "a number, without quotes");
      return number;
    }
    if (target == int.class || target == Integer.class) {
      check(number == (int) number, key, value, "a whole number, without quotes");
      return (int) number;
    }
    if (target == long.class || target == Long.class) {
      check(
          number == Math.rint(number) && Double.isFinite(number),
          key,
          value,
          "a whole number, without quotes");
      return ((Number) value).longValue();
    }
    if (target == boolean.class || target == Boolean.class) {
      check(value instanceof Boolean, key, value, "true or false, without quotes");
      return value;
    }
    return target == String.class ? text(key, value) : value;
  }

  /** Users write {@code run = 1} for {@code run = "1"}. */
  private static String text(String key, Object value) {
    check(!(value instanceof List || value instanceof Map), key, value, "one piece of text");
    return value instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : value.toString();
  }

  private static Object choice(String key, String given, Class<?> type) {
    Map<String, Object> choices = new LinkedHashMap<>();
    for (Object constant : type.getEnumConstants()) {
      choices.put(Settings.label((Enum<?>) constant), constant);
    }
    return requireNonNull(choices.get(Settings.choice(key, given, choices.keySet())));
  }

  private static Map<String, Object> table(String key, Object value) {
    check(value instanceof Map, key, value, "a table, such as { name = value }");
    Map<String, Object> table = new LinkedHashMap<>();
    ((Map<?, ?>) value).forEach((name, entry) -> table.put(name.toString(), entry));
    return table;
  }

  private static Record defaults(Class<?> type) {
    try {
      return (Record) type.getField("DEFAULTS").get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " needs a public DEFAULTS constant", e);
    }
  }

  private static void check(boolean holds, String key, Object value, String mustBe) {
    SettingException.check(
        holds, key, value instanceof String ? "\"" + value + "\"" : value, mustBe);
  }
}

package org.megmark.base;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns tables of settings into options records and back.
 *
 * <p>A component's key is its name in snake case, and an enum constant's is its name in kebab case.
 * What a table leaves out keeps the default's value, in sub-tables too. A record inside a list or a
 * map, or one whose default is null, starts from its own public {@code DEFAULTS} constant. A
 * component of type {@code Object} takes any value as it is. Records check themselves in their
 * constructors by throwing {@link SettingException}.
 */
@Internal
public final class Settings {
  private static final Pattern CAPITAL = Pattern.compile("([A-Z])");

  /** Reflection would parse the annotations anew for every recording of a cohort. */
  private static final ClassValue<RecordComponent[]> PARTS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return type.getRecordComponents();
        }
      };

  private Settings() {}

  /** One key for a reference: its dotted name, its meaning and its default as plain data. */
  public record Entry(String key, String meaning, boolean required, @Nullable Object value) {}

  /** A component that stands for several sub-tables, whose keys are not fixed by a record. */
  public interface SubTables {
    /** Every sub-table that may be given, in order. */
    Map<String, Record> all();

    /** Those that {@link Settings#toMap} writes. */
    Map<String, Record> stored();

    SubTables with(String key, Record table);
  }

  /** The defaults with the table's values in their place. */
  public static <O extends Record> O bind(O defaults, Map<String, ?> table) {
    requireKnown(table.keySet(), keys(defaults));
    @SuppressWarnings("unchecked")
    O bound = (O) overlay(defaults, table);
    return bound;
  }

  /** Fails on the first given key that is not valid. */
  public static void requireKnown(Collection<String> given, List<String> valid) {
    for (String key : given) {
      if (!valid.contains(key)) {
        throw SettingException.unknown(key, valid);
      }
    }
  }

  /** The keys that a table for these options may hold. */
  public static List<String> keys(Record options) {
    return List.copyOf(toMap(options, true).keySet());
  }

  /**
   * Every setting as plain maps, lists, numbers, strings and nulls. {@link #bind} reads it back.
   */
  public static Map<String, @Nullable Object> toMap(Record options) {
    return toMap(options, false);
  }

  private static Map<String, @Nullable Object> toMap(Record options, boolean everyKey) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (RecordComponent part : PARTS.get(options.getClass())) {
      Object value = get(part, options);
      if (value instanceof SubTables tables) {
        tables
            .all()
            .forEach(
                (key, table) -> {
                  if (everyKey || tables.stored().containsKey(key)) {
                    map.put(key, toMap(table));
                  }
                });
      } else if (isInline(part)) {
        map.putAll(toMap((Record) requireNonNull(value), everyKey));
      } else {
        map.put(key(part), plain(value));
      }
    }
    return map;
  }

  /** Every key with its meaning, those of sub-tables included. */
  public static List<Entry> describe(Record options) {
    List<Entry> entries = new ArrayList<>();
    for (RecordComponent part : PARTS.get(options.getClass())) {
      Object value = get(part, options);
      Key doc = part.getAnnotation(Key.class);
      if (value instanceof SubTables tables) {
        tables.all().forEach((key, table) -> entries.addAll(describe(key + ".", table)));
      } else if (value instanceof Record table) {
        entries.addAll(describe(isInline(part) ? "" : key(part) + ".", table));
      } else {
        entries.add(
            new Entry(
                key(part),
                doc == null ? "" : meaning(doc),
                doc != null && doc.required(),
                plain(value)));
      }
    }
    return entries;
  }

  private static String meaning(Key doc) {
    int[] range = doc.range();
    return doc.value()
        + (range.length == 0 ? "" : Text.format(" From %,d to %,d.", range[0], range[1]));
  }

  private static List<Entry> describe(String prefix, Record table) {
    return describe(table).stream()
        .map(e -> new Entry(prefix + e.key(), e.meaning(), e.required(), e.value()))
        .toList();
  }

  /** The choice that a key's value spells, in any case and with hyphens or underscores. */
  public static String choice(String key, String given, Collection<String> choices) {
    String chosen = given.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    if (!choices.contains(chosen)) {
      throw new SettingException(
          key, key + " cannot be \"" + given + "\"", Names.suggest(given, choices));
    }
    return chosen;
  }

  /** How an enum constant is spelled in settings and results. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Record overlay(Record defaults, Map<String, ?> table) {
    RecordComponent[] parts = PARTS.get(defaults.getClass());
    @Nullable Object[] values = new Object[parts.length];
    for (int i = 0; i < parts.length; i++) {
      values[i] = value(parts[i], get(parts[i], defaults), table);
    }
    try {
      var constructor =
          defaults
              .getClass()
              .getDeclaredConstructor(
                  Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof RuntimeException refusal) {
        throw refusal;
      }
      throw new LinkageError("cannot build " + defaults.getClass(), e);
    }
  }

  private static @Nullable Object value(
      RecordComponent part, @Nullable Object fallback, Map<String, ?> table) {
    if (fallback instanceof SubTables defaults) {
      SubTables bound = defaults;
      for (Map.Entry<String, Record> sub : defaults.all().entrySet()) {
        Object given = table.get(sub.getKey());
        if (given != null) {
          Object value =
              SettingValues.convert(sub.getKey(), given, sub.getValue().getClass(), sub.getValue());
          bound = bound.with(sub.getKey(), (Record) value);
        }
      }
      return bound;
    }
    if (isInline(part)) {
      return overlay((Record) requireNonNull(fallback), table);
    }
    String key = key(part);
    Object given = table.get(key);
    Key doc = part.getAnnotation(Key.class);
    if (given == null && doc != null && doc.required()) {
      throw new SettingException(
          key, "the key \"" + key + "\" is missing", "add it. " + doc.value());
    }
    if (given == null) {
      // TOML has no null; one comes only from settings that toMap wrote.
      return table.containsKey(key) && part.getAnnotatedType().isAnnotationPresent(Nullable.class)
          ? null
          : fallback;
    }
    if (doc != null && doc.range().length > 0) {
      SettingValues.checkRange(key, given, doc.range()[0], doc.range()[1]);
    }
    return SettingValues.convert(key, given, part.getGenericType(), fallback);
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Record options) {
      return toMap(options);
    }
    if (value instanceof Enum<?> constant) {
      return label(constant);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Settings::plain).toList();
    }
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, entry) -> copy.put(key.toString(), plain(entry)));
      return copy;
    }
    return value;
  }

  private static boolean isInline(RecordComponent part) {
    Key doc = part.getAnnotation(Key.class);
    return doc != null && doc.inline();
  }

  private static String key(RecordComponent part) {
    Key doc = part.getAnnotation(Key.class);
    return doc != null && !doc.name().isEmpty()
        ? doc.name()
        : CAPITAL.matcher(part.getName()).replaceAll("_$1").toLowerCase(Locale.ROOT);
  }

  private static @Nullable Object get(RecordComponent part, Record options) {
    try {
      var accessor = part.getAccessor();
      accessor.setAccessible(true);
      return accessor.invoke(options);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot read " + part, e);
    }
  }
}

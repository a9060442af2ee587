package org.megmark.base;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maps that keep the order in which their keys, and the items under each, first came. */
@Internal
public final class Grouping {
  private Grouping() {}

  public static <T, K> Map<K, List<T>> by(Collection<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** The value that occurs most often; of equally common ones, the first. */
  public static <T> Optional<T> commonest(Stream<T> values) {
    return by(values.toList(), value -> value).values().stream()
        .max(Comparator.comparingInt(List::size))
        .map(alike -> alike.get(0));
  }

  /** Each key with the value that it gives. */
  public static <K, V> Map<K, V> each(Collection<K> keys, Function<K, V> value) {
    Map<K, V> map = new LinkedHashMap<>();
    keys.forEach(key -> map.put(key, value.apply(key)));
    return map;
  }

  /** Each key with the value at its index. */
  public static <K, V> Map<K, V> zip(List<K> keys, IntFunction<V> value) {
    Map<K, V> map = new LinkedHashMap<>();
    IntStream.range(0, keys.size()).forEach(i -> map.put(keys.get(i), value.apply(i)));
    return map;
  }

  /** The same keys, each with what its value gives. */
  public static <K, T, V> Map<K, V> values(Map<K, T> map, Function<T, V> value) {
    return each(map.keySet(), key -> value.apply(map.get(key)));
  }
}

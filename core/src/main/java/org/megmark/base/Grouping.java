package org.megmark.base;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Groups items by a key, and keeps the order in which both first came. */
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
}

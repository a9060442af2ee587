package org.megmark.base;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Groups items by a key, and keeps the order in which both first came. */
@Internal
public final class Grouping {
  private Grouping() {}

  public static <T, K> Map<K, List<T>> by(Collection<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}

package org.megmark.numeric;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.megmark.base.Internal;

/** Selection by a test of the index, for values that stand in parallel arrays and lists. */
@Internal
public final class Indices {
  private Indices() {}

  /** The indices from 0 to count - 1 that pass, rising. */
  public static int[] where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).toArray();
  }

  /** The items whose indices pass, in order. */
  public static <T> List<T> select(List<T> items, IntPredicate test) {
    return IntStream.range(0, items.size()).filter(test).mapToObj(items::get).toList();
  }

  /** The entries whose indices pass, in order. */
  public static int[] select(int[] entries, IntPredicate test) {
    return IntStream.range(0, entries.length).filter(test).map(i -> entries[i]).toArray();
  }

  /** One item for each index from 0 to count - 1. */
  public static <T> List<T> map(int count, IntFunction<T> item) {
    return IntStream.range(0, count).mapToObj(item).toList();
  }

  /** Whether each index from 0 to count - 1 passes. */
  public static boolean[] flags(int count, IntPredicate test) {
    boolean[] flags = new boolean[count];
    IntStream.range(0, count).forEach(i -> flags[i] = test.test(i));
    return flags;
  }

  /** The first of the indices from 0 to count - 1 that has the highest score. NaN is highest. */
  public static int best(int count, IntToDoubleFunction score) {
    Comparator<Integer> order = Comparator.comparingDouble(score::applyAsDouble);
    return IntStream.range(0, count).boxed().max(order).orElseThrow();
  }

  /** The first and the last index of each unbroken run of flags. */
  public static List<int[]> runs(boolean[] flags) {
    int[] firsts = where(flags.length, i -> flags[i] && (i == 0 || !flags[i - 1]));
    int[] lasts = where(flags.length, i -> flags[i] && (i + 1 == flags.length || !flags[i + 1]));
    return map(firsts.length, k -> new int[] {firsts[k], lasts[k]});
  }
}

package org.megmark.stats.resampling;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The numbers from 0 up, divided into sets.
 *
 * @param members each set's, rising
 * @param setOf each number's
 */
record Partition(int[][] members, int[] setOf) {
  /** Numbers with equal keys share a set, and the sets stand in the order of their keys. */
  static Partition byKey(int size, IntToLongFunction key) {
    int[][] members =
        IntStream.range(0, size)
            .boxed()
            .collect(Collectors.groupingBy(key::applyAsLong, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(set -> set.stream().mapToInt(i -> i).toArray())
            .toArray(int[][]::new);
    int[] setOf = new int[size];
    IntStream.range(0, members.length)
        .forEach(set -> Arrays.stream(members[set]).forEach(i -> setOf[i] = set));
    return new Partition(members, setOf);
  }

  /** Each set cut by a code. */
  Partition cutBy(IntUnaryOperator code) {
    return byKey(setOf.length, i -> ((long) setOf[i] << Integer.SIZE) + code.applyAsInt(i));
  }
}

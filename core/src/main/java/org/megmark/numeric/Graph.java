package org.megmark.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Internal;

/**
 * An undirected adjacency graph over nodes 0 to n - 1: frequencies, sensors or the vertices of a
 * mesh.
 */
@Internal
public final class Graph {
  private final int[][] neighbours;

  private Graph(int[][] neighbours) {
    this.neighbours = neighbours;
  }

  /** From pairs of nodes; order, repeats and loops do not matter. */
  public static Graph of(int size, Iterable<int[]> edges) {
    List<Set<Integer>> sets = Stream.<Set<Integer>>generate(TreeSet::new).limit(size).toList();
    for (int[] edge : edges) {
      if (edge[0] != edge[1]) {
        sets.get(edge[0]).add(edge[1]);
        sets.get(edge[1]).add(edge[0]);
      }
    }
    return new Graph(
        sets.stream().map(set -> set.stream().mapToInt(i -> i).toArray()).toArray(int[][]::new));
  }

  /** Nodes in a line. */
  public static Graph chain(int size) {
    return of(size, IntStream.range(1, size).mapToObj(i -> new int[] {i - 1, i}).toList());
  }

  /** The grid whose node {@code i * inner.size() + j} steps along either graph, one at a time. */
  public Graph times(Graph inner) {
    int width = inner.size();
    int[][] grid = new int[size() * width][];
    Arrays.setAll(
        grid,
        node ->
            IntStream.concat(
                    Arrays.stream(neighbours[node / width]).map(i -> i * width + node % width),
                    Arrays.stream(inner.neighbours[node % width]).map(j -> node - node % width + j))
                .sorted()
                .toArray());
    return new Graph(grid);
  }

  public int size() {
    return neighbours.length;
  }

  /** A node's neighbours, rising. The array is shared: do not change it. */
  public int[] neighbours(int node) {
    return neighbours[node];
  }
}

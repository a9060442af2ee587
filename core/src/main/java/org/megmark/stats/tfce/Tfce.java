package org.megmark.stats.tfce;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Graph;
import org.megmark.stats.PValues;

/**
 * Threshold-free cluster enhancement (Smith and Nichols 2009), as the exact integral from 0 to a
 * node's value of e(h)^E h^H dh, where e(h) counts the nodes of its connected component at height
 * h. Negative values are enhanced apart from the positive ones and keep their sign; a value of 0
 * takes a node out of the map. Threads may share an instance.
 */
@Internal
public final class Tfce {
  /** Bounds are widened by this share, which is far more than their rounding error. */
  private static final double SLACK = 1e-9;

  /** With fewer nodes added, looking at the bounds costs more than it saves. */
  private static final int FIRST_LOOK = 16;

  private final Graph graph;
  private final double heightPower;
  private final double[] extents;
  private final int[] firstEdge;
  private final int[] edges;
  private final int mostNeighbours;

  /** For maps on this graph, with the exponents E of the extent and H of the height. */
  public Tfce(Graph graph, double extentPower, double heightPower) {
    require(extentPower >= 0 && heightPower >= 0, "the exponents must not be negative");
    int size = graph.size();
    this.graph = graph;
    this.heightPower = heightPower;
    extents =
        IntStream.rangeClosed(0, size)
            .mapToDouble(e -> Math.pow(e, extentPower) / (heightPower + 1))
            .toArray();
    firstEdge = new int[size + 1];
    for (int node = 0; node < size; node++) {
      firstEdge[node + 1] = firstEdge[node] + graph.neighbours(node).length;
    }
    edges = IntStream.range(0, size).flatMap(n -> Arrays.stream(graph.neighbours(n))).toArray();
    mostNeighbours = IntStream.range(0, size).map(n -> graph.neighbours(n).length).max().orElse(0);
  }

  public Graph graph() {
    return graph;
  }

  /** The score of each node of a finite map. */
  double[] enhance(double[] map) {
    Sweep sweep = sweep();
    sweep.start(map);
    sweep.addUpTo(map, sweep.count);
    sweep.score();
    double[] scores = new double[map.length];
    for (int i = 0; i < sweep.count; i++) {
      scores[sweep.order[i]] = Math.copySign(sweep.scores[i], map[sweep.order[i]]);
    }
    return scores;
  }

  /** Work space for one thread. */
  Sweep sweep() {
    return new Sweep();
  }

  /**
   * Adds the nodes in falling order with union-find. The component that the i-th node forms keeps
   * its size until the node {@code next[i]} joins it, so each score is one term plus that node's.
   */
  final class Sweep {
    private final int size = graph.size();
    private final MagnitudeSort sorter = new MagnitudeSort(size);
    private final int[] order = new int[size];
    private final int[] next = new int[size];
    private final int[] extent = new int[size];
    private final double[] heights = new double[size + 1];
    private final double[] scores = new double[size + 1];

    /** By node: 0 until it is added, then 1 if it is positive and 2 if negative. */
    private final byte[] side = new byte[size];

    private final int[] parent = new int[size];
    private final int[] latest = new int[size];
    private final int[] found = new int[mostNeighbours + 1];
    private int count;
    private int done;

    /** By score: the weight of the extent that its component has reached so far. */
    private final double[] reached = new double[size + 1];

    /** No score of the whole map is larger, as far as the last {@link #score} could tell. */
    private double ceiling;

    /**
     * A value that reaches just those bars that the largest magnitude of any score reaches. The
     * lowest nodes add little, and are left out once no bar lies within what they could add.
     *
     * @param bars rising
     */
    double largest(double[] map, double[] bars) {
      start(map);
      for (int look = Math.max(FIRST_LOOK, count / 8); look < count * 0.7; look += look / 2) {
        addUpTo(map, look);
        double floor = score();
        if (PValues.reaching(bars, floor * (1 - SLACK))
            == PValues.reaching(bars, ceiling * (1 + SLACK))) {
          return floor;
        }
      }
      addUpTo(map, count);
      return score();
    }

    private void start(double[] map) {
      require(map.length == size, "%d values for %d nodes", map.length, size);
      count = sorter.sort(map, order);
      done = 0;
      Arrays.fill(side, (byte) 0);
    }

    private void addUpTo(double[] map, int end) {
      for (int i = done; i < end; i++) {
        double value = map[order[i]];
        double h = Math.abs(value);
        heights[i] = heightPower == 2 ? h * h * h : Math.pow(h, heightPower + 1);
        add(i, order[i], (int) (Double.doubleToRawLongBits(value) >>> 63));
      }
      done = end;
    }

    /**
     * Scores the nodes added so far as if there were no others, and gives the largest. Below the
     * lowest of them, a component could at most have grown to hold every node.
     */
    private double score() {
      double lowest = done < count ? heights[done - 1] : 0;
      double whole = extents[count];
      double largest = 0;
      double most = whole * lowest;
      for (int i = done - 1; i >= 0; i--) {
        int joins = next[i];
        double weight = extents[extent[i]];
        scores[i] = scores[joins] + weight * (heights[i] - heights[joins]);
        reached[i] = joins == size ? weight : reached[joins];
        largest = Math.max(largest, scores[i]);
        most = Math.max(most, scores[i] + (whole - reached[i]) * lowest);
      }
      require(Double.isFinite(largest), "the map holds a value that is not finite");
      ceiling = most;
      return largest;
    }

    private void add(int i, int node, int negative) {
      int added = 0;
      for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        // Counted without a branch, which the processor could only guess.
        int other = edges[edge];
        found[added] = other;
        added += side[other] >> negative & 1;
      }
      side[node] = (byte) (1 << negative);
      int root = node;
      int members = 1;
      for (int k = 0; k < added; k++) {
        int other = parent[parent[found[k]]];
        if (other != root) {
          other = find(other);
          parent[found[k]] = other;
        }
        if (other != root) {
          int last = latest[other];
          next[last] = i;
          if (extent[last] >= members) {
            parent[root] = other;
            root = other;
          } else {
            parent[other] = root;
          }
          members += extent[last];
        }
      }
      parent[root] = root;
      latest[root] = i;
      extent[i] = members;
      next[i] = size;
    }

    private int find(int start) {
      int node = start;
      while (parent[node] != node) {
        parent[node] = parent[parent[node]];
        node = parent[node];
      }
      return node;
    }
  }
}

package org.megmark.stats.tfce;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.resampling.PermutedMaps;

/**
 * A permutation test on the largest TFCE score of a map, over both signs, which holds the
 * family-wise error (Nichols and Holmes 2002).
 *
 * @param scores the observed map's TFCE scores
 * @param p for each node, (1 + rounds whose largest score reaches its own) / (1 + rounds)
 */
@Internal
public record TfceInference(double[] scores, double[] p) {
  /** Tests a map against those of the rounds. */
  public static TfceInference run(Tfce tfce, double[] observed, int rounds, PermutedMaps maps) {
    double[] scores = tfce.enhance(observed);
    double[] bars =
        Arrays.stream(scores).map(score -> PValues.bar(Math.abs(score))).sorted().toArray();
    double[] largest = new double[rounds];
    PermutedMaps.inBatches(
        rounds,
        (from, to) -> {
          Tfce.Sweep sweep = tfce.sweep();
          int[] round = {from};
          maps.maps(from, to, map -> largest[round[0]++] = sweep.largest(map, bars));
          require(round[0] == to, "%d maps for %d rounds", round[0] - from, to - from);
        });
    Arrays.sort(largest);
    double[] p =
        Vectors.of(
            scores.length,
            i ->
                (1.0 + PValues.reaching(largest, PValues.bar(Math.abs(scores[i])))) / (1 + rounds));
    return new TfceInference(scores, p);
  }

  /** The same under several resampling schemes, with the largest p that any gives. */
  public static TfceInference run(
      Tfce tfce, double[] observed, int rounds, List<PermutedMaps> schemes) {
    return schemes.stream()
        .map(maps -> run(tfce, observed, rounds, maps))
        .reduce((a, b) -> new TfceInference(a.scores, PValues.larger(a.p, b.p)))
        .orElseThrow();
  }

  /** The node with the score of the largest magnitude. */
  public int peak() {
    int peak = 0;
    for (int node = 1; node < scores.length; node++) {
      peak = Math.abs(scores[node]) > Math.abs(scores[peak]) ? node : peak;
    }
    return peak;
  }

  /**
   * The connected sets of nodes with p below alpha and one sign of t, the strongest first. Each
   * starts with its peak.
   */
  public List<int[]> clusters(Graph graph, double[] t, double alpha) {
    boolean[] taken = new boolean[p.length];
    List<int[]> clusters = new ArrayList<>();
    IntStream.range(0, p.length)
        .filter(node -> p[node] < alpha)
        .boxed()
        .sorted(Comparator.comparingDouble(node -> -Math.abs(scores[node])))
        .forEachOrdered(
            peak -> {
              if (!taken[peak]) {
                clusters.add(grow(graph, peak, n -> p[n] < alpha && t[n] * t[peak] > 0, taken));
              }
            });
    return clusters;
  }

  /**
   * The first of the {@link #clusters}; if there is none, the nodes around the peak that share its
   * sign of t and reach half its score. Never empty.
   */
  public int[] strongestCluster(Graph graph, double[] t, double alpha) {
    int peak = peak();
    IntPredicate strong =
        p[peak] < alpha
            ? node -> p[node] < alpha
            : node -> Math.abs(scores[node]) >= Math.abs(scores[peak]) / 2;
    return grow(graph, peak, strong.and(node -> t[node] * t[peak] > 0), new boolean[p.length]);
  }

  private static int[] grow(Graph graph, int start, IntPredicate belongs, boolean[] taken) {
    List<Integer> members = new ArrayList<>(List.of(start));
    taken[start] = true;
    for (int i = 0; i < members.size(); i++) {
      for (int other : graph.neighbours(members.get(i))) {
        if (!taken[other] && belongs.test(other)) {
          taken[other] = true;
          members.add(other);
        }
      }
    }
    return members.stream().mapToInt(node -> node).toArray();
  }
}

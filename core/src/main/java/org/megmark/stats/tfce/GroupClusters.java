package org.megmark.stats.tfce;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.FreedmanLane;
import org.megmark.stats.resampling.PermutedMaps;
import org.megmark.stats.resampling.Resampling;

/**
 * A cluster permutation test of cases against controls at every node of a graph, by TFCE of the F
 * map with E = 0.5 and H = 2 (Gaubert et al. 2025). For arrays of [sensor, frequency] the graph is
 * {@code sensors.times(Graph.chain(frequencies))}.
 *
 * @param t signed, positive where cases are higher
 * @param difference cases less controls, adjusted for the covariates
 */
@Internal
public record GroupClusters(Graph graph, double[] t, double[] difference, TfceInference tfce) {
  /** E, the exponent of a cluster's extent. */
  private static final double EXTENT_POWER = 0.5;

  /** H, the exponent of its height. */
  private static final double HEIGHT_POWER = 2;

  /** Tests finite values, [person][node], adjusting for covariates. */
  public static GroupClusters run(
      double[][] values,
      Classes groups,
      DesignMatrix covariates,
      Graph graph,
      Resampling plan,
      int rounds,
      Seed seed) {
    try (FreedmanLane model = FreedmanLane.ofTerm(values, groups.indicator(), covariates)) {
      return of(graph, model.t(), model.effects(), rounds, List.of(model.rounds(plan, seed)));
    }
  }

  /** Tests a map of t against those of one or more resampling schemes. */
  public static GroupClusters of(
      Graph graph, double[] t, double[] difference, int rounds, List<PermutedMaps> schemes) {
    return new GroupClusters(
        graph,
        t,
        difference,
        TfceInference.run(
            new Tfce(graph, EXTENT_POWER, HEIGHT_POWER),
            Vectors.of(t.length, i -> t[i] * t[i]),
            rounds,
            schemes.stream().map(PermutedMaps::squared).toList()));
  }

  /** Whether any node has a family-wise p below alpha. */
  public boolean isSignificant(double alpha) {
    return tfce.p()[tfce.peak()] < alpha;
  }

  /** See {@link TfceInference#clusters}. */
  public List<int[]> clusters(double alpha) {
    return tfce.clusters(graph, t, alpha);
  }

  /** See {@link TfceInference#strongestCluster}. */
  public int[] strongestCluster(double alpha) {
    return tfce.strongestCluster(graph, t, alpha);
  }
}

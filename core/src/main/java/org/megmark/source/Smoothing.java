package org.megmark.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.megmark.anatomy.Brain;
import org.megmark.numeric.Graph;

/**
 * Gaussian smoothing on a cortex, by diffusion along the mesh. Mixing a share s of the neighbours'
 * mean into each vertex adds s e^2 / 2 to the variance along each axis, for edges of length e.
 */
final class Smoothing {
  private static final double LARGEST_SHARE = 0.5;

  private final Brain brain;
  private final Graph graph;
  private final int rounds;
  private final double share;

  /** The last digits of the width are met by mixing less in each round, not by a further round. */
  Smoothing(Brain brain, double fwhm) {
    this.brain = brain;
    graph = brain.graph();
    double edgeSquared =
        IntStream.range(0, brain.cortexSize())
            .boxed()
            .flatMapToDouble(
                v ->
                    Arrays.stream(graph.neighbours(v))
                        .mapToDouble(
                            w -> Math.pow(brain.position(v).distance(brain.position(w)), 2)))
            .average()
            .orElseThrow();
    double total = 2 * fwhm * fwhm / (8 * Math.log(2)) / edgeSquared;
    rounds = (int) Math.ceil(total / LARGEST_SHARE);
    share = total / rounds;
  }

  /** A smoothed copy of a map over all locations; the cerebellum stays as it is. */
  double[] apply(double[] map) {
    double[] values = map;
    for (int round = 0; round < rounds; round++) {
      double[] next = values.clone();
      for (int v = 0; v < brain.cortexSize(); v++) {
        int[] around = graph.neighbours(v);
        for (int w : around) {
          next[v] += share * (values[w] - values[v]) / around.length;
        }
      }
      values = next;
    }
    return values;
  }
}

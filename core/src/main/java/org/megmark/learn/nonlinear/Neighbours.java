package org.megmark.learn.nonlinear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.learn.kernel.DenseKernel;
import org.megmark.learn.validation.SplitScores;

/** The k nearest neighbours by Euclidean distance, with k the odd number nearest the root of n. */
@Internal
public final class Neighbours {
  private Neighbours() {}

  /** The mean label, 1 or -1, of each person's neighbours among the training people. */
  public static SplitScores scores(DenseKernel kernel, boolean[] isCase) {
    return new SplitScores(
        votes(kernel, kernel.train(), isCase), votes(kernel, kernel.test(), isCase));
  }

  private static double[] votes(DenseKernel kernel, double[][] rows, boolean[] isCase) {
    int n = isCase.length;
    int k = 2 * (int) (Math.sqrt(n) / 2) + 1;
    double[] votes = new double[rows.length];
    double[] distances = new double[n];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      // Less the person's own squared length, which does not change who is nearest.
      Arrays.setAll(distances, j -> kernel.train()[j][j] - 2 * row[j]);
      double[] sorted = distances.clone();
      Arrays.sort(sorted);
      // All who tie for the last place vote, so that the order of the people does not matter.
      double reach = sorted[k - 1] + 1e-10 * (sorted[n - 1] - sorted[0]);
      votes[i] =
          IntStream.range(0, n)
              .filter(j -> distances[j] <= reach)
              .map(j -> isCase[j] ? 1 : -1)
              .average()
              .orElse(0);
    }
    return votes;
  }
}

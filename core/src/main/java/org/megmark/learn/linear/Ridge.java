package org.megmark.learn.linear;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.learn.kernel.DenseKernel;
import org.megmark.learn.prepare.Scaler;
import org.megmark.learn.validation.Folds;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/**
 * A ridge classifier on labels of 1 and -1, through the people's n x n kernel, with the penalty
 * that has the least exact leave-one-out squared error.
 *
 * <p>With u_k and l_k the eigenvectors and values of the centred kernel, the residuals are R y for
 * R = sum of u_k u_k' alpha / (l_k + alpha), and person i's held-out residual is (R y)_i / R_ii.
 * Each site has its own unpenalised intercept: features centred within a site sum to zero there,
 * which would otherwise give away the label of whoever is left out.
 *
 * @param heldOut each person's score, without the intercept, from the model that leaves them out
 * @param dual the weights are the sum of these times the people's features
 * @param error the mean squared held-out residual
 */
@Internal
public record Ridge(double penalty, double[] heldOut, double[] dual, double error) {
  /** 50 values from 1e-3 to 1e5 (Gaubert et al. 2025). */
  public static final List<Double> PENALTIES =
      IntStream.range(0, 50).mapToObj(i -> Math.pow(10, -3 + 8.0 * i / 49)).toList();

  /** The inner products of the people's z-scores. */
  public static double[][] kernel(double[][] rows, int[] site, Scaler scaler) {
    return DenseKernel.of(rows, scaler, new double[0][], scaler, site).train();
  }

  /** Fits people of whom every site has at least two. */
  public static Ridge fit(double[][] kernel, boolean[] isCase, int[] site) {
    int n = isCase.length;
    double[] y = Folds.signs(isCase);
    Dense.Eigen eigen = Dense.eigen(centreRows(Dense.transpose(centreRows(kernel, site)), site));
    double[][] vectors = centreRows(eigen.vectors(), site);
    double[] along = Dense.multiply(vectors, y);
    double[][] squares = new double[n][];
    Arrays.setAll(squares, k -> Arrays.stream(vectors[k]).map(u -> u * u).toArray());
    Ridge best = null;
    for (double penalty : PENALTIES) {
      double[] residuals = new double[n];
      double[] diagonal = new double[n];
      for (int k = 0; k < n; k++) {
        double kept = penalty / (Math.max(0, eigen.values()[k]) + penalty);
        Vectors.addTo(residuals, kept * along[k], vectors[k]);
        Vectors.addTo(diagonal, kept, squares[k]);
      }
      double[] left = IntStream.range(0, n).mapToDouble(i -> residuals[i] / diagonal[i]).toArray();
      double error = Vectors.dot(left, left) / n;
      // Of penalties that tie but for rounding, the largest wins.
      if (best == null || error <= best.error * (1 + 1e-9)) {
        best = new Ridge(penalty, left, Vectors.scale(residuals, 1 / penalty), error);
      }
    }
    double[] left = requireNonNull(best).heldOut;
    int[] sizes = sizes(site);
    double[] centred = centre(y, site);
    // A label less the mean of the others at its site is n / (n - 1) times its centred value.
    Arrays.setAll(left, i -> centred[i] * sizes[site[i]] / (sizes[site[i]] - 1) - left[i]);
    return best;
  }

  private static double[][] centreRows(double[][] rows, int[] site) {
    return Arrays.stream(rows).map(row -> centre(row, site)).toArray(double[][]::new);
  }

  private static double[] centre(double[] values, int[] site) {
    int[] sizes = sizes(site);
    double[] sums = new double[sizes.length];
    for (int i = 0; i < site.length; i++) {
      sums[site[i]] += values[i];
    }
    double[] centred = new double[site.length];
    Arrays.setAll(centred, i -> values[i] - sums[site[i]] / sizes[site[i]]);
    return centred;
  }

  /** The number of people at each site. */
  public static int[] sizes(int[] site) {
    int[] sizes = new int[Arrays.stream(site).max().orElse(0) + 1];
    for (int s : site) {
      sizes[s]++;
    }
    return sizes;
  }
}

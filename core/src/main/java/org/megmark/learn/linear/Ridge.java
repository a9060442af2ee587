package org.megmark.learn.linear;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Observations;

/**
 * Ridge regression through the rows' n x n kernel, with the penalty that has the least exact
 * leave-one-person-out squared error. On labels of 1 and -1 it is a classifier.
 *
 * <p>With u_k and l_k the eigenvectors and values of the centred kernel, the residuals are R y for
 * R = sum of u_k u_k' alpha / (l_k + alpha). The held-out residuals of a person with the rows B are
 * inverse(R_BB) (R y)_B. Each site has its own unpenalised intercept: features centred within a
 * site sum to zero there, which would otherwise give away the label of whoever is left out.
 *
 * @param heldOut each row's score, without the intercept, from the model that leaves its person out
 * @param dual the weights are the sum of these times the people's features
 * @param error the mean squared held-out residual
 */
@Internal
public record Ridge(double penalty, double[] heldOut, double[] dual, double error) {
  /** 50 values from 1e-3 to 1e5 (Gaubert et al. 2025). */
  public static final List<Double> PENALTIES =
      IntStream.range(0, 50).mapToObj(i -> Math.pow(10, -3 + 8.0 * i / 49)).toList();

  /** Fits rows of which every site has at least two people's, with any of the penalties. */
  public static Ridge fit(double[][] kernel, double[] y, int[] site, Observations observations) {
    return fit(kernel, y, site, observations, 0, 0);
  }

  /**
   * The same with bounds, which take the place of every penalty below them.
   *
   * @param floor holds where the kernel has an eigenvalue below it, whose direction a smaller
   *     penalty would magnify
   * @param least holds always
   */
  public static Ridge fit(
      double[][] kernel,
      double[] y,
      int[] site,
      Observations observations,
      double floor,
      double least) {
    int n = y.length;
    Dense.Eigen eigen = Dense.eigen(centreRows(Dense.transpose(centreRows(kernel, site)), site));
    double[][] vectors = centreRows(eigen.vectors(), site);
    double[] along = Dense.multiply(vectors, y);
    double[][] products =
        Arrays.stream(vectors)
            .map(u -> blocksOfOuterProduct(u, observations))
            .toArray(double[][]::new);
    double rounding = 1e-10 * Arrays.stream(eigen.values()).max().orElse(0);
    boolean fragile = Arrays.stream(eigen.values()).anyMatch(v -> v > rounding && v < floor);
    double bound = Math.max(least, fragile ? floor : 0);
    Ridge best = null;
    for (double penalty : PENALTIES.stream().map(p -> Math.max(p, bound)).distinct().toList()) {
      double[] residuals = new double[n];
      double[] blocks = new double[products[0].length];
      for (int k = 0; k < n; k++) {
        double kept = penalty / (Math.max(0, eigen.values()[k]) + penalty);
        Vectors.addTo(residuals, kept * along[k], vectors[k]);
        Vectors.addTo(blocks, kept, products[k]);
      }
      double[] left = solveBlocks(blocks, residuals, observations);
      double error = Vectors.dot(left, left) / n;
      // Of penalties that tie but for rounding, the largest wins.
      if (best == null || error <= best.error * (1 + 1e-9)) {
        best = new Ridge(penalty, left, Vectors.scale(residuals, 1 / penalty), error);
      }
    }
    double[] left = requireNonNull(best).heldOut;
    int[] sizes = sizes(site);
    double[] centred = centre(y, site);
    for (int i = 0; i < n; i++) {
      // Centred labels sum to zero at a site, so the others' sum there is minus the person's own.
      int at = site[i];
      int[] rows = observations.rowsOf(observations.personOf(i));
      double[] own =
          Vectors.pick(centred, Arrays.stream(rows).filter(r -> site[r] == at).toArray());
      left[i] = centred[i] + Vectors.sum(own) / (sizes[at] - own.length) - left[i];
    }
    return best;
  }

  /** Each person's diagonal block of u u', row by row, one block after another. */
  private static double[] blocksOfOuterProduct(double[] u, Observations observations) {
    if (!observations.hasRepeats()) {
      return Vectors.of(u.length, row -> u[row] * u[row]);
    }
    DoubleStream.Builder products = DoubleStream.builder();
    for (int i = 0; i < observations.people(); i++) {
      for (int row : observations.rowsOf(i)) {
        for (int column : observations.rowsOf(i)) {
          products.add(u[row] * u[column]);
        }
      }
    }
    return products.build().toArray();
  }

  /** Solves the system of those blocks; a single row needs no decomposition. */
  private static double[] solveBlocks(double[] blocks, double[] right, Observations observations) {
    if (!observations.hasRepeats()) {
      return Vectors.of(right.length, row -> right[row] / blocks[row]);
    }
    double[] x = new double[right.length];
    int at = 0;
    for (int person = 0; person < observations.people(); person++) {
      int[] rows = observations.rowsOf(person);
      double[][] block = new double[rows.length][];
      for (int r = 0; r < rows.length; r++, at += rows.length) {
        block[r] = Arrays.copyOfRange(blocks, at, at + rows.length);
      }
      double[] own =
          rows.length == 1
              ? new double[] {right[rows[0]] / block[0][0]}
              : Dense.solvePositive(block, Vectors.pick(right, rows)).orElseThrow();
      for (int r = 0; r < rows.length; r++) {
        x[rows[r]] = own[r];
      }
    }
    return x;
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
    return Vectors.of(site.length, i -> values[i] - sums[site[i]] / sizes[site[i]]);
  }

  /** The number of rows at each site. */
  public static int[] sizes(int[] site) {
    int[] sizes = new int[Arrays.stream(site).max().orElse(0) + 1];
    for (int s : site) {
      sizes[s]++;
    }
    return sizes;
  }
}

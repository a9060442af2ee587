package org.megmark.learn.prepare;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Spd;
import org.megmark.numeric.Vectors;

/**
 * Maps the covariance matrices of one frequency or band to vectors (Sabbagh et al. 2019): project
 * on the training people's common subspace, shrink in proportion to the trace, whiten by their mean
 * and take the matrix logarithm. The unit of the matrices changes nothing.
 *
 * @param basis the subspace as rows; empty when no training person had this matrix
 * @param whitener the inverse square root of the training mean in the subspace
 */
@Internal
public record TangentSpace(double[][] basis, double shrinkage, double[][] whitener) {
  /** An eigenvalue of the mean below this share of the largest is a direction without data. */
  private static final double EMPTY = 1e-9;

  private static final double MEAN_TOLERANCE = 1e-3;

  /** The number of features. */
  public int width() {
    return basis.length * (basis.length + 1) / 2;
  }

  /** One matrix's features, as {@link Spd#tangent} orders them; NaN if it is not usable. */
  public double[] features(double[][] matrix) {
    return embed(
        basis.length > 0 && isUsable(matrix) ? Spd.project(basis, matrix) : new double[0][]);
  }

  /** Matrix number {@code index} of {@code count} packed one after another as upper triangles. */
  public static double[][] unpack(double[] packed, int count, int index) {
    int entries = packed.length / count;
    int size = (int) Math.sqrt(2.0 * entries);
    require(
        count * (size * (size + 1) / 2) == packed.length,
        "%d values are not %d triangles",
        packed.length,
        count);
    double[][] matrix = new double[size][size];
    int at = index * entries;
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        matrix[i][j] = packed[at];
        matrix[j][i] = packed[at++];
      }
    }
    return matrix;
  }

  private double[] embed(double[][] projected) {
    if (trace(projected) > 0) {
      return Spd.tangent(whitener, Spd.shrink(projected, shrinkage));
    }
    double[] missing = new double[width()];
    Arrays.fill(missing, Double.NaN);
    return missing;
  }

  private static boolean isUsable(double[][] matrix) {
    return trace(matrix) > 0
        && Arrays.stream(matrix).allMatch(row -> Double.isFinite(Vectors.sum(row)));
  }

  private static double trace(double[][] matrix) {
    return IntStream.range(0, matrix.length).mapToDouble(i -> matrix[i][i]).sum();
  }

  /** A space with the features of the people who trained it. */
  public record Fitted(TangentSpace space, double[][] features) {}

  /**
   * The training people's matrices in their common subspace, which every shrinkage shares.
   *
   * @param projected empty for a person whose matrix is not usable
   * @param mean of the projected matrices scaled to one trace, times their typical trace
   */
  public record Subspace(double[][] basis, List<double[][]> projected, double[][] mean) {
    public static Subspace of(List<double[][]> matrices, int rank) {
      List<double[][]> usable = matrices.stream().filter(TangentSpace::isUsable).toList();
      if (usable.size() < 2) {
        return new Subspace(
            new double[0][],
            Collections.nCopies(matrices.size(), new double[0][]),
            new double[0][]);
      }
      double typical =
          Math.exp(usable.stream().mapToDouble(m -> Math.log(trace(m))).sum() / usable.size());
      double[][] mean = new double[usable.get(0).length][usable.get(0).length];
      for (double[][] matrix : usable) {
        double weight = typical / trace(matrix) / usable.size();
        for (int i = 0; i < mean.length; i++) {
          Vectors.addTo(mean[i], weight, matrix[i]);
        }
      }
      Dense.Eigen eigen = Dense.eigen(mean);
      long filled =
          Arrays.stream(eigen.values()).filter(v -> v > EMPTY * eigen.values()[0]).count();
      double[][] basis = Arrays.copyOf(eigen.vectors(), (int) Math.min(rank, filled));
      return new Subspace(
          basis,
          matrices.stream()
              .map(m -> isUsable(m) ? Spd.project(basis, m) : new double[0][])
              .toList(),
          Spd.project(basis, mean));
    }

    public Fitted fit(double shrinkage, boolean geometricMean) {
      double[][] whitener =
          basis.length == 0
              ? basis
              : Spd.inverseSqrt(
                  geometricMean ? geometricMean(shrinkage) : Spd.shrink(mean, shrinkage));
      TangentSpace space = new TangentSpace(basis, shrinkage, whitener);
      return new Fitted(space, projected.stream().map(space::embed).toArray(double[][]::new));
    }

    private double[][] geometricMean(double shrinkage) {
      return Spd.mean(
          projected.stream().filter(m -> trace(m) > 0).map(m -> Spd.shrink(m, shrinkage)).toList(),
          MEAN_TOLERANCE);
    }
  }
}

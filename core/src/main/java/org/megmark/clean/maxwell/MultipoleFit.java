package org.megmark.clean.maxwell;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Lapack;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vectors;

/** The least-squares fit of the multipoles to the good sensors at one head position. */
final class MultipoleFit {
  /** Lets regularisation start from a basis that the sensors cannot fully resolve. */
  private static final double RIDGE = 1e-13;

  /** External components this much weaker than the magnetometers would see them are unseen. */
  private static final double UNSEEN = 1e-6;

  private final double[][] basis;
  private final double[][] gram;
  private final boolean[] kept;

  /**
   * Fits the given components, or else those that the sensors see and regularisation keeps.
   *
   * @param basis [good sensor][component]
   */
  MultipoleFit(double[][] basis, boolean regularize, boolean @Nullable [] components) {
    this.basis = basis;
    gram = Dense.multiply(basis, true, basis, false);
    kept = new boolean[MultipoleBasis.SIZE];
    // Balanced gradiometers alone are blind to the uniform fields.
    for (int i = 0; i < kept.length; i++) {
      boolean uniform = i >= MultipoleBasis.INTERNAL && i < MultipoleBasis.INTERNAL + 3;
      kept[i] = (components == null || components[i]) && (!uniform || gram[i][i] > UNSEEN);
    }
    if (regularize && components == null) {
      ComponentSelection.dropped(covariance(RIDGE)).forEach(i -> kept[i] = false);
    }
  }

  /** For each internal and then each external component, whether the fit uses it. */
  boolean[] kept() {
    return kept.clone();
  }

  /** From corrected samples to the internal moments, with zeros for those not kept. */
  Matrix toMoments() {
    try (Matrix covariance = Matrix.of(covariance(0));
        Matrix columns = Matrix.of(basis)) {
      return Blas.multiply(
          covariance.view(0, 0, MultipoleBasis.INTERNAL, kept.length), false, columns, true);
    }
  }

  /** The fields of the kept components in a range, [component][sensor]. */
  double[][] fields(int from, int to) {
    double[][] all = Dense.transpose(basis);
    return IntStream.range(from, to)
        .filter(i -> kept[i])
        .mapToObj(i -> all[i])
        .toArray(double[][]::new);
  }

  /** The ratio of the extreme singular values of the kept basis, each column at unit length. */
  double condition() {
    try (Matrix unit = Matrix.of(unitGram(0))) {
      double[] values = Lapack.eigen(unit, false);
      return values[0] > 0
          ? Math.sqrt(values[values.length - 1] / values[0])
          : Double.POSITIVE_INFINITY;
    }
  }

  /** The inverse of S'S on the kept components, and zero elsewhere. */
  private double[][] covariance(double ridge) {
    double[][] inverse =
        Dense.invertPositive(unitGram(ridge)).orElseThrow(MultipoleFit::unresolved);
    double[] scales = scales();
    for (int i = 0; i < kept.length; i++) {
      for (int j = 0; j < kept.length; j++) {
        inverse[i][j] *= scales[i] * scales[j];
      }
    }
    return inverse;
  }

  /** S'S for columns of unit length; a dropped component is orthogonal to all others. */
  private double[][] unitGram(double ridge) {
    double[] scales = scales();
    double[][] unit = new double[kept.length][kept.length];
    for (int i = 0; i < kept.length; i++) {
      for (int j = 0; j < kept.length; j++) {
        unit[i][j] = i == j ? 1 + ridge : gram[i][j] * scales[i] * scales[j];
      }
    }
    return unit;
  }

  private double[] scales() {
    return Vectors.of(kept.length, i -> kept[i] ? 1 / Math.sqrt(gram[i][i]) : 0);
  }

  static InputException unresolved() {
    return new InputException(
        "the good sensors cannot tell fields from inside the helmet from those outside",
        "check origin_mm and the head position, leave regularize on, and mark fewer channels bad");
  }
}

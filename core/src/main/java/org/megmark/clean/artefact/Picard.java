package org.megmark.clean.artefact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Lapack;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vectors;

/**
 * Independent component analysis by Picard (Ablin, Cardoso and Gramfort 2018, IEEE Transactions on
 * Signal Processing 66:4040-4049), without the orthogonal constraint.
 *
 * <p>It minimises the Infomax loss, L(W) = -log|det W| + E[sum of log cosh y] with y = W x, by
 * relative steps W to (I + aD) W. The direction D is that of L-BFGS, started from the Hessian that
 * independent sources would have. The sources must be more peaked than a Gaussian, as artefacts
 * are.
 */
@Internal
public final class Picard {
  /** Of the largest entry of the relative gradient. */
  public static final double TOLERANCE = 1e-7;

  public static final int MOST_ITERATIONS = 500;

  private static final int MEMORY = 7;
  private static final int MOST_HALVINGS = 10;
  private static final double LEAST_CURVATURE = 0.01;

  /** The Hessian only guides the search, and changes slowly once the steps are this short. */
  private static final double SHORT_WAY = 0.15;

  private final InfomaxSums sums;
  private final int size;
  private final List<Change> history = new ArrayList<>();
  private double[] unmixing;
  private InfomaxSums.Moments now;
  private double[] curvature;
  private double way;

  /**
   * A solution.
   *
   * @param unmixing [source][row of the data]
   */
  public record Fit(double[][] unmixing, int iterations, boolean converged) {}

  /** A step, the change of the gradient along it, and their inner product. */
  private record Change(double[] step, double[] gradient, double product) {}

  private Picard(InfomaxSums sums, int size) {
    this.sums = sums;
    this.size = size;
    unmixing = Vectors.of(size * size, k -> k % (size + 1) == 0 ? 1 : 0);
    now = sums.at(unmixing, true);
    curvature = now.curvature();
  }

  /** From the identity, for white data as [row][sample]. */
  public static Fit fit(double[][] white) {
    try (InfomaxSums sums = new InfomaxSums(white)) {
      return new Picard(sums, white.length).run();
    }
  }

  private Fit run() {
    int iterations = 0;
    while (iterations < MOST_ITERATIONS && !converged()) {
      if (!advance(direction())) {
        history.clear();
        if (!advance(Vectors.scale(now.gradient(), -1))) {
          break;
        }
      }
      iterations++;
    }
    return new Fit(
        Dense.rows(size, i -> Arrays.copyOfRange(unmixing, i * size, (i + 1) * size)),
        iterations,
        converged());
  }

  private boolean converged() {
    for (double entry : now.gradient()) {
      if (!(Math.abs(entry) < TOLERANCE)) {
        return false;
      }
    }
    return true;
  }

  /** The two-loop recursion of L-BFGS. */
  private double[] direction() {
    double[] direction = Vectors.scale(now.gradient(), -1);
    double[] weights = new double[history.size()];
    for (int k = weights.length - 1; k >= 0; k--) {
      Change change = history.get(k);
      weights[k] = Vectors.dot(change.step(), direction) / change.product();
      Vectors.addTo(direction, -weights[k], change.gradient());
    }
    direction = solve(direction);
    for (int k = 0; k < weights.length; k++) {
      Change change = history.get(k);
      double back = Vectors.dot(change.gradient(), direction) / change.product();
      Vectors.addTo(direction, weights[k] - back, change.step());
    }
    return direction;
  }

  /**
   * Applies the inverse of the approximate Hessian. It couples entry ij with ji alone, in the block
   * [h_ij 1; 1 h_ji], whose lower eigenvalue is raised to a floor.
   */
  private double[] solve(double[] right) {
    double[] solved = new double[right.length];
    for (int i = 0; i < size; i++) {
      solved[i * size + i] = right[i * size + i] / (1 + curvature[i * size + i]);
      for (int j = 0; j < i; j++) {
        int ij = i * size + j;
        int ji = j * size + i;
        double gap = curvature[ij] - curvature[ji];
        double lower = (curvature[ij] + curvature[ji] - Math.sqrt(gap * gap + 4)) / 2;
        double a = curvature[ij] + Math.max(0, LEAST_CURVATURE - lower);
        double b = a - gap;
        solved[ij] = (b * right[ij] - right[ji]) / (a * b - 1);
        solved[ji] = (a * right[ji] - right[ij]) / (a * b - 1);
      }
    }
    return solved;
  }

  /** Halves a step until the loss falls; false if it never does. */
  private boolean advance(double[] direction) {
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      double[] step = Vectors.scale(direction, Math.scalb(1.0, -halvings));
      double length = Vectors.norm(step) / Math.sqrt(size);
      double[] moved;
      double logDeterminant;
      try (Matrix relative = Matrix.of(size, size, step);
          Matrix before = Matrix.of(size, size, unmixing)) {
        for (int i = 0; i < size; i++) {
          relative.set(i, i, relative.get(i, i) + 1);
        }
        try (Matrix after = Blas.multiply(relative, before)) {
          moved = after.toFlat();
        }
        logDeterminant = Lapack.logDeterminant(relative);
      }
      boolean renew = way + length > SHORT_WAY;
      InfomaxSums.Moments next = sums.at(moved, renew);
      if (next.contrast() - logDeterminant < now.contrast()) {
        remember(step, next.gradient());
        unmixing = moved;
        now = next;
        curvature = renew ? next.curvature() : curvature;
        way = renew ? 0 : way + length;
        return true;
      }
    }
    return false;
  }

  /** A step along which the loss is not convex would spoil the later directions. */
  private void remember(double[] step, double[] gradient) {
    double[] change = gradient.clone();
    Vectors.addTo(change, -1, now.gradient());
    double product = Vectors.dot(step, change);
    if (product > 0) {
      history.add(new Change(step, change, product));
    }
    if (history.size() > MEMORY) {
      history.remove(0);
    }
  }
}

package org.megmark.learn.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/**
 * Minimises b' (K + ridge I) b, where b is at least 0 and sums to 1 over the cases, and is at most
 * 0 and sums to -1 over the controls: the nearest points of the two classes' convex hulls.
 *
 * <p>The solution is exact. Block principal pivoting (Judice and Pires 1994) guesses who has b = 0,
 * solves for the others and swaps all who break a condition; if that stops helping it swaps one at
 * a time.
 */
final class MarginProblem {
  private static final int PATIENCE = 10;
  private static final int SWEEPS = 15;
  private static final int MOST_SWAPS = 100_000;
  private static final double TOLERANCE = 1e-9;

  private MarginProblem() {}

  /** Starts from the people whose entry of the guess is not zero; it saves time and no more. */
  static double[] solve(Kernel kernel, boolean[] isCase, double ridge, double[] guess) {
    int n = isCase.length;
    double[] start =
        kernel instanceof DenseKernel dense && Arrays.stream(guess).allMatch(share -> share != 0)
            ? rough(dense.train(), isCase, ridge)
            : guess;
    boolean[] free = new boolean[n];
    for (int i = 0; i < n; i++) {
      free[i] = start[i] != 0;
    }
    int fewest = n + 1;
    int patience = PATIENCE;
    int[] wrong = new int[n];
    for (int swap = 0; swap < MOST_SWAPS; swap++) {
      double[] levels = new double[2];
      double[] b = solveFree(kernel, isCase, ridge, free, levels);
      double[] scores = kernel.trainTimes(b);
      int count = 0;
      for (int i = 0; i < n; i++) {
        double slack = free[i] ? b[i] : (scores[i] - levels[isCase[i] ? 1 : 0]) / ridge;
        if ((isCase[i] ? slack : -slack) < -TOLERANCE) {
          wrong[count++] = i;
        }
      }
      if (count == 0) {
        return b;
      }
      patience = count < fewest ? PATIENCE : patience - 1;
      fewest = Math.min(fewest, count);
      for (int k = patience > 0 ? 0 : count - 1; k < count; k++) {
        free[wrong[k]] = !free[wrong[k]];
      }
    }
    throw new ArithmeticException("the margin problem did not converge");
  }

  /** The solution at an infinite ridge: equal shares within each class. */
  static double[] uniform(boolean[] isCase) {
    long cases = IntStream.range(0, isCase.length).filter(i -> isCase[i]).count();
    double[] b = new double[isCase.length];
    Arrays.setAll(b, i -> isCase[i] ? 1.0 / cases : -1.0 / (b.length - cases));
    return b;
  }

  /**
   * Coordinate descent on the same problem without its two sums. It finds nearly the same people at
   * zero, for a fraction of the cost of one exact step.
   */
  private static double[] rough(double[][] kernel, boolean[] isCase, double ridge) {
    double[] b = new double[isCase.length];
    double[] scores = new double[b.length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < b.length; i++) {
        double sign = isCase[i] ? 1 : -1;
        double best = b[i] + (sign - scores[i] - ridge * b[i]) / (kernel[i][i] + ridge);
        double change = (sign * best > 0 ? best : 0) - b[i];
        if (change != 0) {
          b[i] += change;
          Vectors.addTo(scores, change, kernel[i]);
        }
      }
    }
    boolean hasBoth =
        Arrays.stream(b).anyMatch(v -> v > 0) && Arrays.stream(b).anyMatch(v -> v < 0);
    return hasBoth ? b : uniform(isCase);
  }

  /** Meets the two sums with the free people alone, and fills in their Lagrange multipliers. */
  private static double[] solveFree(
      Kernel kernel, boolean[] isCase, double ridge, boolean[] free, double[] levels) {
    int[] people = Indices.where(free.length, i -> free[i]);
    double[][] classes = new double[2][people.length];
    for (int k = 0; k < people.length; k++) {
      classes[isCase[people[k]] ? 1 : 0][k] = 1;
    }
    double[][] x = kernel.solve(people, ridge, classes);
    double controls = Vectors.dot(classes[0], x[0]);
    double across = Vectors.dot(classes[0], x[1]);
    double cases = Vectors.dot(classes[1], x[1]);
    double determinant = controls * cases - across * across;
    levels[0] = -(cases + across) / determinant;
    levels[1] = (controls + across) / determinant;
    double[] b = new double[free.length];
    for (int k = 0; k < people.length; k++) {
      b[people[k]] = levels[0] * x[0][k] + levels[1] * x[1][k];
    }
    return b;
  }
}

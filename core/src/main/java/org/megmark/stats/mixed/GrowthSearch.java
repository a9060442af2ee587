package org.megmark.stats.mixed;

import java.util.Arrays;
import java.util.Optional;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.mixed.GrowthLikelihood.Derivatives;
import org.megmark.stats.mixed.GrowthLikelihood.Point;

/**
 * Newton's search for the REML estimate of Ψ = L L', over θ = (L11, L21, L22), or over L11 alone
 * for a random intercept. The deviance is even in the diagonal of L, so a singular Ψ is an ordinary
 * stationary point and the search needs no bounds.
 */
final class GrowthSearch {
  private static final int MOST_STEPS = 300;

  /** Beyond this ratio of standard deviations the residual variance has vanished. */
  private static final double LARGEST_THETA = 1e4;

  /** Curvature below this share of the largest is that of a level ridge. */
  private static final double LEVEL = 1e-9;

  private static final double[] INTERCEPT_STARTS = {0.3, 1, 3, 10};

  private GrowthSearch() {}

  /**
   * A point with its derivatives.
   *
   * @param jacobian [θ][entry of Ψ]
   * @param curvature of the deviance by θ
   */
  record Optimum(
      double[] theta,
      Point point,
      Derivatives derivatives,
      double[][] jacobian,
      Dense.Eigen curvature) {
    /** The inverse Hessian times a vector, with every curvature taken as positive. */
    double[] solve(double[] vector) {
      double[] values = curvature.values();
      double largest = Math.max(values[0], -values[values.length - 1]);
      double[] solution = new double[vector.length];
      for (int k = 0; k < values.length; k++) {
        double[] axis = curvature.vectors()[k];
        if (Math.abs(values[k]) > LEVEL * largest) {
          Vectors.addTo(solution, Vectors.dot(axis, vector) / Math.abs(values[k]), axis);
        }
      }
      return solution;
    }

    /** Whether Ψ lacks full rank, by lme4's tolerance. */
    boolean isSingular() {
      return Math.min(Math.abs(theta[0]), Math.abs(theta[theta.length - 1])) < 1e-4;
    }
  }

  /** Empty if the search does not converge. */
  static Optional<Optimum> run(GrowthLikelihood likelihood, boolean slopes) {
    double[] start = {};
    double least = Double.POSITIVE_INFINITY;
    for (double intercept : INTERCEPT_STARTS) {
      double[] theta = slopes ? new double[] {intercept, 0, 0.5} : new double[] {intercept};
      double deviance = likelihood.at(psi(theta)).deviance();
      if (deviance < least) {
        least = deviance;
        start = theta;
      }
    }
    return start.length == 0 ? Optional.empty() : descend(likelihood, start);
  }

  private static Optional<Optimum> descend(GrowthLikelihood likelihood, double[] start) {
    double[] theta = start;
    Point point = likelihood.at(psi(theta));
    for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
      Optimum here = differentiate(likelihood, theta, point);
      double[] gradient = Dense.multiply(here.jacobian, here.derivatives.gradient());
      double[] step = here.solve(gradient);
      double gain = Vectors.dot(step, gradient);
      int last = theta.length - 1;
      double[] values = here.curvature.values();
      boolean saddle = values[last] < -1e-6 * Math.abs(values[0]);
      if (gain < 1e-6 && saddle) {
        step = Vectors.scale(here.curvature.vectors()[last], 0.1 * (1 + Vectors.norm(theta)));
      } else if (gain < 1e-11) {
        return Optional.of(here);
      }
      double share = Math.min(1, (0.5 + Vectors.norm(theta)) / Vectors.norm(step));
      for (int halving = 0; !(point.deviance() < here.point.deviance()); halving++) {
        if (halving == 30) {
          // Rounding in the deviance hides any gain that is left.
          return gain < 1e-5 ? Optional.of(here) : Optional.empty();
        }
        theta = Vectors.minus(here.theta, Vectors.scale(step, Math.scalb(share, -halving)));
        point = likelihood.at(psi(theta));
      }
      if (Vectors.norm(theta) > LARGEST_THETA) {
        break;
      }
    }
    return Optional.empty();
  }

  private static Optimum differentiate(GrowthLikelihood likelihood, double[] theta, Point point) {
    Derivatives byPsi = likelihood.derivatives(point);
    double[] l = Arrays.copyOf(theta, 3);
    double[][] jacobian = {{2 * l[0], l[1], 0}, {0, l[0], 2 * l[1]}, {0, 0, 2 * l[2]}};
    double[] g = byPsi.gradient();
    double[][] bend = {{2 * g[0], g[1], 0}, {g[1], 2 * g[2], 0}, {0, 0, 2 * g[2]}};
    double[][] hessian = new double[theta.length][theta.length];
    for (int a = 0; a < theta.length; a++) {
      double[] half = Dense.multiply(byPsi.hessian(), jacobian[a]);
      for (int b = 0; b < theta.length; b++) {
        hessian[a][b] = bend[a][b] + Vectors.dot(half, jacobian[b]);
      }
    }
    return new Optimum(
        theta, point, byPsi, Arrays.copyOf(jacobian, theta.length), Dense.eigen(hessian));
  }

  private static double[] psi(double[] theta) {
    double[] l = Arrays.copyOf(theta, 3);
    return new double[] {l[0] * l[0], l[0] * l[1], l[1] * l[1] + l[2] * l[2]};
  }
}

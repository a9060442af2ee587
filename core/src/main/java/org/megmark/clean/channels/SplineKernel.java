package org.megmark.clean.channels;

import java.util.List;
import org.megmark.numeric.Vec3;

/**
 * Spherical splines of order 4 (Perrin et al. 1989, Electroenceph Clin Neurophysiol 72:184-187).
 */
final class SplineKernel {
  /** Added to the diagonal, as in MNE-Python. */
  static final double SMOOTHING = 1e-5;

  private static final int TERMS = 50;

  private SplineKernel() {}

  /** g(cos) = sum over n of (2n + 1) P_n(cos) / (4 pi n^4 (n + 1)^4), for every pair. */
  static double[][] of(List<Vec3> directions) {
    double[] weights = new double[TERMS + 1];
    for (int n = 1; n <= TERMS; n++) {
      weights[n] = (2 * n + 1) / (4 * Math.PI * Math.pow(n * (n + 1.0), 4));
    }
    double[][] kernel = new double[directions.size()][directions.size()];
    for (int i = 0; i < kernel.length; i++) {
      for (int j = 0; j <= i; j++) {
        double cosine = directions.get(i).dot(directions.get(j));
        double before = 1;
        double legendre = cosine;
        for (int n = 1; n <= TERMS; n++) {
          kernel[i][j] += weights[n] * legendre;
          double next = ((2 * n + 1) * cosine * legendre - n * before) / (n + 1);
          before = legendre;
          legendre = next;
        }
        kernel[j][i] = kernel[i][j];
      }
    }
    return kernel;
  }
}

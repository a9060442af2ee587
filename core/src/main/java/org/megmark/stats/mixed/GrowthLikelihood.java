package org.megmark.stats.mixed;

import org.megmark.numeric.Vectors;

/**
 * The profiled REML deviance of a model with a random intercept and slope, with its exact first and
 * second derivatives. A person's rows have the covariance σ²(I + Z Ψ Z'), and Ψ is given by its
 * entries (Ψ11, Ψ12, Ψ22). Woodbury's identity leaves 2 x 2 algebra for each person, so the cost
 * does not grow with the visits.
 */
final class GrowthLikelihood {
  /** [person]: Z'Z as its entries 11, 12 and 22. */
  private final double[][] gram;

  /** [person][column]: the two rows of Z'[X y]. */
  private final double[][] level;

  private final double[][] trend;
  private final int rank;
  private final int residualDf;

  /** X is orthonormal, and y is of length 1 and orthogonal to it. */
  GrowthLikelihood(double[][] gram, double[][] level, double[][] trend, int rows) {
    this.gram = gram;
    this.level = level;
    this.trend = trend;
    rank = level[0].length - 1;
    residualDf = rows - rank;
  }

  /**
   * The likelihood at one Ψ.
   *
   * @param factor the lower Cholesky factor of [X y]' W [X y], where W inverts I + Z Ψ Z'
   * @param deviance less a constant; NaN where rounding leaves no factor
   */
  record Point(double[] psi, double[][] factor, double deviance) {
    /** The square root of the weighted residual sum of squares. */
    double residualLength() {
      return factor[factor.length - 1][factor.length - 1];
    }

    /** Divides a vector by the factor's leading rows, in place. */
    double[] whiten(double[] vector) {
      for (int a = 0; a < vector.length; a++) {
        double[] row = factor[a];
        double sum = vector[a];
        for (int b = 0; b < a; b++) {
          sum -= row[b] * vector[b];
        }
        vector[a] = sum / row[a];
      }
      return vector;
    }
  }

  /**
   * The derivatives by the entries of Ψ.
   *
   * @param shrinkage for each entry, minus the derivative of [X y]' W [X y], whitened on both sides
   */
  record Derivatives(double[] gradient, double[][] hessian, double[][][] shrinkage) {}

  int residualDf() {
    return residualDf;
  }

  Point at(double[] psi) {
    int size = rank + 1;
    double[][] factor = new double[size][size];
    double deviance = 0;
    double product = 1;
    for (int i = 0; i < gram.length; i++) {
      double[] g = gram[i];
      double determinant = determinant(g, psi);
      double[] k = shrunk(g, psi);
      double[] u = level[i];
      double[] v = trend[i];
      for (int a = 0; a < size; a++) {
        double ku = k[0] * u[a] + k[1] * v[a];
        double kv = k[1] * u[a] + k[2] * v[a];
        double[] row = factor[a];
        for (int b = 0; b <= a; b++) {
          row[b] -= ku * u[b] + kv * v[b];
        }
      }
      product *= determinant;
      if (product > 1e200 || i == gram.length - 1) {
        deviance += Math.log(product);
        product = 1;
      }
    }
    for (int a = 0; a < size; a++) {
      factor[a][a]++;
      for (int b = 0; b <= a; b++) {
        double sum = factor[a][b];
        for (int k = 0; k < b; k++) {
          sum -= factor[a][k] * factor[b][k];
        }
        factor[a][b] = a == b ? Math.sqrt(sum) : sum / factor[b][b];
      }
      deviance += 2 * (a < rank ? 1 : residualDf) * Math.log(factor[a][a]);
    }
    return new Point(psi, factor, Double.isFinite(deviance) ? deviance : Double.NaN);
  }

  Derivatives derivatives(Point point) {
    double[] psi = point.psi;
    int size = rank + 1;
    double[] gradient = new double[3];
    double[][] hessian = new double[3][3];
    double[][][] shrinkage = new double[3][size][size];
    double[] u = new double[size];
    double[] v = new double[size];
    for (int i = 0; i < gram.length; i++) {
      double[] g = gram[i];
      double determinant = determinant(g, psi);
      // (I + Z'Z Ψ)^-1, which turns Z' into Z'W
      double m11 = (1 + g[1] * psi[1] + g[2] * psi[2]) / determinant;
      double m12 = -(g[0] * psi[1] + g[1] * psi[2]) / determinant;
      double m21 = -(g[1] * psi[0] + g[2] * psi[1]) / determinant;
      double m22 = (1 + g[0] * psi[0] + g[1] * psi[1]) / determinant;
      for (int a = 0; a < size; a++) {
        u[a] = m11 * level[i][a] + m12 * trend[i][a];
        v[a] = m21 * level[i][a] + m22 * trend[i][a];
      }
      point.whiten(u);
      point.whiten(v);
      double s11 = m11 * g[0] + m12 * g[1];
      double s12 = m11 * g[1] + m12 * g[2];
      double s22 = m21 * g[1] + m22 * g[2];
      gradient[0] += s11;
      gradient[1] += 2 * s12;
      gradient[2] += s22;
      double t11 = -s11;
      double t12 = -s12;
      double t22 = -s22;
      for (int a = 0; a < size; a++) {
        double weight = 2 * weight(a);
        t11 += weight * u[a] * u[a];
        t12 += weight * u[a] * v[a];
        t22 += weight * v[a] * v[a];
        addRow(shrinkage, a, u, v);
      }
      // tr(T E_k S E_l), with S = Z'WZ and E_k the derivative of Ψ by its k-th entry
      hessian[0][0] += t11 * s11;
      hessian[1][0] += t11 * s12 + t12 * s11;
      hessian[2][0] += t12 * s12;
      hessian[1][1] += t11 * s22 + 2 * t12 * s12 + t22 * s11;
      hessian[2][1] += t12 * s22 + t22 * s12;
      hessian[2][2] += t22 * s22;
    }
    complete(gradient, hessian, shrinkage);
    return new Derivatives(gradient, hessian, shrinkage);
  }

  private static void addRow(double[][][] shrinkage, int a, double[] u, double[] v) {
    double[] first = shrinkage[0][a];
    double[] second = shrinkage[1][a];
    double[] third = shrinkage[2][a];
    double ua = u[a];
    double va = v[a];
    for (int b = 0; b <= a; b++) {
      first[b] += ua * u[b];
      second[b] += ua * v[b] + va * u[b];
      third[b] += va * v[b];
    }
  }

  /** Adds the terms that couple people through the fixed effects, and fills the upper triangles. */
  private void complete(double[] gradient, double[][] hessian, double[][][] shrinkage) {
    for (int k = 0; k < 3; k++) {
      for (int a = 0; a <= rank; a++) {
        gradient[k] -= weight(a) * shrinkage[k][a][a];
        for (int b = 0; b < a; b++) {
          shrinkage[k][b][a] = shrinkage[k][a][b];
        }
      }
      for (int l = 0; l <= k; l++) {
        for (int a = 0; a <= rank; a++) {
          hessian[k][l] -= Vectors.dot(shrinkage[k][a], shrinkage[l][a]);
        }
        double[] own = shrinkage[k][rank];
        double[] other = shrinkage[l][rank];
        hessian[k][l] -= (residualDf - 1) * (2 * Vectors.dot(own, other) - own[rank] * other[rank]);
        hessian[l][k] = hessian[k][l];
      }
    }
  }

  /** How often the square of a column's pivot counts in the deviance. */
  private int weight(int column) {
    return column < rank ? 1 : residualDf;
  }

  /** The entries of Ψ (I + Z'Z Ψ)^-1, which is K in W = I - Z K Z'. */
  static double[] shrunk(double[] g, double[] psi) {
    double scale = 1 / determinant(g, psi);
    double own = psi[0] * psi[2] - psi[1] * psi[1];
    return new double[] {
      scale * (psi[0] + own * g[2]), scale * (psi[1] - own * g[1]), scale * (psi[2] + own * g[0])
    };
  }

  /** Of I + Z'Z Ψ. */
  private static double determinant(double[] g, double[] psi) {
    return 1
        + g[0] * psi[0]
        + 2 * g[1] * psi[1]
        + g[2] * psi[2]
        + (g[0] * g[2] - g[1] * g[1]) * (psi[0] * psi[2] - psi[1] * psi[1]);
  }
}

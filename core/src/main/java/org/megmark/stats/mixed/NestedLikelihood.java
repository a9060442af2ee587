package org.megmark.stats.mixed;

import java.util.List;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.Moments;

/**
 * The likelihood of a model with random intercepts for groups and for cells within them, profiled
 * over the coefficients and the residual variance. With g and c the ratios of the two variances to
 * the residual one, a cell of n rows has the weight w = n / (1 + c n), and a group whose weights
 * sum to S has S / (1 + g S). The generalised products of the variables are then the scatter within
 * cells, plus the weighted scatter of cell means within groups, plus that of the group means.
 *
 * <p>Variable 0 is the intercept and the last is the response; the others are centred.
 */
final class NestedLikelihood {
  private static final double NEGLIGIBLE = 1e-12;

  private final boolean restricted;
  private final int size;
  private final int[][] counts;
  private final double[][][] means;
  private final double[] centres;
  private final double[][] withinCells;
  private final long rows;

  /** For groups of cells, none of them empty. */
  NestedLikelihood(List<List<Moments>> groups, boolean restricted) {
    this.restricted = restricted;
    List<Moments> cells = groups.stream().flatMap(List::stream).toList();
    size = cells.get(0).means().length + 1;
    rows = cells.stream().mapToLong(Moments::count).sum();
    centres = new double[size];
    withinCells = new double[size][size];
    for (Moments cell : cells) {
      for (int a = 1; a < size; a++) {
        centres[a] += cell.means()[a - 1] * cell.count() / rows;
        for (int b = 1; b <= a; b++) {
          withinCells[a][b] += cell.scatter()[a - 1][b - 1];
        }
      }
    }
    counts = new int[groups.size()][];
    means = new double[groups.size()][][];
    for (int g = 0; g < counts.length; g++) {
      counts[g] = groups.get(g).stream().mapToInt(Moments::count).toArray();
      means[g] = groups.get(g).stream().map(this::centred).toArray(double[][]::new);
    }
  }

  private double[] centred(Moments cell) {
    return Vectors.of(size, a -> a == 0 ? 1 : cell.means()[a - 1] - centres[a]);
  }

  long rows() {
    return rows;
  }

  double centre(int variable) {
    return centres[variable];
  }

  /** The finest level at which each variable varies: 0 for groups, 1 for cells, 2 for rows. */
  int[] levels() {
    Slice plain = slice(0);
    double[][] total = plain.products(0);
    int[] levels = new int[size];
    for (int a = 1; a < size; a++) {
      double floor = NEGLIGIBLE * total[a][a] + Math.pow(NEGLIGIBLE * centres[a], 2) * rows;
      if (total[a][a] <= floor) {
        levels[a] = -1;
      } else if (withinCells[a][a] > floor) {
        levels[a] = 2;
      } else if (plain.withinGroups[a][a] > floor) {
        levels[a] = 1;
      }
    }
    return levels;
  }

  /** The likelihood at one ratio of the cells' variance. */
  Slice slice(double cellRatio) {
    return new Slice(cellRatio);
  }

  /**
   * The model at given ratios.
   *
   * @param factor the lower Cholesky factor of the generalised products
   */
  record Point(double logLikelihood, double[][] factor, double variance) {}

  /** What is left to vary is the groups' ratio, which costs one step for each group. */
  final class Slice {
    private final double[][] withinGroups = copy(withinCells);
    private final double[] weights = new double[counts.length];
    private final double[][] groupMeans = new double[counts.length][size];
    private double logDeterminant;

    private Slice(double cellRatio) {
      double[] gap = new double[size];
      for (int g = 0; g < counts.length; g++) {
        for (int c = 0; c < counts[g].length; c++) {
          double inflation = 1 + cellRatio * counts[g][c];
          double weight = counts[g][c] / inflation;
          double share = weight / (weights[g] + weight);
          for (int a = 0; a < size; a++) {
            gap[a] = means[g][c][a] - groupMeans[g][a];
            groupMeans[g][a] += share * gap[a];
          }
          addOuter(withinGroups, weights[g] * share, gap);
          weights[g] += weight;
          logDeterminant += Math.log(inflation);
        }
      }
    }

    private double[][] products(double groupRatio) {
      double[][] products = copy(withinGroups);
      for (int g = 0; g < weights.length; g++) {
        addOuter(products, weights[g] / (1 + groupRatio * weights[g]), groupMeans[g]);
      }
      return products;
    }

    /** The log-likelihood is minus infinity where the variables are collinear. */
    Point at(double groupRatio) {
      double[][] factor = products(groupRatio);
      if (!factorise(factor)) {
        return new Point(Double.NEGATIVE_INFINITY, factor, Double.NaN);
      }
      double penalty = logDeterminant;
      for (double weight : weights) {
        penalty += Math.log(1 + groupRatio * weight);
      }
      for (int a = 0; restricted && a < size - 1; a++) {
        penalty += 2 * Math.log(factor[a][a]);
      }
      double n = restricted ? (double) (rows - size + 1) : (double) rows;
      double variance = factor[size - 1][size - 1] * factor[size - 1][size - 1] / n;
      return new Point(
          -(n * (Math.log(2 * Math.PI * variance) + 1) + penalty) / 2, factor, variance);
    }
  }

  private static double[][] copy(double[][] matrix) {
    return Dense.rows(matrix.length, a -> matrix[a].clone());
  }

  private static void addOuter(double[][] lower, double weight, double[] vector) {
    for (int a = 0; a < vector.length; a++) {
      for (int b = 0; b <= a; b++) {
        lower[a][b] += weight * vector[a] * vector[b];
      }
    }
  }

  /** In place and on the heap: a native call would cost more than this whole evaluation. */
  private static boolean factorise(double[][] lower) {
    for (int a = 0; a < lower.length; a++) {
      for (int b = 0; b <= a; b++) {
        double rest = lower[a][b];
        for (int k = 0; k < b; k++) {
          rest -= lower[a][k] * lower[b][k];
        }
        if (a == b && !(rest > NEGLIGIBLE * lower[a][a])) {
          return false;
        }
        lower[a][b] = a == b ? Math.sqrt(rest) : rest / lower[b][b];
      }
    }
    return true;
  }
}

package org.megmark.stats.linear;

import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/**
 * The sufficient statistics of a linear model: the number of rows, each variable's mean, and the
 * scatter matrix (the sums of products of the deviations from those means).
 */
@Internal
public record Moments(int count, double[] means, double[][] scatter) {
  /** Of the rows of columns, [variable][row], that are finite throughout. */
  public static Moments of(double[]... columns) {
    return of(columns, IntStream.range(0, columns[0].length).toArray());
  }

  /** Of those among the given rows that are finite throughout. */
  public static Moments of(double[][] columns, int[] rows) {
    int[] kept = rows.clone();
    int count = kept.length;
    for (double[] column : columns) {
      int before = count;
      count = 0;
      for (int i = 0; i < before; i++) {
        kept[count] = kept[i];
        count += Double.isFinite(column[kept[i]]) ? 1 : 0;
      }
    }
    double[] means = new double[columns.length];
    double[][] deviations = new double[columns.length][count];
    double[][] scatter = new double[columns.length][columns.length];
    for (int a = 0; a < columns.length && count > 0; a++) {
      double first = columns[a][kept[0]];
      for (int i = 0; i < count; i++) {
        // From the first value, so that a constant has no scatter at all.
        deviations[a][i] = columns[a][kept[i]] - first;
      }
      means[a] = first + Vectors.mean(deviations[a]);
      deviations[a] = Vectors.centered(deviations[a]);
      for (int b = 0; b <= a; b++) {
        scatter[a][b] = Vectors.dot(deviations[a], deviations[b]);
        scatter[b][a] = scatter[a][b];
      }
    }
    return new Moments(count, means, scatter);
  }

  /** These rows less a part of them. */
  public Moments without(Moments part) {
    int left = count - part.count;
    int size = means.length;
    double[] rest = new double[size];
    double[][] spread = new double[size][size];
    for (int a = 0; a < size && left > 0; a++) {
      double gap = means[a] - part.means[a];
      rest[a] = means[a] + gap * part.count / left;
      for (int b = 0; b < size; b++) {
        spread[a][b] =
            scatter[a][b]
                - part.scatter[a][b]
                - gap * (means[b] - part.means[b]) * part.count * count / left;
      }
    }
    return new Moments(left, rest, spread);
  }

  /** Of new variables, the k-th being {@code offsets[k] + factors[k] * variable[sources[k]]}. */
  public Moments mapped(int[] sources, double[] factors, double[] offsets) {
    double[] centres = new double[sources.length];
    double[][] spread = new double[sources.length][sources.length];
    for (int a = 0; a < sources.length; a++) {
      centres[a] = offsets[a] + factors[a] * means[sources[a]];
      for (int b = 0; b < sources.length; b++) {
        spread[a][b] = factors[a] * factors[b] * scatter[sources[a]][sources[b]];
      }
    }
    return new Moments(count, centres, spread);
  }

  /** Pearson's r; NaN when either variable is constant. */
  public double correlation(int a, int b) {
    return scatter[a][b] / Math.sqrt(scatter[a][a] * scatter[b][b]);
  }
}

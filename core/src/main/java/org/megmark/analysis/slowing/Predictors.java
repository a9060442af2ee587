package org.megmark.analysis.slowing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Nuisance;

/**
 * The predictors of a linear model, beside its intercept. One that adds nothing to the earlier ones
 * is dropped, as when all cases come from one site; the model stays the same.
 */
record Predictors(int n, List<double[]> columns) {
  /** From [person][covariate]. */
  static Predictors of(double[][] covariates) {
    return new Predictors(covariates.length, List.of())
        .withAll(List.of(Dense.transpose(covariates)));
  }

  int size() {
    return columns.size();
  }

  Predictors with(double[] column) {
    return n < 2 || span().explains(column)
        ? this
        : new Predictors(n, Stream.concat(columns.stream(), Stream.of(column)).toList());
  }

  Predictors withAll(List<double[]> more) {
    Predictors terms = this;
    for (double[] column : more) {
      terms = terms.with(column);
    }
    return terms;
  }

  Predictors pick(int[] people) {
    return new Predictors(people.length, List.of())
        .withAll(columns.stream().map(column -> Vectors.pick(column, people)).toList());
  }

  /** [person][term]. */
  double[][] matrix() {
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> columns.stream().mapToDouble(column -> column[i]).toArray());
    return rows;
  }

  Nuisance span() {
    return Nuisance.of(matrix());
  }

  /** Whether something is left of one more term, and a degree of freedom to test it. */
  boolean canTest(double[] term) {
    return n >= size() + 3 && !span().explains(term);
  }

  static double[] product(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).toArray();
  }
}

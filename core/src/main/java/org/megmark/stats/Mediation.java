package org.megmark.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NormalEquations;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/**
 * How much of x's effect on y passes through m, from the linear models m ~ x and y ~ x + m with the
 * same covariates. The indirect effect is the product of the two paths. Intervals are percentiles
 * of a bootstrap over people.
 *
 * @param deltaR2 what m adds to the R squared of y
 * @param draws the bootstrap draws in which both models could be fitted
 */
@Internal
public record Mediation(
    int n,
    Effect indirect,
    Effect direct,
    Effect total,
    double deltaR2,
    double deltaR2P,
    int draws) {
  /** An effect in units of y per unit of x, its 95% interval and two-sided bootstrap p. */
  public record Effect(double estimate, double ciLow, double ciHigh, double p) {}

  /** Covariates are [person][covariate]. Empty when the models cannot be fitted. */
  public static Optional<Mediation> of(
      double[] x, double[] m, double[] y, double[][] covariates, int draws, Seed seed) {
    int n = y.length;
    double[][] predictors = new double[n][];
    for (int i = 0; i < n; i++) {
      int k = covariates[i].length;
      predictors[i] = Arrays.copyOf(covariates[i], k + 2);
      predictors[i][k] = x[i];
      predictors[i][k + 1] = m[i];
    }
    Optional<LeastSquares> full = LeastSquares.fit(y, predictors);
    if (full.isEmpty()) {
      return Optional.empty();
    }
    double[][] rows = withIntercept(predictors);
    double[] observed = effects(rows, y, IntStream.range(0, n).toArray());
    List<double[]> resampled =
        IntStream.range(0, draws)
            .mapToObj(draw -> effects(rows, y, seed.child(draw).draws().resample(n)))
            .filter(effects -> effects.length > 0)
            .toList();
    if (observed.length == 0 || resampled.isEmpty()) {
      return Optional.empty();
    }
    LeastSquares fit = full.get();
    int last = predictors[0].length;
    return Optional.of(
        new Mediation(
            n,
            effect(observed, resampled, 0),
            effect(observed, resampled, 1),
            effect(observed, resampled, 2),
            (1 - fit.rSquared()) * fit.t(last) * fit.t(last) / fit.degreesOfFreedom(),
            fit.p(last),
            resampled.size()));
  }

  private static double[][] withIntercept(double[][] predictors) {
    List<double[]> columns = new ArrayList<>();
    columns.add(Arrays.stream(predictors).mapToDouble(row -> 1).toArray());
    Arrays.stream(Dense.transpose(predictors)).map(Vectors::centered).forEach(columns::add);
    return Dense.transpose(columns.toArray(double[][]::new));
  }

  /** Indirect, direct and total; none where the draw leaves x or m undetermined. */
  private static double[] effects(double[][] rows, double[] y, int[] people) {
    int m = rows[0].length - 1;
    NormalEquations toMediator = new NormalEquations(m);
    NormalEquations toOutcome = new NormalEquations(m + 1);
    for (int person : people) {
      toMediator.add(rows[person], rows[person][m], 1);
      toOutcome.add(rows[person], y[person], 1);
    }
    double first = toMediator.solve(0)[m - 1];
    double[] outcome = toOutcome.solve(0);
    double indirect = first * outcome[m];
    return indirect == 0
        ? new double[0]
        : new double[] {indirect, outcome[m - 1], indirect + outcome[m - 1]};
  }

  private static Effect effect(double[] observed, List<double[]> resampled, int which) {
    double[] draws = resampled.stream().mapToDouble(effects -> effects[which]).toArray();
    double side = Math.min(PValues.ofDraws(0, draws), PValues.ofDraws(0, Vectors.scale(draws, -1)));
    return new Effect(
        observed[which],
        Vectors.quantile(draws, 0.025),
        Vectors.quantile(draws, 0.975),
        Math.min(1, 2 * side));
  }
}

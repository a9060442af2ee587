package org.megmark.stats.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.Coefficient;
import org.megmark.stats.linear.Moments;

/**
 * A linear mixed model with a random intercept for each group, and optionally for each cell within
 * a group. It is fitted from {@link Moments} whose last variable is the response, so the search
 * does not grow with the rows. Degrees of freedom and standard errors are those of R's nlme.
 *
 * @param terms one for each predictor
 * @param cellSd NaN without cells
 */
@Internal
public record MixedModel(
    long rows,
    double intercept,
    List<Coefficient> terms,
    double groupSd,
    double cellSd,
    double residualSd,
    double logLikelihood,
    double aic) {
  private static final double LEAST_LOG_RATIO = -28;
  private static final double MOST_LOG_RATIO = 20;
  private static final double GRID_STEP = 4;

  /** What is maximised. Only ML lets models with different predictors be compared. */
  public enum Criterion {
    ML,
    REML
  }

  /** With one intercept for each group; empty when the predictors are collinear or too many. */
  public static Optional<MixedModel> fit(List<Moments> groups, Criterion criterion) {
    return solve(groups.stream().map(List::of).toList(), false, criterion);
  }

  /** As {@link #fit}, with a further intercept for each cell of each group. */
  public static Optional<MixedModel> fitNested(List<List<Moments>> groups, Criterion criterion) {
    return solve(groups, true, criterion);
  }

  private static Optional<MixedModel> solve(
      List<List<Moments>> given, boolean nested, Criterion criterion) {
    List<List<Moments>> groups =
        given.stream()
            .map(cells -> cells.stream().filter(cell -> cell.count() > 0).toList())
            .filter(cells -> !cells.isEmpty())
            .toList();
    if (groups.size() < 2) {
      return Optional.empty();
    }
    NestedLikelihood likelihood = new NestedLikelihood(groups, criterion == Criterion.REML);
    int[] levels = likelihood.levels();
    int response = levels.length - 1;
    long cells = groups.stream().mapToLong(List::size).sum();
    long[] df = {groups.size(), cells - groups.size(), likelihood.rows() - cells};
    if (Arrays.stream(levels).anyMatch(level -> level < 0) || levels[response] < 2) {
      return Optional.empty();
    }
    Arrays.stream(levels, 0, response).forEach(level -> df[level]--);
    if (df[0] < 1
        || df[2] < 1
        || (nested && df[1] < 1)
        || Double.isInfinite(likelihood.slice(0).at(0).logLikelihood())) {
      return Optional.empty();
    }
    double cellRatio = nested ? best(ratio -> profile(likelihood.slice(ratio))) : 0;
    NestedLikelihood.Slice slice = likelihood.slice(cellRatio);
    double groupRatio = best(ratio -> slice.at(ratio).logLikelihood());
    NestedLikelihood.Point point = slice.at(groupRatio);

    double[][] factor = point.factor();
    double[][] design = Dense.rows(response, a -> Arrays.copyOf(factor[a], response));
    double scale = factor[response][response] / Math.sqrt((double) (likelihood.rows() - response));
    double intercept = likelihood.centre(response);
    List<Coefficient> terms = new ArrayList<>();
    for (int a = 0; a < response; a++) {
      RealVector inverse = MatrixUtils.createRealVector(Dense.identity(response)[a]);
      MatrixUtils.solveLowerTriangularSystem(MatrixUtils.createRealMatrix(design), inverse);
      double estimate = Vectors.dot(inverse.toArray(), Arrays.copyOf(factor[response], response));
      double se = scale * inverse.getNorm();
      intercept += a == 0 ? estimate : -estimate * likelihood.centre(a);
      if (a > 0) {
        terms.add(Coefficient.of(estimate, se, df[levels[a]]));
      }
    }
    return Optional.of(
        new MixedModel(
            likelihood.rows(),
            intercept,
            List.copyOf(terms),
            Math.sqrt(groupRatio * point.variance()),
            nested ? Math.sqrt(cellRatio * point.variance()) : Double.NaN,
            Math.sqrt(point.variance()),
            point.logLikelihood(),
            2 * (response + (nested ? 3 : 2) - point.logLikelihood())));
  }

  private static double profile(NestedLikelihood.Slice slice) {
    return slice.at(best(ratio -> slice.at(ratio).logLikelihood())).logLikelihood();
  }

  /** A grid comes first, since the likelihood is level towards a ratio of zero. */
  private static double best(DoubleUnaryOperator ofRatio) {
    double start = LEAST_LOG_RATIO;
    double highest = Double.NEGATIVE_INFINITY;
    for (double log = LEAST_LOG_RATIO; log <= MOST_LOG_RATIO; log += GRID_STEP) {
      double value = ofRatio.applyAsDouble(Math.exp(log));
      if (value > highest) {
        highest = value;
        start = log;
      }
    }
    if (start == LEAST_LOG_RATIO) {
      return 0;
    }
    return Math.exp(
        new BrentOptimizer(1e-9, 1e-6)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(log -> ofRatio.applyAsDouble(Math.exp(log))),
                GoalType.MAXIMIZE,
                new SearchInterval(start - GRID_STEP, start + GRID_STEP, start))
            .getPoint());
  }
}

package org.megmark.analysis.slowing;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.stats.BayesFactors;
import org.megmark.stats.LeastSquares;

/**
 * One predictor's part in a linear model across cases.
 *
 * @param bf10 the Bayes factor for the model with the predictor over that without
 * @param bf01 its inverse
 * @param x the predictor of each of {@code ids}, less what the other terms explain
 * @param y the response, likewise
 */
@Internal
public record Regression(
    int n,
    double slope,
    double se,
    double t,
    int df,
    double p,
    double partialR,
    double bf10,
    double bf01,
    @JsonIgnore List<String> ids,
    @JsonIgnore double[] x,
    @JsonIgnore double[] y) {
  /** Null when there are too few cases, or the other terms leave nothing of x or y. */
  static @Nullable Regression of(Cases cases, double[] y, double[] x, Predictors others) {
    if (!others.canTest(x) || !others.canTest(y)) {
      return null;
    }
    LeastSquares fit = LeastSquares.fit(y, others.with(x).matrix()).orElseThrow();
    int last = others.size() + 1;
    double evidence = BayesFactors.ofTerm(fit, last);
    return new Regression(
        y.length,
        fit.coefficients()[last],
        fit.standardErrors()[last],
        fit.t(last),
        fit.degreesOfFreedom(),
        fit.p(last),
        fit.partialR(last),
        evidence,
        1 / evidence,
        cases.ids(),
        others.span().residuals(x),
        others.span().residuals(y));
  }
}

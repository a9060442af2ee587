package org.megmark.analysis.slowing;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Protocol;
import org.megmark.stats.glm.GroupDifference;
import org.megmark.stats.linear.BayesFactors;
import org.megmark.stats.linear.Coefficient;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.LinearModel;

/**
 * A partial regression across cases: one predictor's slope, test and Bayes factor beside other
 * terms.
 *
 * @param bf10 the Bayes factor for the model with the predictor over that without
 * @param bf01 its inverse
 * @param x the predictor of each of {@code ids}, less what the other terms explain
 * @param y the response, likewise
 */
@Internal
public record PartialRegression(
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
  static @Nullable PartialRegression of(
      CaseMaps cases, double[] y, double[] x, DesignMatrix others) {
    if (!others.canTest(x) || !others.canTest(y)) {
      return null;
    }
    LinearModel fit = new LinearModel(others.with("x", x), y);
    Coefficient slope = fit.last();
    double evidence = BayesFactors.ofTerm(fit, others.rank());
    return new PartialRegression(
        y.length,
        slope.estimate(),
        slope.se(),
        slope.t(),
        fit.design().degreesOfFreedom(),
        slope.p(),
        slope.partialR(),
        evidence,
        1 / evidence,
        cases.ids(),
        others.residuals(x),
        others.residuals(y));
  }

  /**
   * The second subgroup less the first; by default with Welch's test if the smaller varies more.
   */
  static @Nullable PartialRegression onSubgroup(CaseMaps cases, double[] y, Protocol protocol) {
    PartialRegression fit = of(cases, y, cases.subgroup(), cases.covariates());
    if (fit == null || protocol == Protocol.PAPER) {
      return fit;
    }
    return GroupDifference.welch(y, cases.subgroup(), cases.covariates())
        .map(welch -> fit.withTest(welch.se(), Math.max(1, (int) welch.df()), welch.p()))
        .orElse(fit);
  }

  /** The same line with another error and test. */
  PartialRegression withTest(double error, int degrees, double newP) {
    return new PartialRegression(
        n,
        slope,
        error,
        error == se ? t : slope / error,
        degrees,
        newP,
        partialR,
        bf10,
        bf01,
        ids,
        x,
        y);
  }
}

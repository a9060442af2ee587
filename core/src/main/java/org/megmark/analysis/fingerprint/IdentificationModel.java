package org.megmark.analysis.fingerprint;

import java.util.Arrays;
import org.megmark.base.Internal;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.linear.PenalizedLogistic;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Dense;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;

/**
 * The in-sample logistic model of being identified both ways on differentiability.
 *
 * @param slope of a ridge fit (summed log loss plus slope^2 / 2), which also gives the intercept,
 *     the boundary at probability 0.5, the AUC and the confusion table
 * @param confidentAt the differentiability at which the ridge fit gives a probability of 0.95
 * @param testSlope of a second fit, unpenalised or with Firth's penalty under separation, which
 *     gives the standard error and p
 */
@Internal
public record IdentificationModel(
    double intercept,
    double slope,
    double boundary,
    double confidentAt,
    double auc,
    double accuracy,
    int truePositives,
    int falsePositives,
    int trueNegatives,
    int falseNegatives,
    double testSlope,
    double testSlopeSe,
    double p,
    boolean separated) {
  /** Needs both outcomes. */
  static IdentificationModel fit(double[] d, Classes identified) {
    boolean[] correct = identified.isCase();
    double[][] terms = Dense.transpose(new double[][] {d});
    double[] b =
        PenalizedLogistic.fit(terms, identified, Observations.independent(d.length), 1)
            .coefficients();
    double[] logOdds = Arrays.stream(d).map(x -> b[0] + b[1] * x).toArray();
    int[][] counts = new int[2][2];
    for (int i = 0; i < d.length; i++) {
      counts[logOdds[i] > 0 ? 1 : 0][correct[i] ? 1 : 0]++;
    }
    Logistic test = Logistic.fit(terms, correct);
    return new IdentificationModel(
        b[0],
        b[1],
        -b[0] / b[1],
        (Math.log(0.95 / 0.05) - b[0]) / b[1],
        Metrics.auc(logOdds, correct),
        (double) (counts[0][0] + counts[1][1]) / d.length,
        counts[1][1],
        counts[1][0],
        counts[0][0],
        counts[0][1],
        test.coefficients()[1],
        test.se(1),
        test.p(1),
        test.firth());
  }
}

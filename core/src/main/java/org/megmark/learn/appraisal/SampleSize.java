package org.megmark.learn.appraisal;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Vectors;

/**
 * Whether a cohort was large enough to develop a model, by the criteria of Riley et al. (2020): an
 * overall risk known to within 0.05, an expected shrinkage of under 10%, and an optimism in
 * Nagelkerke's R² of under 0.05.
 *
 * @param parameters the candidate predictors: every value of every input
 * @param rSquared Cox and Snell's, as anticipated: that of the held-out predictions, and at least
 *     15% of the most possible
 * @param needed the fewest people who meet all three
 */
public record SampleSize(int n, int parameters, double rSquared, long needed, boolean enough) {
  private static final double MARGIN = 0.05;
  private static final double SHRINKAGE = 0.9;
  private static final double LEAST_SHARE = 0.15;

  /** From held-out probabilities of so many people. */
  @Internal
  public static SampleSize of(Predictions held, int people, int parameters) {
    double[] outcome = held.classes().indicator();
    double share = Vectors.mean(outcome);
    double[] pooled = FeatureRows.join(List.of(held.scores()));
    double loss =
        -Vectors.mean(
            Vectors.of(
                pooled.length,
                i -> Math.log(outcome[i % outcome.length] == 1 ? pooled[i] : 1 - pooled[i])));
    double most = most(share);
    return of(
        people,
        parameters,
        share,
        Math.max(LEAST_SHARE * most, 1 - (1 - most) * Math.exp(2 * loss)));
  }

  static SampleSize of(int people, int parameters, double share, double rSquared) {
    double shrinkage = Math.max(SHRINKAGE, rSquared / (rSquared + MARGIN * most(share)));
    double forFit = parameters / ((shrinkage - 1) * Math.log(1 - rSquared / shrinkage));
    double forShrinkage = parameters / ((SHRINKAGE - 1) * Math.log(1 - rSquared / SHRINKAGE));
    double forRisk = Math.pow(1.96 / MARGIN, 2) * share * (1 - share);
    long needed = (long) Math.ceil(Math.max(forRisk, Math.max(forFit, forShrinkage)));
    return new SampleSize(people, parameters, rSquared, needed, people >= needed);
  }

  private static double most(double share) {
    return 1 - Math.exp(2 * (share * Math.log(share) + (1 - share) * Math.log(1 - share)));
  }
}

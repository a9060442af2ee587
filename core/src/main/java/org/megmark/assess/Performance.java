package org.megmark.assess;

import static org.megmark.base.Checks.require;

/**
 * How well the model's procedure did on held-out people of its own cohort, as means over repeats.
 *
 * @param sensitivity like specificity, calling a case whoever's probability is above the cohort's
 *     share of cases
 * @param refitSe the typical standard error of a person's log odds over cohorts of this size
 */
public record Performance(
    double auc,
    double[] aucCi,
    double sensitivity,
    double specificity,
    double brier,
    int folds,
    int repeats,
    double refitSe) {
  public Performance {
    require(aucCi.length == 2 && refitSe >= 0, "the performance is incomplete");
  }
}

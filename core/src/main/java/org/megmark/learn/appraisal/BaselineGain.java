package org.megmark.learn.appraisal;

import java.util.List;

/**
 * A model against a baseline model of clinical columns, in the same people. Differences are the
 * model's figure less the baseline's, with paired 95% intervals.
 *
 * @param auc of the baseline, like {@code brier}
 * @param p two-sided, of the AUCs being equal (DeLong et al. 1988)
 * @param brierDifference below zero where the model is better
 */
public record BaselineGain(
    List<String> inputs,
    double auc,
    double brier,
    double aucDifference,
    double[] aucDifferenceCi,
    double p,
    double brierDifference,
    double[] brierDifferenceCi) {}

package org.megmark.learn.appraisal;

/**
 * How well probabilities tell cases from controls, with 95% intervals as [low, high]. A figure that
 * needs an absent group is NaN.
 *
 * @param n the people, however many visits they have
 * @param brier the mean squared difference between probability and outcome
 */
public record Accuracy(
    int n,
    int nCase,
    double auc,
    double[] aucCi,
    double sensitivity,
    double[] sensitivityCi,
    double specificity,
    double[] specificityCi,
    double brier,
    double[] brierCi) {}

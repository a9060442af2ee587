package org.megmark.learn.validation;

import org.megmark.base.Internal;

/** A classifier's scores for both sides of a split; above zero means a case. */
@Internal
public record SplitScores(double[] train, double[] test) {}

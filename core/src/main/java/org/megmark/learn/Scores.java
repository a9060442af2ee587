package org.megmark.learn;

import org.megmark.base.Internal;

/** A classifier's scores for both sides of a split; above zero means a case. */
@Internal
public record Scores(double[] train, double[] test) {}

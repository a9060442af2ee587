package org.megmark.learn;

/** A classifier's scores for both sides of a split; above zero means a case. */
public record Scores(double[] train, double[] test) {}

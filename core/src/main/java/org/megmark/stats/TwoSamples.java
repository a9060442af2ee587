package org.megmark.stats;

import org.apache.commons.statistics.inference.TTest;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/** Two independent samples, with the t-tests and the effect size of the first less the second. */
@Internal
public record TwoSamples(double[] first, double[] second) {
  /** The values of the cases, and those of the controls. */
  public static TwoSamples of(double[] values, Classes groups) {
    return new TwoSamples(
        Vectors.pick(values, groups.members(true)), Vectors.pick(values, groups.members(false)));
  }

  public double difference() {
    return Vectors.mean(first) - Vectors.mean(second);
  }

  /** Those of Student's t. */
  public int degreesOfFreedom() {
    return first.length + second.length - 2;
  }

  /** The standard error of the difference if both samples have one variance, as in Student's t. */
  public double pooledSe() {
    return pooledSd() * Math.sqrt(1.0 / first.length + 1.0 / second.length);
  }

  /** The standard error of the difference from each sample's own variance, as in Welch's t. */
  public double welchSe() {
    return Math.sqrt(
        Vectors.variance(first) / first.length + Vectors.variance(second) / second.length);
  }

  /** The true variance of the difference over the pooled one: 1 for samples of equal size. */
  public double inflation() {
    return Math.pow(welchSe() / pooledSe(), 2);
  }

  /** NaN, as is its p, when a sample is too small or neither varies. */
  public double welchT() {
    return welchSe() > 0 ? difference() / welchSe() : Double.NaN;
  }

  public double welchP() {
    return welchSe() > 0 ? TTest.withDefaults().test(first, second).getPValue() : Double.NaN;
  }

  public double cohensD() {
    return difference() / pooledSd();
  }

  private double pooledSd() {
    return Math.sqrt(
        ((first.length - 1) * Vectors.variance(first)
                + (second.length - 1) * Vectors.variance(second))
            / degreesOfFreedom());
  }
}

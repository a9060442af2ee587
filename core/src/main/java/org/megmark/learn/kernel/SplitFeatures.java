package org.megmark.learn.kernel;

import org.megmark.base.Internal;
import org.megmark.learn.prepare.Scaler;
import org.megmark.numeric.Dense;

/** The features, [person][feature], of the training and the test people, with none missing. */
@Internal
public record SplitFeatures(double[][] train, double[][] test) {
  /**
   * Z-scores by the training people; with {@code testApart}, the test people's are by their own.
   */
  public static SplitFeatures standardized(double[][] train, double[][] test, boolean testApart) {
    Scaler scaler = Scaler.fit(train);
    return new SplitFeatures(
        scaler.apply(train), (testApart ? Scaler.fit(test) : scaler).apply(test));
  }

  /** Their linear kernel. */
  public DenseKernel kernel() {
    return new DenseKernel(Dense.gram(train), Dense.multiply(test, false, train, true));
  }
}

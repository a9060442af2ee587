package org.megmark.learn;

import org.megmark.base.Internal;
import org.megmark.numeric.Dense;

/** The features, [person][feature], of the training and the test people, with none missing. */
@Internal
public record Points(double[][] train, double[][] test) {
  /**
   * Z-scores by the training people; with {@code testApart}, the test people's are by their own.
   */
  public static Points standardized(double[][] train, double[][] test, boolean testApart) {
    Scaler scaler = Scaler.fit(train);
    return new Points(scaler.apply(train), (testApart ? Scaler.fit(test) : scaler).apply(test));
  }

  /** Their linear kernel. */
  public DenseKernel kernel() {
    return new DenseKernel(Dense.gram(train), Dense.multiply(test, false, train, true));
  }
}

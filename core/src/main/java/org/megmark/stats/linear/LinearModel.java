package org.megmark.stats.linear;

import java.util.Optional;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/**
 * The ordinary least-squares fit of a response on a design. Coefficient 0 is the intercept, and the
 * others follow {@link DesignMatrix#labels}.
 */
@Internal
public record LinearModel(DesignMatrix design, double[] response) {
  /** Empty when a column is aliased or no degree of freedom is left. */
  public static Optional<LinearModel> ofFullRank(DesignMatrix design, double[] response) {
    return design.aliased().isEmpty() && design.degreesOfFreedom() > 0
        ? Optional.of(new LinearModel(design, response))
        : Optional.empty();
  }

  public double[] estimates() {
    return Dense.multiply(design.weights(), response);
  }

  /** With the classical standard error, which needs a residual degree of freedom. */
  public Coefficient coefficient(int index) {
    double[] weights = design.weights()[index];
    int df = design.degreesOfFreedom();
    return Coefficient.of(
        Vectors.dot(weights, response),
        Vectors.norm(weights) * Math.sqrt(residualSquares() / df),
        df);
  }

  /** The coefficient of the design's last column. */
  public Coefficient last() {
    return coefficient(design.rank() - 1);
  }

  /** The residual sum of squares. */
  public double residualSquares() {
    double[] residuals = design.residuals(response);
    return Vectors.dot(residuals, residuals);
  }

  public double rSquared() {
    double[] centered = Vectors.centered(response);
    return 1 - residualSquares() / Vectors.dot(centered, centered);
  }

  /** Akaike's criterion, less the constant that all models of one response share. */
  public double aic() {
    return response.length * Math.log(residualSquares()) + 2 * design.rank();
  }

  /** The F of the columns that this model has beyond a smaller design nested in it. */
  public double f(DesignMatrix smaller) {
    double ratio = new LinearModel(smaller, response).residualSquares() / residualSquares();
    return (ratio - 1) * design.degreesOfFreedom() / (design.rank() - smaller.rank());
  }
}

package org.megmark.stats;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/** The space that the intercept and some covariates span, with an orthonormal basis. */
@Internal
public final class Nuisance {
  private static final double NEGLIGIBLE = 1e-9;

  private final double[][] basis;

  private Nuisance(double[][] basis) {
    this.basis = basis;
  }

  /** The span of the intercept alone, for so many people. */
  public static Nuisance intercept(int people) {
    double[] constant = new double[people];
    Arrays.fill(constant, 1 / Math.sqrt(people));
    return new Nuisance(new double[][] {constant});
  }

  /** The span of the intercept and covariates, [person][covariate], which must not be collinear. */
  public static Nuisance of(double[][] covariates) {
    Nuisance span = intercept(covariates.length);
    for (double[] covariate : Dense.transpose(covariates)) {
      span = span.with(covariate);
    }
    return span;
  }

  /** This span with one more variable, which it must not {@link #explains explain}. */
  public Nuisance with(double[] variable) {
    require(!explains(variable), "a term is constant, missing or collinear with the others");
    double[] rest = residuals(variable);
    double[][] wider = Arrays.copyOf(basis, basis.length + 1);
    wider[basis.length] = Vectors.scale(rest, 1 / Vectors.norm(rest));
    return new Nuisance(wider);
  }

  /** This span with one more variable, or as it is if it explains that. */
  public Nuisance including(double[] variable) {
    return explains(variable) ? this : with(variable);
  }

  /** The number of dimensions, the intercept included. */
  public int rank() {
    return basis.length;
  }

  /** Whether nothing but rounding is left of a variable once this span is taken out. */
  public boolean explains(double[] variable) {
    return !(Vectors.norm(residuals(variable)) > NEGLIGIBLE * Vectors.norm(variable));
  }

  /** A variable less its least-squares fit. */
  public double[] residuals(double[] variable) {
    double[] rest = variable.clone();
    for (int pass = 0; pass < 2; pass++) {
      for (double[] direction : basis) {
        Vectors.addTo(rest, -Vectors.dot(direction, rest), direction);
      }
    }
    return rest;
  }

  /**
   * The directions whose fit changes when residuals are reordered. These still sum to zero, so the
   * tested term takes the intercept's place, the first.
   */
  double[][] movingWith(double[] term) {
    double[][] directions = basis.clone();
    directions[0] = with(term).basis[basis.length];
    return directions;
  }

  /** The shared basis as rows, the intercept first and the latest variable last. */
  double[][] basis() {
    return basis;
  }
}

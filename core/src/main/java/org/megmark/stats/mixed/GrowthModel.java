package org.megmark.stats.mixed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Estimate;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.resampling.Observations;

/**
 * A linear growth model, response ~ design + (1 + time | person), fitted by REML with
 * Satterthwaite's degrees of freedom (Kuznetsova et al. 2017). Time is standardised inside the fit,
 * so its unit changes nothing. One instance serves any number of responses on the same rows.
 */
@Internal
public final class GrowthModel {
  /** With fewer people seen three times, slopes cannot be told from the residual. */
  private static final int LEAST_WITH_THREE_VISITS = 5;

  private final DesignMatrix design;
  private final Observations visits;
  private final double[] z;
  private final double timeScale;
  private final boolean slopes;
  private final double[][] basisRows;
  private final double[][] gram;
  private final double[][] level;
  private final double[][] trend;

  /** [coefficient][column of the orthonormal basis] */
  private final double[][] toCoefficients;

  /** The times must vary. */
  public GrowthModel(DesignMatrix design, Observations visits, double[] times) {
    this.design = design;
    this.visits = visits;
    timeScale = Vectors.sd(times);
    z = Vectors.scale(Vectors.centered(times), 1 / timeScale);
    int people = visits.people();
    slopes =
        visits.rows() > 2 * people
            || Indices.where(people, i -> visits.rowsOf(i).length > 2).length
                >= LEAST_WITH_THREE_VISITS;
    gram = new double[people][3];
    level = new double[people][design.rank() + 1];
    trend = new double[people][design.rank() + 1];
    for (int row = 0; row < z.length; row++) {
      Vectors.addTo(gram[visits.personOf(row)], 1, new double[] {1, z[row], z[row] * z[row]});
    }
    List<double[]> basis = design.basis();
    for (int a = 0; a < basis.size(); a++) {
      sumByPerson(basis.get(a), a, level, trend);
    }
    basisRows = Dense.transpose(basis.toArray(double[][]::new));
    toCoefficients = Dense.mapRows(design.weights(), this::onBasis);
  }

  /** Whether the visits allow random slopes; if not, people differ in their intercepts alone. */
  public boolean hasRandomSlopes() {
    return slopes;
  }

  /** Empty if the design explains the response wholly, or the search does not converge. */
  public Optional<Fit> fit(double[] response) {
    if (design.explains(response)) {
      return Optional.empty();
    }
    double[] residuals = design.residuals(response);
    double length = Vectors.norm(residuals);
    double[][] ownLevel = Dense.mapRows(level, double[]::clone);
    double[][] ownTrend = Dense.mapRows(trend, double[]::clone);
    sumByPerson(Vectors.scale(residuals, 1 / length), design.rank(), ownLevel, ownTrend);
    return GrowthSearch.run(new GrowthLikelihood(gram, ownLevel, ownTrend, z.length), slopes)
        .map(optimum -> new Fit(optimum, onBasis(response), residuals));
  }

  private double[] onBasis(double[] variable) {
    return Vectors.of(design.basis(), column -> Vectors.dot(column, variable));
  }

  private void sumByPerson(double[] variable, int column, double[][] sums, double[][] moments) {
    for (int row = 0; row < z.length; row++) {
      sums[visits.personOf(row)][column] += variable[row];
      moments[visits.personOf(row)][column] += z[row] * variable[row];
    }
  }

  /** One response's fit, with the model's own standard errors. */
  public final class Fit implements FixedEffects {
    private final GrowthSearch.Optimum optimum;
    private final double[] leastSquares;
    private final double[] residuals;
    private final double length;

    /** From the least-squares coefficients of the basis, and their residuals. */
    private Fit(GrowthSearch.Optimum optimum, double[] leastSquares, double[] residuals) {
      this.optimum = optimum;
      this.leastSquares = leastSquares;
      this.residuals = residuals;
      length = Vectors.norm(residuals);
    }

    /** Whether a random effect has no variance, or the two correlate perfectly. */
    public boolean isSingular() {
      return optimum.isSingular();
    }

    public double residualSd() {
      return length * optimum.point().residualLength() / Math.sqrt(design.degreesOfFreedom());
    }

    /** The standard deviation of people's slopes, per unit of time; NaN without random slopes. */
    public double slopeSd() {
      return slopes ? residualSd() * Math.sqrt(optimum.point().psi()[2]) / timeScale : Double.NaN;
    }

    @Override
    public Estimate estimate(double[] contrast) {
      double[] onBasis = contrastOnBasis(contrast);
      double[] white = optimum.point().whiten(onBasis.clone());
      double[] fitted = Arrays.copyOf(optimum.point().factor()[white.length], white.length);
      return new Estimate(
          Vectors.dot(onBasis, leastSquares) + length * Vectors.dot(white, fitted),
          residualSd() * Vectors.norm(white),
          satterthwaite(white));
    }

    @Override
    public double[][] covariance(double[][] contrasts) {
      double[][] white = Dense.mapRows(contrasts, this::whiten);
      return Dense.of(white.length, white.length, (a, b) -> Vectors.dot(white[a], white[b]));
    }

    /** The same estimates with errors that allow each person their own spread; cells are by row. */
    public FixedEffects robust(int[] cells) {
      int rank = design.rank();
      double[] fitted = Vectors.scale(Arrays.copyOf(optimum.point().factor()[rank], rank), length);
      double[][][] information = new double[visits.people()][rank][rank];
      double[][] scores = new double[visits.people()][rank];
      for (int person = 0; person < scores.length; person++) {
        double[] k = GrowthLikelihood.shrunk(gram[person], optimum.point().psi());
        double[] u = optimum.point().whiten(Arrays.copyOf(level[person], rank));
        double[] v = optimum.point().whiten(Arrays.copyOf(trend[person], rank));
        double[] weighted = new double[rank];
        for (int row : visits.rowsOf(person)) {
          double[] x = optimum.point().whiten(basisRows[row].clone());
          for (int a = 0; a < rank; a++) {
            weighted[a] = x[a] - (k[0] + k[1] * z[row]) * u[a] - (k[1] + k[2] * z[row]) * v[a];
            Vectors.addTo(information[person][a], weighted[a], x);
          }
          Vectors.addTo(scores[person], residuals[row] - Vectors.dot(x, fitted), weighted);
        }
      }
      int[] own =
          IntStream.range(0, scores.length)
              .map(person -> cells[visits.rowsOf(person)[0]])
              .toArray();
      return new ClusterRobust(this, this::whiten, information, scores, own);
    }

    private double[] whiten(double[] contrast) {
      return optimum.point().whiten(contrastOnBasis(contrast));
    }

    private double[] contrastOnBasis(double[] contrast) {
      double[] sum = new double[contrast.length];
      for (int k = 0; k < contrast.length; k++) {
        Vectors.addTo(sum, contrast[k], toCoefficients[k]);
      }
      return sum;
    }

    /**
     * 2 / var(log v) for a contrast's variance v. With σ² profiled out, that variance is the
     * residual's 2 / df and the delta method's term for θ, whose covariance is 2 H^-1.
     */
    private double satterthwaite(double[] white) {
      int rank = white.length;
      double[] unit = Arrays.copyOf(Vectors.scale(white, 1 / Vectors.norm(white)), rank + 1);
      double[] byPsi =
          Vectors.of(
              List.of(optimum.derivatives().shrinkage()),
              matrix -> Vectors.dot(unit, Dense.multiply(matrix, unit)) - matrix[rank][rank]);
      double[] byTheta = Dense.multiply(optimum.jacobian(), byPsi);
      return 1 / (1.0 / design.degreesOfFreedom() + Vectors.dot(byTheta, optimum.solve(byTheta)));
    }
  }
}

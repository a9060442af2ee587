package org.megmark.stats.mixed;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Estimate;

/**
 * Sandwich errors for a mixed model's coefficients, with people as the clusters. They hold when
 * groups differ in spread, which the model's own do not. Each person's term is raised by what the
 * fit takes from it, so that the variance is unbiased where the model is right. Degrees of freedom
 * are Satterthwaite's over the cells.
 *
 * @param whiten turns a contrast into coordinates in which the coefficients' covariance is σ² I
 * @param information [person]: their part of the identity matrix in those coordinates
 * @param scores [person]: X'W times their residuals, in those coordinates
 * @param cells each person's group, from 0
 */
record ClusterRobust(
    FixedEffects model,
    UnaryOperator<double[]> whiten,
    double[][][] information,
    double[][] scores,
    int[] cells)
    implements FixedEffects {

  @Override
  public Estimate estimate(double[] contrast) {
    double[] white = whiten.apply(contrast);
    int count = Arrays.stream(cells).max().orElse(0) + 1;
    double[] variances = new double[count];
    double[] weights = new double[count];
    double[] squaredWeights = new double[count];
    for (int person = 0; person < cells.length; person++) {
      double weight = 0;
      double taken = 0;
      for (int a = 0; a < white.length; a++) {
        double pull = Vectors.dot(information[person][a], white);
        weight += pull * white[a];
        taken += pull * pull;
      }
      double score = Vectors.dot(scores[person], white);
      variances[cells[person]] +=
          weight - taken > 1e-9 * weight ? score * score * weight / (weight - taken) : 0;
      weights[cells[person]] += weight;
      squaredWeights[cells[person]] += weight * weight;
    }
    double total = Vectors.sum(variances);
    double spread = 0;
    for (int cell = 0; cell < count; cell++) {
      double df = Math.max(1, weights[cell] * weights[cell] / squaredWeights[cell] - 1);
      spread += variances[cell] > 0 ? Math.pow(variances[cell] / total, 2) / df : 0;
    }
    return new Estimate(
        model.estimate(contrast).value(), Math.sqrt(total), spread > 0 ? 1 / spread : 1);
  }

  @Override
  public double[][] covariance(double[][] contrasts) {
    double[][] parts =
        Dense.mapRows(contrasts, contrast -> Dense.multiply(scores, whiten.apply(contrast)));
    return Dense.of(parts.length, parts.length, (a, b) -> Vectors.dot(parts[a], parts[b]));
  }
}

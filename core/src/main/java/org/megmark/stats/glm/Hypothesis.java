package org.megmark.stats.glm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Term;

/**
 * The null hypothesis that one term of a linear model, or its mean, is zero beside the covariates.
 *
 * @param effect null for the mean, which is taken at the covariates' means
 * @param cells each row's combination of the effect's categories, from 0; all 0 if it has none
 * @param contrasts [contrast][column of the effect], to be estimated
 */
@Internal
public record Hypothesis(
    DesignMatrix covariates,
    @Nullable Term effect,
    int[] cells,
    double[][] contrasts,
    Variance variance) {

  /** That the mean is zero, as for paired differences. It is tested by flipping signs. */
  public static Hypothesis ofMean(DesignMatrix covariates) {
    return new Hypothesis(
        covariates, null, new int[covariates.rows()], new double[][] {{1}}, Variance.UNEQUAL);
  }

  /** The number of columns that are tested. */
  public int width() {
    return effect == null ? 1 : effect.width();
  }

  /** The model of these rows; empty if a cell is too small or the effect cannot be estimated. */
  Optional<Projection> in(int[] rows) {
    int[] own = Arrays.stream(rows).map(row -> cells[row]).toArray();
    int[] sizes = new int[Arrays.stream(cells).max().orElse(0) + 1];
    Arrays.stream(own).forEach(cell -> sizes[cell]++);
    if (Arrays.stream(sizes).anyMatch(size -> size < variance.leastPerCell())) {
      return Optional.empty();
    }
    DesignMatrix nuisance = covariates.pick(rows);
    DesignMatrix full = effect == null ? nuisance : nuisance.with(List.of(effect.pick(rows)));
    int rank = full.rank();
    if (full.degreesOfFreedom() < 2 || (effect != null && rank != nuisance.rank() + width())) {
      return Optional.empty();
    }
    double[][] basis = full.basis().toArray(double[][]::new);
    double[][] weights = Arrays.copyOfRange(full.weights(), rank - width(), rank);
    if (effect == null) {
      basis[0] = basis[rank - 1];
      basis[rank - 1] = full.basis().get(0);
      weights[0] = Vectors.constant(rows.length, 1.0 / rows.length);
    }
    Projection projection = new Projection(basis, weights, own, this);
    return projection.isEstimable() ? Optional.of(projection) : Optional.empty();
  }
}

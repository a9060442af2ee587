package org.megmark.learn.stack;

import java.util.List;
import org.megmark.base.Internal;

/**
 * The settings of a stack's first layer.
 *
 * @param shrinkages the shares of shrinkage for covariance matrices, of which each input takes the
 *     one with the least leave-one-out error
 * @param rank the most dimensions of the common subspace
 * @param geometricMean whether tangent spaces touch the geometric mean, which takes several times
 *     as long to find, or the arithmetic mean of the matrices scaled to one trace
 * @param flooredSpread whether a tangent coordinate's standard deviation counts as at least the
 *     median one of its matrix
 * @param penaltyFloor the least ridge penalty, as a share of the features' summed variance. With
 *     about as many features as people, leave-one-out can by luck favour almost no penalty, and
 *     that fit is noise
 */
@Internal
public record StackSettings(
    List<Double> shrinkages,
    int rank,
    boolean geometricMean,
    boolean flooredSpread,
    double penaltyFloor) {
  public static final StackSettings DEFAULTS =
      new StackSettings(List.of(0.001, 0.01, 0.1, 0.5), 65, false, true, 0.1);

  /** One token shrinkage, at the geometric mean (Gaubert et al. 2025). */
  public static final StackSettings PAPER = new StackSettings(List.of(1e-5), 65, true, false, 0);
}

package org.megmark.learn.kernel;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.stats.resampling.Split;

/** Inner products among the training people, and of the test people with them. */
@Internal
public sealed interface Kernel permits DenseKernel, ThinKernel {
  /** The kernel of one value for each person: its outer product. */
  static Kernel of(double[] train, double[] test) {
    return new ThinKernel(new double[][] {train}, new double[][] {test});
  }

  /** The weighted sum of kernels; no weight is negative. */
  static Kernel sum(List<Kernel> kernels, double[] weights) {
    return kernels.stream().allMatch(ThinKernel.class::isInstance)
        ? ThinKernel.sum(kernels.stream().map(ThinKernel.class::cast).toList(), weights)
        : DenseKernel.sum(kernels.stream().map(Kernel::dense).toList(), weights);
  }

  /** A trace less a shift; 0 where all that is left is the rounding of a constant kernel. */
  static double shifted(double trace, double shift) {
    return trace - shift > 1e-10 * trace ? trace - shift : 0;
  }

  /** With every entry written out. */
  DenseKernel dense();

  /** The kernel of a split of the training people. */
  Kernel within(Split split);

  /** The sum of the diagonal, once the least training entry is taken from every entry. */
  double shiftedTrace();

  /** The largest test entry less the smallest. */
  double testRange();

  /** K v for the training people. */
  double[] trainTimes(double[] vector);

  /** K v for the test people. */
  double[] testTimes(double[] vector);

  /** Solves (K + ridge I) x = b among some of the training people, for each row b. */
  double[][] solve(int[] people, double ridge, double[][] rows);
}

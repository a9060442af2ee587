package org.megmark.stats;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/**
 * The Shapiro-Wilk test of normality, by the approximations of Royston (1992), Statistics and
 * Computing 2:117.
 */
@Internal
public final class ShapiroWilk {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private ShapiroWilk() {}

  /** The p-value; NaN for fewer than three values or for constant ones. */
  public static double p(double[] values) {
    int n = values.length;
    if (n < 3 || !(Vectors.variance(values) > 0)) {
      return Double.NaN;
    }
    double w =
        Math.min(
            1,
            Math.pow(Vectors.correlation(weights(n), Arrays.stream(values).sorted().toArray()), 2));
    if (n == 3) {
      return Math.max(0, 6 / Math.PI * (Math.asin(Math.sqrt(w)) - Math.PI / 3));
    }
    double y = Math.log(1 - w);
    if (n > 11) {
      double x = Math.log(n);
      return NORMAL.survivalProbability(
          (y - polynomial(x, -1.5861, -0.31082, -0.083751, 0.0038915))
              / Math.exp(polynomial(x, -0.4803, -0.082676, 0.0030302)));
    }
    double bound = polynomial(n, -2.273, 0.459);
    return y >= bound
        ? 0
        : NORMAL.survivalProbability(
            (-Math.log(bound - y) - polynomial(n, 0.544, -0.39978, 0.025054, -0.0006714))
                / Math.exp(polynomial(n, 1.3822, -0.77857, 0.062767, -0.0020322)));
  }

  /** Normal scores of unit length, whose outer one or two pairs are corrected. */
  private static double[] weights(int n) {
    double[] scores =
        IntStream.range(0, n)
            .mapToDouble(i -> NORMAL.inverseCumulativeProbability((i + 0.625) / (n + 0.25)))
            .toArray();
    double[] a = Vectors.scale(scores, 1 / Vectors.norm(scores));
    if (n == 3) {
      return a;
    }
    double u = 1 / Math.sqrt(n);
    double[] outer = {
      a[n - 1] + polynomial(u, 0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056),
      a[n - 2] + polynomial(u, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633)
    };
    int pairs = n > 5 ? 2 : 1;
    double[] corrected = Arrays.copyOf(outer, pairs);
    a =
        Vectors.scale(
            a,
            Math.sqrt(1 - 2 * Vectors.dot(corrected, corrected))
                / Vectors.norm(Arrays.copyOfRange(a, pairs, n - pairs)));
    for (int i = 0; i < pairs; i++) {
      a[i] = -outer[i];
      a[n - 1 - i] = outer[i];
    }
    return a;
  }

  private static double polynomial(double x, double... rising) {
    return new PolynomialFunction(rising).value(x);
  }
}

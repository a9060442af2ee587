package org.megmark.learn.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.base.Protocol;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.SplitScores;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Split;

/**
 * EasyMKL (Aiolli and Donini 2015) on the kernels of one split. It minimises a' ((1 - lambda) Y K Y
 * + lambda I) a, with a >= 0 summing to 1 in each class, on the kernels' sum; weights kernel m by
 * (Ya)' K_m (Ya); and solves again on the weighted sum.
 *
 * <p>Each training kernel is mapped to [0, 1] and scaled to trace n. Since Ya sums to zero the
 * map's shift cancels everywhere, and only the factor n / (trace - n x least entry) is applied. An
 * instance serves one thread.
 */
@Internal
public final class EasyMkl {
  /** 0.01, 0.05, 0.1 and so on to 1 (Vaghari et al. 2022). */
  public static final List<Double> LAMBDAS =
      IntStream.rangeClosed(0, 20).mapToObj(k -> Math.max(0.01, k / 20.0)).toList();

  private final List<Kernel> kernels;
  private final Classes classes;
  private final boolean[] isCase;
  private final Protocol protocol;
  private final double[] scales;
  private final Kernel summed;
  private double[] guess;

  /** Scores, and each kernel's weight; the weights sum to 1. */
  public record Fit(SplitScores scores, double[] weights) {}

  /** A lambda with each training person's score from the inner fold that left them out. */
  public record Tuned(double lambda, double[] heldOut) {}

  /**
   * Under the strict protocol, test kernels get the training kernels' factors and the threshold
   * lies midway between the classes. Under the paper's, each is mapped to [0, 1] by its own entries
   * and the threshold is zero.
   */
  public EasyMkl(List<Kernel> kernels, Classes classes, Protocol protocol) {
    this.kernels = kernels;
    this.classes = classes;
    isCase = classes.isCase();
    this.protocol = protocol;
    scales =
        kernels.stream()
            .mapToDouble(kernel -> isCase.length * reciprocal(kernel.shiftedTrace()))
            .toArray();
    summed = kernels.size() == 1 ? kernels.get(0) : Kernel.sum(kernels, scales);
    guess = MarginProblem.uniform(isCase);
  }

  /** Fits with a lambda above 0 and at most 1. */
  public Fit fit(double lambda) {
    boolean single = kernels.size() == 1;
    double[] b = solve(summed, single ? scales[0] : 1, lambda);
    guess = b;
    double[] weights = single ? new double[] {1} : weights(b);
    double[] factors = Vectors.of(weights.length, m -> weights[m] * scales[m]);
    return new Fit(
        scores(single ? b : solve(Kernel.sum(kernels, factors), 1, lambda), weights), weights);
  }

  /**
   * The lambda with the best balanced accuracy in splits of the training people; of equals, the
   * largest.
   */
  public Tuned tune(List<Double> lambdas, List<Split> inner) {
    double[][] heldOut = new double[lambdas.size()][isCase.length];
    for (Split split : inner) {
      EasyMkl part =
          new EasyMkl(
              kernels.stream().map(kernel -> kernel.within(split)).toList(),
              classes.pick(split.train()),
              protocol);
      // Falling, each solution is a good guess for the next.
      for (int k = lambdas.size() - 1; k >= 0; k--) {
        double[] scores = part.fit(lambdas.get(k)).scores().test();
        for (int i = 0; i < scores.length; i++) {
          heldOut[k][split.test()[i]] = scores[i];
        }
      }
    }
    double[] accuracies =
        Arrays.stream(heldOut)
            .mapToDouble(s -> Metrics.rates(s, isCase, 0).balancedAccuracy())
            .toArray();
    int best = 0;
    for (int k = 1; k < accuracies.length; k++) {
      best = accuracies[k] >= accuracies[best] - 1e-12 ? k : best;
    }
    return new Tuned(lambdas.get(best), heldOut[best]);
  }

  private double[] solve(Kernel kernel, double scale, double lambda) {
    double ridge = lambda / (1 - lambda) / scale;
    return Double.isInfinite(ridge)
        ? MarginProblem.uniform(isCase)
        : MarginProblem.solve(kernel, isCase, ridge, guess);
  }

  private double[] weights(double[] b) {
    double[] margins =
        Vectors.of(
            scales.length,
            m -> Math.max(0, scales[m] * Vectors.dot(b, kernels.get(m).trainTimes(b))));
    double total = Vectors.sum(margins);
    return Arrays.stream(margins)
        .map(margin -> total > 0 ? margin / total : 1.0 / margins.length)
        .toArray();
  }

  private SplitScores scores(double[] b, double[] weights) {
    boolean paper = protocol == Protocol.PAPER;
    double[] train = new double[b.length];
    List<double[]> parts = kernels.stream().map(kernel -> kernel.testTimes(b)).toList();
    double[] test = new double[parts.get(0).length];
    for (int m = 0; m < weights.length; m++) {
      Vectors.addTo(train, weights[m] * scales[m], kernels.get(m).trainTimes(b));
      Vectors.addTo(
          test,
          weights[m] * (paper ? reciprocal(kernels.get(m).testRange()) : scales[m]),
          parts.get(m));
    }
    double midway =
        paper
            ? 0
            : IntStream.range(0, b.length).mapToDouble(i -> Math.abs(b[i]) * train[i]).sum() / 2;
    Arrays.setAll(train, i -> train[i] - midway);
    Arrays.setAll(test, i -> test[i] - midway);
    return new SplitScores(train, test);
  }

  /** A kernel without spread counts for nothing. */
  private static double reciprocal(double spread) {
    return spread > 0 ? 1 / spread : 0;
  }
}

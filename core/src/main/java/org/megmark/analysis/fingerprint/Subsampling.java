package org.megmark.analysis.fingerprint;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/**
 * Accuracy and differentiability in random subsamples of growing size, with their 95% ranges over
 * the draws.
 */
@Internal
public record Subsampling(int[] sizes, Curve accuracy, Curve differentiability) {
  private static final int STEP = 5;

  /**
   * The mean and the median at each size, and the least-squares fit {@code plateau + amplitude
   * exp(-n / tau)} to the means.
   *
   * @param rSquared the share of the means' variance that the fit explains
   */
  public record Curve(
      double[] mean,
      double[] median,
      double[] low,
      double[] high,
      double plateau,
      double amplitude,
      double tau,
      double rSquared) {}

  /** Draws from two pools in proportion to their sizes, rounded half to even; one may be empty. */
  static Subsampling of(double[][] similarity, int[] controls, int[] cases, int draws, Seed seed) {
    int n = controls.length + cases.length;
    int[] sizes =
        IntStream.concat(
                IntStream.iterate(STEP, size -> size < n, size -> size + STEP), IntStream.of(n))
            .toArray();
    double[][] transposed = Dense.transpose(similarity);
    double[][] accuracy = new double[sizes.length][draws];
    double[][] differentiability = new double[sizes.length][draws];
    Parallel.forEach(
        draws,
        draw -> {
          Identification identification =
              new Identification(
                  similarity, transposed, order(controls, cases, seed.child(draw).draws()));
          for (int s = 0; s < sizes.length; s++) {
            identification.growTo(sizes[s]);
            for (int member = 0; member < sizes[s]; member++) {
              accuracy[s][draw] += identification.isCorrect(member) ? 1 : 0;
              differentiability[s][draw] += identification.differentiability(member);
            }
            accuracy[s][draw] /= sizes[s];
            differentiability[s][draw] /= sizes[s];
          }
        });
    return new Subsampling(sizes, curve(sizes, accuracy), curve(sizes, differentiability));
  }

  /** A random order in which every beginning holds its due share of controls. */
  static int[] order(int[] controls, int[] cases, Draws draws) {
    int[] ofControls = draws.permutation(controls.length);
    int[] ofCases = draws.permutation(cases.length);
    int[] order = new int[controls.length + cases.length];
    int taken = 0;
    for (int i = 0; i < order.length; i++) {
      boolean control = Math.rint((i + 1.0) * controls.length / order.length) > taken;
      order[i] = control ? controls[ofControls[taken++]] : cases[ofCases[i - taken]];
    }
    return order;
  }

  private static Curve curve(int[] sizes, double[][] draws) {
    double[] mean = Arrays.stream(draws).mapToDouble(Vectors::mean).toArray();
    double[] fit = exponential(sizes, mean);
    DoubleFunction<double[]> at =
        p -> Arrays.stream(draws).mapToDouble(values -> Vectors.quantile(values, p)).toArray();
    double r = Double.isNaN(fit[2]) ? Double.NaN : Vectors.correlation(decay(sizes, fit[2]), mean);
    return new Curve(
        mean, at.apply(0.5), at.apply(0.025), at.apply(0.975), fit[0], fit[1], fit[2], r * r);
  }

  /**
   * Plateau, amplitude and tau. The first two are linear, so only tau is searched, from 1 to the
   * largest size: a longer one would put the plateau where there are no data.
   */
  static double[] exponential(int[] sizes, double[] y) {
    if (sizes.length < 4) {
      return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
    if (Vectors.sd(y) < 1e-12) {
      return new double[] {y[0], 0, Double.NaN};
    }

    double tau =
        IntStream.rangeClosed(0, 1000)
            .mapToObj(i -> Math.pow(sizes[sizes.length - 1], i / 1000.0))
            .max(Comparator.comparingDouble(t -> Math.abs(Vectors.correlation(decay(sizes, t), y))))
            .orElseThrow();
    double[] x = decay(sizes, tau);
    double amplitude = Vectors.correlation(x, y) * Vectors.sd(y) / Vectors.sd(x);
    return new double[] {Vectors.mean(y) - amplitude * Vectors.mean(x), amplitude, tau};
  }

  private static double[] decay(int[] sizes, double tau) {
    return Arrays.stream(sizes).mapToDouble(n -> Math.exp(-n / tau)).toArray();
  }
}

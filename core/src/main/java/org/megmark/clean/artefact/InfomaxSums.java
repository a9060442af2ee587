package org.megmark.clean.artefact;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;

/**
 * The means over the samples that {@link Picard} needs, in one pass through blocks that stay in the
 * processor's cache. The blocks and the order of their sums do not depend on the number of threads.
 */
final class InfomaxSums implements AutoCloseable {
  private static final int BLOCK = 256;
  private static final int PARTS = 4;

  /** Beyond this, tanh is 1 to the last bit. */
  private static final double SATURATED = 20;

  private final int size;
  private final int samples;
  private final List<Part> parts;

  /**
   * Matrices are row-major.
   *
   * @param contrast E[sum of log cosh y]
   * @param gradient E[tanh(y) y'] - I
   * @param curvature E[tanh'(y_i) y_j^2]; empty unless it was asked for
   */
  record Moments(double contrast, double[] gradient, double[] curvature) {}

  InfomaxSums(double[][] data) {
    size = data.length;
    samples = data[0].length;
    int blocks = (samples + BLOCK - 1) / BLOCK;
    parts = Indices.map(PARTS, p -> new Part(data, p * blocks / PARTS, (p + 1) * blocks / PARTS));
  }

  Moments at(double[] unmixing, boolean withCurvature) {
    List<Moments> sums;
    try (Matrix weights = Matrix.of(size, size, unmixing)) {
      sums = Parallel.map(PARTS, p -> parts.get(p).sum(weights, withCurvature));
    }
    double contrast = 0;
    double[] gradient = new double[size * size];
    double[] curvature = new double[withCurvature ? size * size : 0];
    for (Moments sum : sums) {
      contrast += sum.contrast() / samples;
      Vectors.addTo(gradient, 1.0 / samples, sum.gradient());
      Vectors.addTo(curvature, 1.0 / samples, sum.curvature());
    }
    for (int i = 0; i < size; i++) {
      gradient[i * size + i]--;
    }
    return new Moments(contrast, gradient, curvature);
  }

  @Override
  public void close() {
    parts.forEach(Part::close);
  }

  /**
   * Writes tanh y, and gives the sum of log cosh y = |y| - log(1 + |tanh y|). The exponential is a
   * Taylor polynomial squared seven times, good to 1e-13 in tanh. The loops are short and call no
   * library, so that the compiler turns them into vector instructions.
   */
  static double score(double[] y, double[] tanh) {
    for (int t = 0; t < y.length; t++) {
      tanh[t] = Math.min(Math.abs(y[t]), SATURATED) * (1.0 / 64);
    }
    for (int t = 0; t < y.length; t++) {
      double x = tanh[t];
      tanh[t] =
          1
              + x
                  * (1
                      + x
                          * (0.5
                              + x
                                  * (1.0 / 6
                                      + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720))))));
    }
    for (int t = 0; t < y.length; t++) {
      double power = tanh[t] * tanh[t];
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      tanh[t] = power * power;
    }
    for (int t = 0; t < y.length; t++) {
      tanh[t] = y[t] * (tanh[t] - 1) / ((Math.abs(y[t]) + Double.MIN_NORMAL) * (tanh[t] + 1));
    }
    double sum = 0;
    for (int from = 0; from < y.length; from += BLOCK) {
      sum += logCosh(y, tanh, from);
    }
    return sum;
  }

  /** One logarithm serves a block, whose product of factors up to 2 cannot overflow. */
  private static double logCosh(double[] y, double[] tanh, int from) {
    double even = 0;
    double odd = 0;
    double first = 1;
    double second = 1;
    for (int t = from; t < from + BLOCK; t += 4) {
      even += Math.abs(y[t]) + Math.abs(y[t + 2]);
      odd += Math.abs(y[t + 1]) + Math.abs(y[t + 3]);
      first *= (1 + Math.abs(tanh[t])) * (1 + Math.abs(tanh[t + 2]));
      second *= (1 + Math.abs(tanh[t + 1])) * (1 + Math.abs(tanh[t + 3]));
    }
    return even + odd - StrictMath.log(first * second);
  }

  /** Some blocks, and the room to work on one. Zeros fill the last, and add nothing to any sum. */
  private final class Part implements AutoCloseable {
    private final List<Matrix> blocks = new ArrayList<>();
    private final Matrix sources = Matrix.zeros(size, BLOCK);
    private final Matrix scores = Matrix.zeros(size, BLOCK);
    private final Matrix gradient = Matrix.zeros(size, size);
    private final Matrix curvature = Matrix.zeros(size, size);
    private final double[] y = new double[size * BLOCK];
    private final double[] tanh = new double[size * BLOCK];

    Part(double[][] data, int first, int end) {
      for (int from = first * BLOCK; from < end * BLOCK; from += BLOCK) {
        Matrix block = Matrix.zeros(size, BLOCK);
        for (int i = 0; i < size; i++) {
          block.write(i, 0, data[i], from, Math.min(BLOCK, samples - from));
        }
        blocks.add(block);
      }
    }

    Moments sum(Matrix unmixing, boolean withCurvature) {
      double contrast = 0;
      for (int b = 0; b < blocks.size(); b++) {
        double earlier = b == 0 ? 0 : 1;
        Blas.gemm(1, unmixing, false, blocks.get(b), false, 0, sources);
        for (int i = 0; i < size; i++) {
          sources.read(i, 0, y, i * BLOCK, BLOCK);
        }
        contrast += score(y, tanh);
        scores.setAll(tanh);
        Blas.gemm(1, scores, false, sources, true, earlier, gradient);
        if (withCurvature) {
          square(y, tanh);
          sources.setAll(y);
          scores.setAll(tanh);
          Blas.gemm(1, scores, false, sources, true, earlier, curvature);
        }
      }
      return new Moments(
          contrast, gradient.toFlat(), withCurvature ? curvature.toFlat() : new double[0]);
    }

    @Override
    public void close() {
      Stream.concat(blocks.stream(), Stream.of(sources, scores, gradient, curvature))
          .forEach(Matrix::close);
    }
  }

  /** To y^2 and tanh' y, in place. */
  private static void square(double[] y, double[] tanh) {
    for (int t = 0; t < y.length; t++) {
      y[t] *= y[t];
    }
    for (int t = 0; t < y.length; t++) {
      tanh[t] = 1 - tanh[t] * tanh[t];
    }
  }
}

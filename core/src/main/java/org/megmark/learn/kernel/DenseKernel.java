package org.megmark.learn.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.learn.prepare.FeatureMoments;
import org.megmark.learn.prepare.Scaler;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Lapack;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Split;

/**
 * A kernel with every entry written out.
 *
 * @param train [training person][training person]
 * @param test [test person][training person]
 */
@Internal
public record DenseKernel(double[][] train, double[][] test) implements Kernel {
  private static final int COLUMNS_AT_ONCE = 1024;

  /** The linear kernel of features, [person][feature], each side scaled in its own way. */
  public static DenseKernel of(
      double[][] train, Scaler trainScaler, double[][] test, Scaler testScaler) {
    return of(train, trainScaler, test, testScaler, new int[train.length + test.length]);
  }

  /** The same, with the site of each training person and then of each test person. */
  public static DenseKernel of(
      double[][] train, Scaler trainScaler, double[][] test, Scaler testScaler, int[] site) {
    int width = train[0].length;
    double[] run = new double[Math.min(width, COLUMNS_AT_ONCE)];
    try (Matrix block = Matrix.zeros(train.length + test.length, run.length);
        Matrix inner = Matrix.zeros(train.length, train.length);
        Matrix cross = Matrix.zeros(test.length, train.length)) {
      for (int from = 0; from < width; from += run.length) {
        int count = Math.min(run.length, width - from);
        for (int i = 0; i < block.rows(); i++) {
          boolean trains = i < train.length;
          (trains ? trainScaler : testScaler)
              .apply(trains ? train[i] : test[i - train.length], site[i], from, run, count);
          block.write(i, 0, run, 0, count);
        }
        Matrix known = block.view(0, 0, train.length, count);
        Blas.syrk(1, known, false, 1, inner);
        if (test.length > 0) {
          Blas.gemm(
              1, block.view(train.length, 0, test.length, count), false, known, true, 1, cross);
        }
      }
      double[][] square = inner.toArray();
      for (int i = 0; i < square.length; i++) {
        for (int j = 0; j < i; j++) {
          square[j][i] = square[i][j];
        }
      }
      return new DenseKernel(square, cross.toArray());
    }
  }

  /**
   * The kernel of the same features less their training mean, scaled to a trace.
   *
   * @param testApart whether the test people lose their own mean instead
   */
  public DenseKernel centred(double trace, boolean testApart) {
    double[] means = columnMeans(train);
    double[][] inner = centre(train, means);
    double found = IntStream.range(0, inner.length).mapToDouble(i -> inner[i][i]).sum();
    return sum(
        List.of(new DenseKernel(inner, centre(test, testApart ? columnMeans(test) : means))),
        new double[] {found > 0 ? trace / found : 0});
  }

  /** Scores on the leading principal components that hold this share of the training variance. */
  public SplitFeatures components(double share) {
    Dense.Eigen eigen = Dense.eigen(train);
    double[] values = eigen.values();
    double total = Vectors.sum(values);
    List<double[]> axes = new ArrayList<>();
    double held = 0;
    for (int k = 0; k < values.length && held < share * total && values[k] > 1e-10 * total; k++) {
      held += values[k];
      // The sign of an eigenvector is arbitrary, and would let rounding change a learner's draws.
      double skew = Arrays.stream(eigen.vectors()[k]).map(v -> v * v * v).sum();
      axes.add(Vectors.scale(eigen.vectors()[k], (skew < 0 ? -1 : 1) / Math.sqrt(values[k])));
    }
    double[][] rows = axes.isEmpty() ? new double[1][train.length] : axes.toArray(double[][]::new);
    return new SplitFeatures(
        Dense.multiply(train, false, rows, true), Dense.multiply(test, false, rows, true));
  }

  @Override
  public DenseKernel dense() {
    return this;
  }

  @Override
  public DenseKernel within(Split split) {
    return new DenseKernel(block(split.train(), split.train()), block(split.test(), split.train()));
  }

  @Override
  public double shiftedTrace() {
    double trace = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < train.length; i++) {
      double[] row = train[i];
      trace += row[i];
      for (int j = 0; j <= i; j++) {
        if (row[j] < least) {
          least = row[j];
        }
      }
    }
    return Kernel.shifted(trace, train.length * least);
  }

  @Override
  public double testRange() {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double[] row : test) {
      for (double value : row) {
        if (value < least) {
          least = value;
        }
        if (value > most) {
          most = value;
        }
      }
    }
    return most - least;
  }

  @Override
  public double[] trainTimes(double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < vector.length; i++) {
      if (vector[i] != 0) {
        Vectors.addTo(product, vector[i], train[i]);
      }
    }
    return product;
  }

  @Override
  public double[] testTimes(double[] vector) {
    return Dense.multiply(test, vector);
  }

  @Override
  public double[][] solve(int[] people, double ridge, double[][] rows) {
    double[] run = new double[people.length];
    try (Matrix factor = Matrix.zeros(people.length, people.length);
        Matrix x = Matrix.of(rows)) {
      for (int i = 0; i < people.length; i++) {
        double[] row = train[people[i]];
        for (int j = 0; j <= i; j++) {
          run[j] = row[people[j]];
        }
        run[i] += ridge;
        factor.write(i, 0, run, 0, i + 1);
      }
      if (!Lapack.cholesky(factor)) {
        throw new ArithmeticException("the kernel is not positive semi-definite");
      }
      Lapack.solveCholesky(factor, x);
      return x.toArray();
    }
  }

  static DenseKernel sum(List<DenseKernel> kernels, double[] weights) {
    int n = kernels.get(0).train.length;
    DenseKernel sum = new DenseKernel(new double[n][n], new double[kernels.get(0).test.length][n]);
    for (int m = 0; m < weights.length; m++) {
      for (int i = 0; i < n; i++) {
        Vectors.addTo(sum.train[i], weights[m], kernels.get(m).train[i]);
      }
      for (int i = 0; i < sum.test.length; i++) {
        Vectors.addTo(sum.test[i], weights[m], kernels.get(m).test[i]);
      }
    }
    return sum;
  }

  private double[][] block(int[] rows, int[] columns) {
    double[][] block = new double[rows.length][columns.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        block[i][j] = train[rows[i]][columns[j]];
      }
    }
    return block;
  }

  private static double[] columnMeans(double[][] rows) {
    return FeatureMoments.of(rows, rows[0].length).means();
  }

  private static double[][] centre(double[][] rows, double[] means) {
    double[][] centred = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i].clone();
      Vectors.addTo(row, -1, means);
      centred[i] = Vectors.centered(row);
    }
    return centred;
  }
}

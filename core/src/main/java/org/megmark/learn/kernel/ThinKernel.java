package org.megmark.learn.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Split;

/**
 * The linear kernel of a few features, kept as the features, [feature][person]. Its systems are
 * solved by Woodbury's identity in as many dimensions as there are features.
 */
record ThinKernel(double[][] train, double[][] test) implements Kernel {
  static ThinKernel sum(List<ThinKernel> kernels, double[] weights) {
    List<double[]> train = new ArrayList<>();
    List<double[]> test = new ArrayList<>();
    for (int m = 0; m < weights.length; m++) {
      ThinKernel kernel = kernels.get(m);
      for (int k = 0; k < kernel.train.length; k++) {
        train.add(Vectors.scale(kernel.train[k], Math.sqrt(weights[m])));
        test.add(Vectors.scale(kernel.test[k], Math.sqrt(weights[m])));
      }
    }
    return new ThinKernel(train.toArray(double[][]::new), test.toArray(double[][]::new));
  }

  @Override
  public DenseKernel dense() {
    return new SplitFeatures(Dense.transpose(train), Dense.transpose(test)).kernel();
  }

  @Override
  public Kernel within(Split split) {
    return new ThinKernel(pick(split.train()), pick(split.test()));
  }

  @Override
  public double shiftedTrace() {
    return train.length > 1
        ? dense().shiftedTrace()
        : Kernel.shifted(Vectors.dot(train[0], train[0]), train[0].length * corners(train[0])[0]);
  }

  @Override
  public double testRange() {
    if (train.length > 1) {
      return dense().testRange();
    }
    double[] corners = corners(test[0]);
    return corners[3] - corners[0];
  }

  @Override
  public double[] trainTimes(double[] vector) {
    return combine(train, Dense.multiply(train, vector));
  }

  @Override
  public double[] testTimes(double[] vector) {
    return combine(test, Dense.multiply(train, vector));
  }

  @Override
  public double[][] solve(int[] people, double ridge, double[][] rows) {
    double[][] features = pick(people);
    double[][] inner = new double[features.length][];
    for (int k = 0; k < features.length; k++) {
      inner[k] = Dense.multiply(features, features[k]);
      inner[k][k] += ridge;
    }
    double[][] inverse = Dense.invertPositive(inner).orElseThrow();
    double[][] solved = new double[rows.length][];
    for (int r = 0; r < rows.length; r++) {
      solved[r] = Vectors.scale(rows[r], 1 / ridge);
      Vectors.addTo(
          solved[r],
          -1 / ridge,
          combine(features, Dense.multiply(inverse, Dense.multiply(features, rows[r]))));
    }
    return solved;
  }

  /** The products of the extremes of these values and of the training values, rising. */
  private double[] corners(double[] values) {
    DoubleSummaryStatistics a = Arrays.stream(values).summaryStatistics();
    DoubleSummaryStatistics b = Arrays.stream(train[0]).summaryStatistics();
    double[] corners = {
      a.getMin() * b.getMin(),
      a.getMin() * b.getMax(),
      a.getMax() * b.getMin(),
      a.getMax() * b.getMax()
    };
    Arrays.sort(corners);
    return corners;
  }

  private double[][] pick(int[] people) {
    return Arrays.stream(train)
        .map(feature -> Vectors.pick(feature, people))
        .toArray(double[][]::new);
  }

  private static double[] combine(double[][] features, double[] weights) {
    double[] sum = new double[features[0].length];
    for (int k = 0; k < weights.length; k++) {
      Vectors.addTo(sum, weights[k], features[k]);
    }
    return sum;
  }
}

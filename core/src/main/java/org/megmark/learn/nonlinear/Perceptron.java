package org.megmark.learn.nonlinear;

import java.util.Arrays;
import org.megmark.base.Internal;
import org.megmark.learn.kernel.SplitFeatures;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.validation.SplitScores;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/**
 * A neural network with one hidden layer of tanh units, trained on the log loss with weight decay
 * by full-batch Adam (Kingma and Ba 2015).
 */
@Internal
public final class Perceptron {
  /** The number of hidden units. */
  public static final int UNITS = 16;

  private static final int STEPS = 100;
  private static final double RATE = 0.02;

  /** The penalty on the summed loss: a standard normal prior on every weight. */
  private static final double DECAY = 1;

  private final int width;

  /** A row for each hidden unit: its input weights, its bias, and its output weight. */
  private final double[][] units = new double[UNITS][];

  private Perceptron(int width, Draws draws) {
    this.width = width;
    Arrays.setAll(units, u -> Vectors.scale(draws.normals(width + 2), 0.3));
  }

  /** The log odds of each person. Features are scaled together to a mean squared length of 1. */
  public static SplitScores scores(SplitFeatures points, boolean[] isCase, Seed seed) {
    double length =
        Math.sqrt(
            Arrays.stream(points.train()).mapToDouble(row -> Vectors.dot(row, row)).sum()
                / isCase.length);
    Perceptron network = new Perceptron(points.train()[0].length, seed.draws());
    try (Matrix train = network.inputs(points.train(), length);
        Matrix test = network.inputs(points.test(), length)) {
      network.train(train, isCase);
      return new SplitScores(
          network.logOdds(network.hidden(train)), network.logOdds(network.hidden(test)));
    }
  }

  /** Each row ends in a 1 for the bias and a 0 for the output weight. */
  private Matrix inputs(double[][] rows, double length) {
    Matrix inputs = Matrix.zeros(rows.length, width + 2);
    for (int i = 0; i < rows.length; i++) {
      inputs.write(i, 0, Vectors.scale(rows[i], length > 0 ? 1 / length : 0), 0, width);
      inputs.set(i, width, 1);
    }
    return inputs;
  }

  private void train(Matrix inputs, boolean[] isCase) {
    double[][] first = new double[UNITS][width + 2];
    double[][] second = new double[UNITS][width + 2];
    for (int step = 1; step <= STEPS; step++) {
      double[][] gradient = gradient(inputs, isCase);
      double rate = RATE * Math.sqrt(1 - Math.pow(0.999, step)) / (1 - Math.pow(0.9, step));
      for (int u = 0; u < UNITS; u++) {
        for (int j = 0; j < width + 2; j++) {
          double slope = gradient[u][j] + DECAY * units[u][j];
          first[u][j] = 0.9 * first[u][j] + 0.1 * slope;
          second[u][j] = 0.999 * second[u][j] + 0.001 * slope * slope;
          units[u][j] -= rate * first[u][j] / (Math.sqrt(second[u][j]) + 1e-8);
        }
      }
    }
  }

  private double[][] gradient(Matrix inputs, boolean[] isCase) {
    double[][] hidden = hidden(inputs);
    double[] errors = logOdds(hidden);
    Arrays.setAll(errors, i -> Logistic.expit(errors[i]) - (isCase[i] ? 1 : 0));
    double[][] back = new double[UNITS][errors.length];
    for (int u = 0; u < UNITS; u++) {
      for (int i = 0; i < errors.length; i++) {
        back[u][i] = errors[i] * units[u][width + 1] * (1 - hidden[u][i] * hidden[u][i]);
      }
    }
    try (Matrix deltas = Matrix.of(back);
        Matrix product = Blas.multiply(deltas, inputs)) {
      double[][] gradient = product.toArray();
      for (int u = 0; u < UNITS; u++) {
        gradient[u][width + 1] = Vectors.dot(errors, hidden[u]);
      }
      return gradient;
    }
  }

  /** [unit][person]. */
  private double[][] hidden(Matrix inputs) {
    try (Matrix weights = Matrix.of(units);
        Matrix sums = Blas.multiply(weights, false, inputs, true)) {
      double[][] hidden = sums.toArray();
      for (double[] row : hidden) {
        // This is tanh; Math.tanh is several times slower.
        Arrays.setAll(row, i -> 2 * Logistic.expit(2 * row[i]) - 1);
      }
      return hidden;
    }
  }

  private double[] logOdds(double[][] hidden) {
    double[] logOdds = new double[hidden[0].length];
    for (int u = 0; u < UNITS; u++) {
      Vectors.addTo(logOdds, units[u][width + 1], hidden[u]);
    }
    return logOdds;
  }
}

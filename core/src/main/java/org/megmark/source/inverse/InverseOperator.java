package org.megmark.source.inverse;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;
import org.megmark.source.Covariance;
import org.megmark.source.SourceWeights;
import org.megmark.source.forward.HeadModel;

/**
 * An inverse operator K = M W: a whitener W, and for each source a few rows M over its components.
 * A source's power under a sensor cross-spectrum S is trace(K S K'), so no time series is formed.
 */
@Internal
public final class InverseOperator implements AutoCloseable {
  /** Sources in one piece of work. */
  private static final int BLOCK = 256;

  private final int sources;
  private final int rowsPerSource;
  private final double[][] whitener;
  private final Matrix rows;

  /** A kernel of zeros, for an inverse operator to fill. */
  public InverseOperator(int sources, int rowsPerSource, double[][] whitener) {
    this.sources = sources;
    this.rowsPerSource = rowsPerSource;
    this.whitener = whitener;
    rows = Matrix.zeros(sources * rowsPerSource, whitener.length);
  }

  /**
   * A start for operators with free orientations: each source's rows are its three whitened lead
   * fields.
   */
  static InverseOperator ofLeadField(HeadModel head, double[][] toSensors, double[][] whitener) {
    InverseOperator kernel = new InverseOperator(head.sources().size(), 3, whitener);
    try (Matrix whiten = Matrix.of(Dense.multiply(whitener, toSensors))) {
      kernel.forBlocks(
          block -> {
            try (Matrix lead = head.leadField(block.from(), block.to())) {
              Blas.gemm(1, lead, true, whiten, true, 0, kernel.rows(block));
            }
          });
    }
    return kernel;
  }

  public int rowsPerSource() {
    return rowsPerSource;
  }

  /** A covariance of the sensors as that of the whitener's components. */
  public double[][] whitened(double[][] covariance) {
    return Covariance.mapped(whitener, covariance);
  }

  /** Another kernel on the same whitener, from each of its sources' rows. The caller closes it. */
  public InverseOperator withSources(List<double[][]> others) {
    InverseOperator kernel = new InverseOperator(others.size(), rowsPerSource, whitener);
    IntStream.range(0, others.size()).forEach(source -> kernel.set(source, others.get(source)));
    return kernel;
  }

  /** Works on the sources in parallel, a block at a time. */
  void forBlocks(Consumer<Span> work) {
    Spans.forPieces(sources, BLOCK, work);
  }

  List<Span> blocks() {
    return Spans.pieces(new Span(0, sources), BLOCK);
  }

  /** A view of some sources' rows of M. */
  Matrix rows(Span block) {
    return rows.view(
        block.from() * rowsPerSource, 0, block.length() * rowsPerSource, rows.columns());
  }

  /** A view of all of M. */
  public Matrix rows() {
    return rows(new Span(0, sources));
  }

  /** A copy of one source's rows of M. */
  public double[][] get(int source) {
    return rows(new Span(source, source + 1)).toArray();
  }

  public void set(int source, double[][] values) {
    for (int k = 0; k < rowsPerSource; k++) {
      rows.setRow(source * rowsPerSource + k, values[k]);
    }
  }

  /** Every source's power under one cross-spectrum. */
  public double[] power(double[][] crossSpectrum) {
    double[] power = new double[sources];

    try (Matrix whitened = Matrix.of(whitened(crossSpectrum))) {
      forBlocks(
          block -> {
            Matrix part = rows(block);
            try (Matrix product = Blas.multiply(part, whitened)) {
              for (int row = 0; row < part.rows(); row++) {
                power[block.from() + row / rowsPerSource] +=
                    Vectors.dot(part.row(row), product.row(row));
              }
            }
          });
    }
    return power;
  }

  /**
   * Weighted sums of the sources' powers, as [sum][cross-spectrum]. Each sum folds into one sensor
   * matrix first, so the cost hardly grows with the number of cross-spectra.
   */
  public double[][] power(List<SourceWeights> sums, double[][][] crossSpectra) {
    int n = whitener[0].length;
    try (Matrix forms = Matrix.zeros(sums.size(), n * (n + 1) / 2);
        Matrix spectra = Matrix.zeros(crossSpectra.length, forms.columns());
        Matrix toSensors = Matrix.of(whitener)) {
      Parallel.forEach(sums.size(), i -> forms.setRow(i, packed(form(sums.get(i), toSensors), 2)));
      Parallel.forEach(crossSpectra.length, k -> spectra.setRow(k, packed(crossSpectra[k], 1)));
      try (Matrix power = Blas.multiply(forms, false, spectra, true)) {
        return power.toArray();
      }
    }
  }

  /**
   * For each sum of sources, the weights on the sensors that give its first principal component,
   * over all its sources and orientations, under a covariance. With F the sum of weight K' K and C
   * = Q Q, these are F Q u / sqrt(s), where u and s are the first eigenvector and eigenvalue of Q F
   * Q.
   */
  public double[][] firstComponents(List<SourceWeights> sums, double[][] covariance) {
    double[][] root = Dense.eigen(covariance).map(value -> Math.sqrt(Math.max(0, value)));
    try (Matrix toSensors = Matrix.of(whitener)) {
      return Parallel.map(
              sums.size(),
              i -> {
                double[][] lower = form(sums.get(i), toSensors);
                double[][] form =
                    Dense.of(
                        lower.length, lower.length, (r, c) -> r >= c ? lower[r][c] : lower[c][r]);
                Dense.Eigen eigen = Dense.eigen(Covariance.mapped(root, form));
                return Vectors.scale(
                    Dense.multiply(form, Dense.multiply(root, eigen.vectors()[0])),
                    1 / Math.sqrt(eigen.values()[0]));
              })
          .toArray(double[][]::new);
    }
  }

  @Override
  public void close() {
    rows.close();
  }

  /** The lower triangle of the sum of weight K' K. */
  private double[][] form(SourceWeights sum, Matrix toSensors) {
    try (Matrix members = Matrix.zeros(sum.sources().length * rowsPerSource, rows.columns());
        Matrix form = Matrix.zeros(toSensors.columns(), toSensors.columns())) {
      for (int i = 0; i < members.rows(); i++) {
        int member = i / rowsPerSource;
        double[] row = rows.row(sum.sources()[member] * rowsPerSource + i % rowsPerSource);
        members.setRow(i, Vectors.scale(row, Math.sqrt(sum.weights()[member])));
      }
      try (Matrix onSensors = Blas.multiply(members, toSensors)) {
        Blas.syrk(1, onSensors, true, 0, form);
      }
      return form.toArray();
    }
  }

  private static double[] packed(double[][] lower, double offDiagonal) {
    double[] packed = new double[lower.length * (lower.length + 1) / 2];
    int at = 0;
    for (int i = 0; i < lower.length; i++) {
      for (int j = 0; j < i; j++) {
        packed[at++] = offDiagonal * lower[i][j];
      }
      packed[at++] = lower[i][i];
    }
    return packed;
  }
}

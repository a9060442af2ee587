package org.megmark.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.openblas.global.openblas;

/**
 * All pairwise affine-invariant distances, from one Cholesky factor for each matrix. With A = L L'
 * and B = M M', A^-1 B has the eigenvalues of H' H for the triangular H = L^-1 M.
 */
final class SpdDistances {
  /** LAPACK sees a lower triangle by rows as an upper one by columns. */
  private static final int LAYOUT = openblas.LAPACK_COL_MAJOR;

  private static final byte UPPER = 'U';

  /** A batch of larger matrices outgrows the caches, so LAPACK takes those one by one. */
  private static final int LARGEST_BATCHED = 104;

  private static final int PANEL = 24;

  private final int n;
  private final Matrix factors;
  private final Matrix inverses;

  /** The mean logarithm of each matrix's eigenvalues. */
  private final double[] meanLogs;

  private final double[][] squared;

  private record Pair(int first, int second) {}

  private SpdDistances(int count, Matrix factors, Matrix inverses) {
    this.factors = factors;
    this.inverses = inverses;
    n = factors.columns();
    meanLogs = new double[count];
    squared = new double[count][count];
  }

  static double[][] squared(List<double[][]> matrices) {
    int count = matrices.size();
    int n = matrices.get(0).length;
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      for (int j = i + 1; j < count; j++) {
        pairs.add(new Pair(i, j));
      }
    }
    try (Matrix factors = Matrix.zeros(count * n, n);
        Matrix inverses = Matrix.zeros(count * n, n)) {
      SpdDistances distances = new SpdDistances(count, factors, inverses);
      Parallel.forEach(count, i -> distances.factor(i, matrices.get(i)));
      // No pair affects another, so the bits do not depend on how they are shared out.
      int batches = (pairs.size() + Tridiagonals.LANES - 1) / Tridiagonals.LANES;
      int each = Tridiagonals.LANES * (1 + batches / (4 * Parallel.threads()));
      Parallel.forEach(
          (pairs.size() + each - 1) / each,
          i -> distances.fill(pairs.subList(i * each, Math.min(pairs.size(), (i + 1) * each))));
      return distances.squared;
    }
  }

  private void factor(int i, double[][] matrix) {
    Matrix lower = factors.view(i * n, 0, n, n);
    for (int row = 0; row < n; row++) {
      lower.write(row, 0, matrix[row], 0, row + 1);
    }
    if (!Lapack.cholesky(lower)) {
      throw new ArithmeticException("the matrix is not positive definite");
    }
    meanLogs[i] = 2 * IntStream.range(0, n).mapToDouble(k -> Math.log(lower.get(k, k))).sum() / n;
    Matrix inverse = inverses.view(i * n, 0, n, n);
    inverse.buffer().put(0, lower.buffer(), 0, n * n);
    Lapack.check(
        "dtrtri", openblas.LAPACKE_dtrtri(LAYOUT, UPPER, (byte) 'N', n, inverse.pointer(), n));
  }

  private void fill(List<Pair> pairs) {
    try (Matrix work = Matrix.zeros(n, n)) {
      if (n > LARGEST_BATCHED) {
        for (Pair pair : pairs) {
          quotient(pair, work);
          double[] logs = Arrays.stream(Lapack.eigen(work, false)).map(Math::log).toArray();
          put(pair, Vectors.dot(logs, logs));
        }
        return;
      }
      Tridiagonals batch = new Tridiagonals(n);
      for (int from = 0; from < pairs.size(); from += Tridiagonals.LANES) {
        fill(pairs.subList(from, Math.min(pairs.size(), from + Tridiagonals.LANES)), batch, work);
      }
    }
  }

  private void fill(List<Pair> pairs, Tridiagonals batch, Matrix work) {
    double[] values = new double[n * n];
    for (int lane = 0; lane < pairs.size(); lane++) {
      quotient(pairs.get(lane), work);
      work.buffer().get(0, values);
      batch.set(lane, values, Math.exp(-meanLog(pairs.get(lane))));
    }
    batch.reduce(pairs.size());
    LogSpectrum spectrum = new LogSpectrum();
    for (int lane = 0; lane < pairs.size(); lane++) {
      double meanLog = meanLog(pairs.get(lane));
      put(pairs.get(lane), spectrum.sumOfSquares(batch, lane) + n * meanLog * meanLog);
    }
  }

  /** Writes the lower triangle of H' H. */
  private void quotient(Pair pair, Matrix h) {
    h.buffer().put(0, factors.buffer(), pair.second() * n * n, n * n);
    // Columns from k on are zero above row k, so they need only the lower right of L^-1.
    for (int k = 0; k < n; k += PANEL) {
      openblas.cblas_dtrmm(
          openblas.CblasRowMajor,
          openblas.CblasLeft,
          openblas.CblasLower,
          openblas.CblasNoTrans,
          openblas.CblasNonUnit,
          n - k,
          Math.min(PANEL, n - k),
          1,
          inverses.view(pair.first() * n + k, k, n - k, n - k).pointer(),
          n,
          h.view(k, k, n - k, n - k).pointer(),
          n);
    }
    Lapack.check("dlauum", openblas.LAPACKE_dlauum_work(LAYOUT, UPPER, n, h.pointer(), n));
  }

  private double meanLog(Pair pair) {
    return meanLogs[pair.second()] - meanLogs[pair.first()];
  }

  private void put(Pair pair, double value) {
    squared[pair.first()][pair.second()] = value;
    squared[pair.second()][pair.first()] = value;
  }
}

package org.megmark.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockLuTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 256, 257, 900})
  void rowsTimesTheMatrixGiveBackTheRightHandSidesAtAnyThreadCount(int size) {
    Draws draws = new Seed(size).draws();
    double[][] a =
        Dense.of(size, size, (i, j) -> (i == j ? 1 : 0) + 0.5 * draws.normal() / Math.sqrt(size));
    double[][] b = Dense.rows(3, row -> draws.normals(size));
    int threads = Parallel.threads();
    try {
      Parallel.setThreads(1);
      double[][] x = solve(a, b);
      assertThat(NdArray.of(Dense.multiply(x, a)).values())
          .containsExactly(NdArray.of(b).values(), within(1e-11));
      Parallel.setThreads(3);
      assertThat(solve(a, b)).isDeepEqualTo(x);
    } finally {
      Parallel.setThreads(threads);
    }
  }

  private static double[][] solve(double[][] a, double[][] b) {
    try (BlockLu factors = new BlockLu(Matrix.of(a));
        Matrix rows = Matrix.of(b)) {
      factors.solveRows(rows);
      return rows.toArray();
    }
  }
}

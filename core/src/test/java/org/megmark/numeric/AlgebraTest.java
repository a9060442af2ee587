package org.megmark.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AlgebraTest {
  private static double[][] random(int rows, int columns) {
    return NdArray.wrap(new Seed(rows).draws().normals(rows * columns), rows, columns).toRows();
  }

  private static void assertClose(double[][] actual, double[][] expected) {
    assertThat(NdArray.of(actual).values())
        .containsExactly(NdArray.of(expected).values(), within(1e-10));
  }

  @Test
  void productOfViewsTouchesOnlyTheViews() {
    try (Matrix a = Matrix.of(new double[][] {{9, 9, 9}, {9, 1, 2}, {9, 3, 4}});
        Matrix c = Matrix.zeros(2, 3)) {
      Matrix part = a.view(1, 1, 2, 2);
      Blas.gemm(1, part, true, part, false, 0, c.view(0, 1, 2, 2));
      assertClose(c.toArray(), new double[][] {{0, 10, 14}, {0, 14, 20}});
    }
  }

  @Test
  void closedMatrixAndItsViewsRefuseAccess() {
    Matrix a = Matrix.zeros(2, 2);
    Matrix view = a.view(0, 0, 1, 1);
    a.close();
    assertThatThrownBy(() -> view.get(0, 0)).hasMessageContaining("closed");
  }

  @Test
  void squareRootByEigenvaluesSquaresBack() {
    double[][] a = Dense.gram(random(6, 9));
    Dense.Eigen eigen = Dense.eigen(a);
    double[][] root = eigen.map(Math::sqrt);
    assertThat(eigen.values()[0]).isGreaterThan(eigen.values()[5]);
    assertClose(Dense.multiply(root, root), a);
  }

  @Test
  void pseudoInverseInvertsTallAndWideMatrices() {
    double[][] tall = random(7, 4);
    double[][] wide = random(3, 8);
    assertClose(Dense.multiply(Dense.pseudoInverse(tall, 1e-12), tall), Dense.identity(4));
    assertClose(Dense.multiply(wide, Dense.pseudoInverse(wide, 1e-12)), Dense.identity(3));
  }

  @Test
  void choleskyInvertsOnlyPositiveMatrices() {
    double[][] a = Dense.gram(random(5, 8));
    assertClose(Dense.multiply(a, Dense.invertPositive(a).orElseThrow()), Dense.identity(5));
    assertThat(Dense.invertPositive(new double[][] {{1, 2}, {2, 1}})).isEmpty();
  }

  @Test
  void rigidMapFollowedByItsInverseIsTheIdentity() {
    Affine map = Affine.rigid(new Vec3(0.3, 0, 0.4), new Vec3(1, 2, 3));
    Vec3 point = new Vec3(4, 5, 6);
    assertThat(map.angle()).isCloseTo(0.5, within(1e-12));
    assertThat(map.then(map.inverse()).apply(point).distance(point)).isLessThan(1e-12);
  }

  @Test
  void aPositiveSystemRefusesANanWhereverItStands() {
    for (int[] place : new int[][] {{0, 0}, {69, 0}, {40, 39}, {69, 69}}) {
      double[][] a = Dense.identity(70);
      a[place[0]][place[1]] = Double.NaN;
      a[place[1]][place[0]] = Double.NaN;
      assertThat(Dense.solvePositive(a, new double[70])).isEmpty();
    }
    assertThatThrownBy(() -> Dense.solvePositive(Dense.identity(2), new double[] {1, Double.NaN}))
        .isInstanceOf(ArithmeticException.class);
  }
}

package org.megmark.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpdTest {
  private final Draws draws = new Seed(1).draws();

  private double[][] random(int rows, int columns) {
    return IntStream.range(0, rows).mapToObj(i -> draws.normals(columns)).toArray(double[][]::new);
  }

  private List<double[][]> covariances(int count, int size) {
    return IntStream.range(0, count).mapToObj(i -> Dense.gram(random(size, size + 1))).toList();
  }

  private static void assertClose(double[][] actual, double[][] expected) {
    assertThat(NdArray.of(actual).values())
        .containsExactly(NdArray.of(expected).values(), within(1e-7));
  }

  @Test
  void functionsInvertEachOther() {
    double[][] a = covariances(1, 6).get(0);
    assertClose(exp(Spd.log(a)), a);
    assertClose(Dense.multiply(sqrt(a), sqrt(a)), a);
    assertClose(Spd.project(Spd.inverseSqrt(a), a), Dense.identity(6));
  }

  @Test
  void distanceOfDiagonalMatricesIsThatOfTheirLogarithms() {
    assertThat(
            distance(
                new double[][] {{1, 0}, {0, 2}},
                new double[][] {{Math.exp(3), 0}, {0, 2 * Math.exp(-4)}}))
        .isCloseTo(5, within(1e-12));
  }

  @Test
  void pairwiseDistancesIgnoreMixingAndUnits() {
    for (int size : new int[] {1, 2, 7, 19, 30}) {
      List<double[][]> all = covariances(5, size);
      double[][] mixing =
          Arrays.stream(random(size, size))
              .map(row -> Vectors.scale(row, 1e-14))
              .toArray(double[][]::new);
      double[][] squared =
          Spd.squaredDistances(all.stream().map(a -> Spd.project(mixing, a)).toList());
      for (int i = 0; i < 5; i++) {
        for (int j = 0; j < 5; j++) {
          assertThat(Math.sqrt(squared[i][j]))
              .isCloseTo(distance(all.get(i), all.get(j)), within(1e-7));
        }
      }
    }
  }

  @Test
  void pairwiseDistancesHoldFromEqualToExtremelyUnlikeMatrices() {
    double[][] rotation = Dense.eigen(covariances(1, 65).get(0)).vectors();
    for (double spread : new double[] {0, 1e-3, 1, 6}) {
      double[] logs =
          IntStream.range(0, 65).mapToDouble(i -> spread * draws.uniform(-1, 1.2)).toArray();
      double[][] a = new Dense.Eigen(logs, rotation).map(Math::exp);
      double squared = Spd.squaredDistances(List.of(Dense.identity(65), a))[0][1];
      assertThat(squared).isCloseTo(Vectors.dot(logs, logs), within(1e-10 * (1 + squared)));
    }
  }

  @Test
  void pairwiseDistancesEqualSingleOnesOverSeveralBatchesAndBeyondTheBatchedSize() {
    for (int[] shape : new int[][] {{32, 3}, {17, 13}, {3, 65}, {3, 104}, {3, 105}}) {
      List<double[][]> all =
          IntStream.range(0, shape[0])
              .mapToObj(i -> Dense.gram(random(shape[1], 2 * shape[1])))
              .toList();
      double[][] squared = Spd.squaredDistances(all);
      for (int i = 0; i < all.size(); i++) {
        for (int j = 0; j < i; j++) {
          assertThat(squared[i][j] / Math.pow(distance(all.get(i), all.get(j)), 2))
              .isCloseTo(1, within(1e-10));
        }
      }
    }
  }

  @Test
  void pairwiseDistancesOfDiagonalMatricesNeedNoReflection() {
    double[] logs = {3, -4, 0, 12, -9};
    double[][] diagonal = new Dense.Eigen(logs, Dense.identity(5)).map(Math::exp);
    double[][] squared = Spd.squaredDistances(List.of(Dense.identity(5), diagonal, diagonal));
    assertThat(squared[0][1]).isCloseTo(250, within(1e-9));
    assertThat(squared[1][2]).isCloseTo(0, within(1e-11));
  }

  @Test
  void pairwiseDistancesHaveTheSameBitsOnAnyNumberOfThreads() {
    List<double[][]> all = covariances(60, 9);
    int before = Parallel.threads();
    try {
      Parallel.setThreads(1);
      double[][] alone = Spd.squaredDistances(all);
      Parallel.setThreads(5);
      assertThat(Spd.squaredDistances(all)).isDeepEqualTo(alone);
    } finally {
      Parallel.setThreads(before);
    }
  }

  @Test
  void meanOfTwoIsTheMiddleOfTheirGeodesic() {
    List<double[][]> two = covariances(2, 5);
    double[][] middle = sqrt(Spd.project(Spd.inverseSqrt(two.get(0)), two.get(1)));
    assertClose(Spd.mean(two, 1e-9), Spd.project(sqrt(two.get(0)), middle));
  }

  @Test
  void tangentVectorsAtTheMeanSumToZeroAndHaveTheDistanceAsNorm() {
    List<double[][]> all = covariances(12, 8);
    double[][] mean = Spd.mean(all, 1e-9);
    double[] sum = new double[36];
    for (double[][] a : all) {
      double[] vector = Spd.tangent(Spd.inverseSqrt(mean), a);
      assertThat(Vectors.norm(vector)).isCloseTo(distance(mean, a), within(1e-9));
      Vectors.addTo(sum, 1.0 / 12, vector);
    }
    assertThat(Vectors.norm(sum)).isLessThan(2e-9);
  }

  @Test
  void singularMatricesBecomeDefiniteByProjectionOrShrinkage() {
    double[][] singular = {{1, -1}, {-1, 1}};
    assertThat(Spd.isPositiveDefinite(singular)).isFalse();
    assertClose(Spd.project(Spd.subspace(singular, 1), singular), new double[][] {{2}});
    assertClose(Spd.shrink(singular, 0.25), new double[][] {{1, -0.75}, {-0.75, 1}});
  }

  @Test
  void nearestSemidefiniteDropsNegativeEigenvalues() {
    double[][] indefinite = {{0, 1}, {1, 0}};
    assertClose(Spd.nearestSemidefinite(indefinite), new double[][] {{0.5, 0.5}, {0.5, 0.5}});
    assertThatThrownBy(() -> Spd.log(indefinite)).hasMessageContaining("not positive definite");
  }

  /** By its definition, from eigenvalues, which {@link Spd#squaredDistances} does without. */
  private static double distance(double[][] a, double[][] b) {
    double[] values = Dense.eigen(Spd.project(Spd.inverseSqrt(a), b)).values();
    return Vectors.norm(Arrays.stream(values).map(Math::log).toArray());
  }

  private static double[][] exp(double[][] symmetric) {
    return Dense.eigen(symmetric).map(Math::exp);
  }

  private static double[][] sqrt(double[][] a) {
    return Dense.eigen(a).map(Math::sqrt);
  }
}

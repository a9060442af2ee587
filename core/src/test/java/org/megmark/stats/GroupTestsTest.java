package org.megmark.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Graph;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Spd;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.DistanceManova;
import org.megmark.stats.linear.FreedmanLane;
import org.megmark.stats.linear.GroupBootstrap;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Resampling;
import org.megmark.stats.tfce.GroupClusters;

class GroupTestsTest {

  /** pyRiemann 0.6.dev, PermutationDistance in pairwise mode over all 35 regroupings. */
  @Test
  void manovaMatchesPyRiemann() {
    List<double[][]> matrices =
        IntStream.range(0, 7)
            .mapToObj(
                i ->
                    new double[][] {
                      {2 + i % 3, 0.1 * i, 0}, {0.1 * i, 1 + 0.3 * i, 0.2}, {0, 0.2, 4 - 0.4 * i}
                    })
            .toList();
    DistanceManova.PseudoF outcome =
        new DistanceManova(
                Designs.firstAreCases(3, 7),
                DesignMatrix.intercept(7),
                Resampling.ofPeople(7),
                9999,
                new Seed(1))
            .test(Spd.squaredDistances(matrices));
    assertThat(outcome.f()).isCloseTo(5.588636814782625, within(1e-10));
    assertThat(outcome.p()).isCloseTo(1.0 / 35, within(0.005));
  }

  @Test
  void manovaOfPointsOnALineIsTheAnalysisOfCovariance() {
    Draws draws = new Seed(2).draws();
    double[][] y = NdArray.wrap(draws.normals(15), 15, 1).toRows();
    DesignMatrix covariates =
        Designs.of(Dense.transpose(NdArray.wrap(draws.normals(30), 15, 2).toRows()));
    Resampling plan = Resampling.ofPeople(15);
    double[][] squared = new double[15][];
    Arrays.setAll(
        squared,
        i -> Arrays.stream(y).mapToDouble(other -> Math.pow(other[0] - y[i][0], 2)).toArray());
    DistanceManova.PseudoF outcome =
        new DistanceManova(Designs.firstAreCases(6, 15), covariates, plan, 600, new Seed(3))
            .test(squared);
    try (FreedmanLane model =
        FreedmanLane.ofTerm(y, Designs.firstAreCases(6, 15).indicator(), covariates)) {
      assertThat(outcome.f()).isCloseTo(model.f()[0], within(1e-10));
      assertThat(outcome.p())
          .isEqualTo(PValues.byColumn(model.t(), 600, model.rounds(plan, new Seed(3)))[0]);
    }
  }

  /** SciPy 1.10.1, bootstrap by BCa with 400,000 draws. The percentile interval ends near 3.6. */
  @Test
  void bootstrapOfSkewedValuesMatchesSciPy() {
    double[] values = {
      0.2, 0.5, 0.7, 1, 1.1, 1.6, 2.2, 3.1, 5.5, 9.4, 0.1, 0.3, 0.4, 0.6, 0.9, 1, 1.2, 1.9
    };
    GroupBootstrap.Intervals ci =
        new GroupBootstrap(
                Designs.firstAreCases(10, 18),
                DesignMatrix.intercept(18),
                Resampling.ofPeople(18),
                50_000,
                new Seed(1))
            .intervals(NdArray.wrap(values, 18, 1).toRows(), 0.95);
    assertThat(ci.low()[0]).isCloseTo(0.445, within(0.03));
    assertThat(ci.high()[0]).isCloseTo(4.2275, within(0.1));
  }

  @Test
  void bootstrapFitsTheCovariatesAgainInEveryDraw() {
    double[] age = new Seed(4).draws().normals(20);
    double[][] y = new double[20][];
    Arrays.setAll(y, i -> new double[] {(i < 9 ? 2 : 0) + 5 * age[i]});
    GroupBootstrap.Intervals ci =
        new GroupBootstrap(
                Designs.firstAreCases(9, 20),
                Designs.of(age),
                Resampling.ofPeople(20),
                200,
                new Seed(1))
            .intervals(y, 0.95);
    assertThat(new double[] {ci.low()[0], ci.high()[0]})
        .containsExactly(new double[] {2, 2}, within(1e-9));
  }

  @Test
  void aBootstrapOfRepeatedRowsIsThatOfThePeople() {
    double[][] once = NdArray.wrap(new Seed(5).draws().normals(12), 12, 1).toRows();
    Classes groups = Designs.firstAreCases(5, 12);
    int[] rows = IntStream.range(0, 36).map(row -> row / 3).toArray();
    Resampling byPerson = Resampling.of(Observations.independent(12).pick(rows));

    GroupBootstrap.Intervals plain =
        new GroupBootstrap(
                groups, DesignMatrix.intercept(12), Resampling.ofPeople(12), 300, new Seed(1))
            .intervals(once, 0.95);
    GroupBootstrap.Intervals repeated =
        new GroupBootstrap(
                groups.pick(rows), DesignMatrix.intercept(36), byPerson, 300, new Seed(1))
            .intervals(Arrays.stream(rows).mapToObj(i -> once[i]).toArray(double[][]::new), 0.95);

    assertThat(repeated.low()).containsExactly(plain.low(), within(1e-9));
    assertThat(repeated.high()).containsExactly(plain.high(), within(1e-9));
  }

  /** SciPy 1.10.1, chi2_contingency and fisher_exact. */
  @Test
  void contingencyMatchesSciPy() {
    Contingency wide = Contingency.test(new int[][] {{10, 4, 0, 6}, {3, 9, 0, 5}}).orElseThrow();
    assertThat(wide.chiSquared()).isCloseTo(5.576635129576306, within(1e-12));
    assertThat(wide.p()).isCloseTo(0.06152463810589945, within(1e-12));
    Contingency square = Contingency.test(new int[][] {{5, 1}, {1, 4}}).orElseThrow();
    assertThat(square.chiSquared()).isCloseTo(2.2275, within(1e-12));
    assertThat(square.pExact()).isCloseTo(0.0800865800865801, within(1e-12));
    assertThat(Contingency.test(new int[][] {{5, 5}, {5, 5}}).orElseThrow().p()).isEqualTo(1);
    assertThat(Contingency.test(new int[][] {{5, 0}, {4, 0}})).isEmpty();
  }

  @Test
  void theStrongestClusterKeepsToOneSign() {
    double[][] values = new double[24][];
    Arrays.setAll(values, i -> new Seed(i).draws().normals(12));
    for (int i = 0; i < 12; i++) {
      Vectors.addTo(values[i], 1, new double[] {0, 0, 0, 6, 6, 6, -4, -4, 0, 0, 0, 0});
    }
    GroupClusters test =
        GroupClusters.run(
            values,
            Designs.firstAreCases(12, 24),
            DesignMatrix.intercept(24),
            Graph.chain(12),
            Resampling.ofPeople(24),
            500,
            new Seed(1));
    assertThat(test.strongestCluster(0.05)).containsExactlyInAnyOrder(3, 4, 5);
    assertThat(test.clusters(0.05).get(1)).containsExactlyInAnyOrder(6, 7);
    assertThat(test.isSignificant(1e-9)).isFalse();
    assertThat(Arrays.stream(test.strongestCluster(1e-9))).isNotEmpty().isSubsetOf(3, 4, 5);
  }
}

package org.megmark.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

class FreedmanLaneTest {
  private static final int PEOPLE = 14;
  private final Draws draws = new Seed(3).draws();
  private final double[][] y = random(3);
  private final double[][] covariates = random(2);
  private final double[] term = draws.normals(PEOPLE);

  private double[][] random(int columns) {
    return IntStream.range(0, PEOPLE)
        .mapToObj(i -> draws.normals(columns))
        .toArray(double[][]::new);
  }

  private LeastSquares fullModel(double[] column) {
    double[][] design = new double[PEOPLE][];
    Arrays.setAll(design, i -> new double[] {term[i], covariates[i][0], covariates[i][1]});
    return LeastSquares.fit(column, design).orElseThrow();
  }

  @Test
  void aRoundRefitsTheFullModelOnReorderedResiduals() {
    double[] column = Dense.transpose(y)[1];
    double[] residuals = LeastSquares.fit(column, covariates).orElseThrow().residuals();
    int[] order = new Seed(9).child(4).draws().permutation(PEOPLE);
    double[] rebuilt = column.clone();
    for (int i = 0; i < PEOPLE; i++) {
      rebuilt[order[i]] += residuals[i] - residuals[order[i]];
    }
    try (FreedmanLane model = FreedmanLane.ofTerm(y, term, covariates)) {
      assertThat(model.t()[1]).isCloseTo(fullModel(column).t(1), within(1e-10));
      assertThat(model.effects()[1]).isCloseTo(fullModel(column).coefficients()[1], within(1e-10));
      List<Double> t = new ArrayList<>();
      model.rounds(new Seed(9)).maps(2, 6, map -> t.add(map[1]));
      assertThat(t.get(2)).isCloseTo(fullModel(rebuilt).t(1), within(1e-10));
    }
  }

  @Test
  void signFlipsTestTheInterceptAtTheMeanCovariate() {
    double[] column = Dense.transpose(y)[0];
    double[][] centered =
        Dense.transpose(
            Arrays.stream(Dense.transpose(covariates))
                .map(Vectors::centered)
                .toArray(double[][]::new));
    LeastSquares fit = LeastSquares.fit(column, centered).orElseThrow();
    Draws signs = new Seed(9).child(0).draws();
    double[] flipped = new double[PEOPLE];
    Arrays.setAll(
        flipped, i -> (1 - 2 * signs.below(2)) * (fit.residuals()[i] + fit.coefficients()[0]));
    try (FreedmanLane model = FreedmanLane.ofMean(y, covariates)) {
      assertThat(model.t()[0]).isCloseTo(fit.t(0), within(1e-10));
      assertThat(model.effects()[0]).isCloseTo(Vectors.mean(column), within(1e-12));
      List<Double> t = new ArrayList<>();
      model.rounds(new Seed(9)).maps(0, 1, map -> t.add(map[0]));
      assertThat(t.get(0))
          .isCloseTo(LeastSquares.fit(flipped, centered).orElseThrow().t(0), within(1e-10));
    }
  }

  @Test
  void aConstantColumnHasNoEffectAndUnitsDoNotMatter() {
    for (double[] row : y) {
      row[0] = -273.1;
      row[2] = row[1] * 1e-28;
    }
    try (FreedmanLane model = FreedmanLane.ofTerm(y, term, covariates)) {
      assertThat(model.t()[0]).isZero();
      assertThat(model.t()[2]).isCloseTo(model.t()[1], within(1e-10));
      assertThat(PValues.byColumn(model.t(), 50, model.rounds(new Seed(1)))[0]).isEqualTo(1);
    }
  }

  @Test
  void permutationPApproachesTheExactShareOfRegroupings() {
    double[][] values = {{0.1}, {0.2}, {0.3}, {0.7}, {0.8}, {1.1}};
    boolean[] isCase = {false, false, false, true, true, true};
    try (FreedmanLane model = FreedmanLane.ofGroups(values, isCase, new double[6][0])) {
      assertThat(PValues.byColumn(model.t(), 9999, model.rounds(new Seed(1)))[0])
          .isCloseTo(2.0 / 20, within(0.01));
    }
  }

  @Test
  void leastSquaresMatchesTheTextbookLine() {
    LeastSquares fit =
        LeastSquares.fit(new double[] {1, 3, 2, 4}, new double[][] {{1}, {2}, {3}, {4}})
            .orElseThrow();
    assertThat(fit.coefficients()).containsExactly(new double[] {0.5, 0.8}, within(1e-12));
    assertThat(fit.partialR(1)).isCloseTo(0.8, within(1e-12));
    assertThat(fit.rSquared()).isCloseTo(0.64, within(1e-12));
    // With two degrees of freedom, p = 1 - |r|.
    assertThat(fit.p(1)).isCloseTo(0.2, within(1e-12));
    assertThat(LeastSquares.fit(new double[4], new double[][] {{1, 2}, {2, 4}, {3, 6}, {4, 8}}))
        .isEmpty();
  }

  @Test
  void falseDiscoveryRateStepsUp() {
    assertThat(PValues.fdr(new double[] {0.04, 0.005, 0.03, 0.5}))
        .containsExactly(new double[] {0.16 / 3, 0.02, 0.16 / 3, 0.5}, within(1e-15));
  }
}

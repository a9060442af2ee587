package org.megmark.stats.linear;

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
import org.megmark.stats.Designs;
import org.megmark.stats.PValues;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Resampling;

class FreedmanLaneTest {
  private static final int PEOPLE = 14;
  private final Draws draws = new Seed(3).draws();
  private final double[][] y = random(3);
  private final double[][] columns = Dense.transpose(random(2));
  private final DesignMatrix covariates = Designs.of(columns);
  private final Resampling plan = Resampling.ofPeople(PEOPLE);
  private final double[] term = draws.normals(PEOPLE);

  private double[][] random(int columns) {
    return IntStream.range(0, PEOPLE)
        .mapToObj(i -> draws.normals(columns))
        .toArray(double[][]::new);
  }

  private Coefficient fullModel(double[] column) {
    return Designs.fit(column, term, columns[0], columns[1]).coefficient(1);
  }

  @Test
  void aRoundRefitsTheFullModelOnReorderedResiduals() {
    double[] column = Dense.transpose(y)[1];
    double[] residuals = covariates.residuals(column);
    int[] order = new Seed(9).child(4).draws().permutation(PEOPLE);
    double[] rebuilt = column.clone();
    for (int i = 0; i < PEOPLE; i++) {
      rebuilt[order[i]] += residuals[i] - residuals[order[i]];
    }
    try (FreedmanLane model = FreedmanLane.ofTerm(y, term, covariates)) {
      assertThat(model.t()[1]).isCloseTo(fullModel(column).t(), within(1e-10));
      assertThat(model.effects()[1]).isCloseTo(fullModel(column).estimate(), within(1e-10));
      List<Double> t = new ArrayList<>();
      model.rounds(plan, new Seed(9)).maps(2, 6, map -> t.add(map[1]));
      assertThat(t.get(2)).isCloseTo(fullModel(rebuilt).t(), within(1e-10));
    }
  }

  @Test
  void signFlipsTestTheInterceptAtTheMeanCovariate() {
    double[] column = Dense.transpose(y)[0];
    double[][] centered = Arrays.stream(columns).map(Vectors::centered).toArray(double[][]::new);
    Coefficient mean = Designs.fit(column, centered).coefficient(0);
    double[] residuals = covariates.residuals(column);
    Draws signs = new Seed(9).child(0).draws();
    double[] flipped = new double[PEOPLE];
    Arrays.setAll(flipped, i -> (1 - 2 * signs.below(2)) * (residuals[i] + mean.estimate()));
    try (FreedmanLane model = FreedmanLane.ofMean(y, covariates)) {
      assertThat(model.t()[0]).isCloseTo(mean.t(), within(1e-10));
      assertThat(model.effects()[0]).isCloseTo(Vectors.mean(column), within(1e-12));
      List<Double> t = new ArrayList<>();
      model.rounds(plan, new Seed(9)).maps(0, 1, map -> t.add(map[0]));
      assertThat(t.get(0))
          .isCloseTo(Designs.fit(flipped, centered).coefficient(0).t(), within(1e-10));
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
      assertThat(PValues.byColumn(model.t(), 50, model.rounds(plan, new Seed(1)))[0]).isEqualTo(1);
    }
  }

  @Test
  void permutationPApproachesTheExactShareOfRegroupings() {
    double[][] values = {{0.1}, {0.2}, {0.3}, {0.7}, {0.8}, {1.1}};
    double[] isCase = {0, 0, 0, 1, 1, 1};
    try (FreedmanLane model = FreedmanLane.ofTerm(values, isCase, DesignMatrix.intercept(6))) {
      assertThat(
              PValues.byColumn(model.t(), 9999, model.rounds(Resampling.ofPeople(6), new Seed(1)))[
                  0])
          .isCloseTo(2.0 / 20, within(0.01));
    }
  }

  /** Three people against three have 20 regroupings, however many rows each has. */
  @Test
  void repeatedRowsOfAPersonAddNoEvidence() {
    double[] once = {0.1, 0.2, 0.3, 0.7, 0.8, 1.1};
    double[][] values = new double[18][];
    Arrays.setAll(values, row -> new double[] {once[row % 6]});
    double[] isCase = IntStream.range(0, 18).mapToDouble(row -> row % 6 < 3 ? 0 : 1).toArray();
    Resampling byPerson = Resampling.of(Observations.of(List.of("abcdef".repeat(3).split(""))));
    try (FreedmanLane model = FreedmanLane.ofTerm(values, isCase, DesignMatrix.intercept(18))) {
      assertThat(PValues.byColumn(model.t(), 9999, model.rounds(byPerson, new Seed(1)))[0])
          .isCloseTo(2.0 / 20, within(0.01));
      assertThat(
              PValues.byColumn(model.t(), 9999, model.rounds(Resampling.ofPeople(18), new Seed(1)))[
                  0])
          .isLessThan(0.001);
    }
  }

  @Test
  void falseDiscoveryRateStepsUp() {
    assertThat(PValues.fdr(new double[] {0.04, 0.005, 0.03, 0.5}))
        .containsExactly(new double[] {0.16 / 3, 0.02, 0.16 / 3, 0.5}, within(1e-15));
  }
}

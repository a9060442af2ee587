package org.megmark.stats.glm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.megmark.stats.Designs.scattered;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Designs;
import org.megmark.stats.Estimate;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Term;
import org.megmark.stats.resampling.Resampling;

/** Constants are those of R 4.2: lm, t.test, and vcovHC of sandwich 3.0.2. */
class MassUnivariateTest {
  private static final Seed SEED = new Seed(1);
  private static final int[] GROUP =
      IntStream.range(0, 30).map(i -> i < 6 ? 0 : i < 16 ? 1 : 2).toArray();
  private static final Term STAGE = Term.factor("stage", List.of("a", "b", "c"), GROUP);
  private static final double[] AGE = Vectors.of(30, i -> 60 + 20 * scattered(1, 30)[i]);
  private static final double[][] Y =
      Dense.of(30, 1, (i, j) -> 0.05 * AGE[i] + (3 - GROUP[i]) * scattered(2, 30)[i]);

  private static Hypothesis groups(DesignMatrix covariates, Variance variance) {
    return new Hypothesis(covariates, STAGE, GROUP, Dense.identity(2), variance);
  }

  private static double[][] noise(int columns) {
    Draws draws = SEED.draws();
    return Dense.rows(30, i -> draws.normals(columns));
  }

  @Test
  void equalVarianceIsTheClassicalTest() {
    MassUnivariate model = new MassUnivariate(Y, groups(Designs.of(AGE), Variance.EQUAL));
    EffectFit fit = model.fit(0).orElseThrow();
    assertThat(Math.pow(fit.statistic(), 2)).isCloseTo(7.44534, within(1e-5));
    assertThat(model.test(null, 99, SEED).p()[0]).isCloseTo(0.0027768, within(1e-7));
    assertThat(fit.contrasts().get(1).se()).isCloseTo(0.30340061049, within(1e-8));
    var age =
        new Hypothesis(
            DesignMatrix.intercept(30).with(List.of(STAGE)),
            Term.number("age", AGE),
            new int[30],
            Dense.identity(1),
            Variance.EQUAL);
    assertThat(new MassUnivariate(Y, age).fit(0).orElseThrow().partialR())
        .isCloseTo(0.4458812462, within(1e-8));
  }

  @Test
  void unequalVarianceIsHc2AndWithoutCovariatesWelch() {
    EffectFit fit =
        new MassUnivariate(Y, groups(Designs.of(AGE), Variance.UNEQUAL)).fit(0).orElseThrow();
    assertThat(Math.pow(fit.statistic(), 2)).isCloseTo(3.601721883, within(1e-7));
    assertThat(fit.contrasts().get(0).se()).isCloseTo(0.46324510965, within(1e-8));
    Estimate welch =
        new MassUnivariate(Y, groups(DesignMatrix.intercept(30), Variance.UNEQUAL))
            .fit(0)
            .orElseThrow()
            .contrasts()
            .get(0);
    assertThat(new double[] {welch.t(), welch.df(), welch.p(), welch.interval()[0]})
        .containsExactly(
            new double[] {-1.5449802783, 5.7325370783, 0.1755839999, -2.0241252767}, within(1e-7));
  }

  @Test
  void fourPairsHaveEightSignPatterns() {
    double[][] differences = {{1, 1}, {2, -2}, {4, 4}, {8, 8}};
    MassUnivariate.Inference test =
        new MassUnivariate(differences, Hypothesis.ofMean(DesignMatrix.intercept(4)))
            .test(null, 5000, SEED);
    assertThat(test.exhaustive()).isTrue();
    assertThat(test.p()).containsExactly(1 / 8.0, 3 / 8.0);
  }

  @Test
  void screeningInSinglePrecisionChangesNoMaximum() {
    double[][] values = noise(600);
    for (double[] row : values) {
      // Twins that differ by less than single precision can tell.
      IntStream.range(0, 300).forEach(j -> row[j + 300] = row[j] + 1e-8 * row[j + 300]);
    }
    int[] rows = Indices.where(30, i -> true);
    Projection model = groups(Designs.of(AGE), Variance.EQUAL).in(rows).orElseThrow();
    Block block =
        new Block(
            rows,
            model,
            Indices.map(
                3, k -> Tile.of(values, rows, Indices.where(600, j -> j / 200 == k), model)));
    List<int[]> orders =
        Indices.map(200, round -> Resampling.ofPeople(30).permutation(SEED, round));
    double[][] maps = new double[200][600];
    Classical.permute(block, orders, maps);
    assertThat(ScreenedMaxima.of(block, 200, orders::get))
        .containsExactly(Vectors.of(200, k -> Vectors.quantile(maps[k], 1)), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource
  void eachColumnIsTestedOnThePeopleWhoHaveIt(Variance variance) {
    double[][] values = Dense.of(30, 4, (i, j) -> j == 3 ? 7 : Y[i][0]);
    values[29][1] = Double.NaN;
    IntStream.range(0, 5).forEach(i -> values[i][2] = Double.NaN);
    MassUnivariate model = new MassUnivariate(values, groups(Designs.of(AGE), variance));
    int[] rest = Indices.where(29, i -> true);
    var alone =
        new Hypothesis(
            Designs.of(AGE).pick(rest),
            STAGE.pick(rest),
            Arrays.copyOf(GROUP, 29),
            Dense.identity(2),
            variance);
    assertThat(model.fit(1)).isEqualTo(new MassUnivariate(Arrays.copyOf(Y, 29), alone).fit(0));
    assertThat(model.hasPeople(2)).isFalse();
    assertThat(model.fit(3)).isEmpty();
    double[] p = model.test(null, 99, SEED).pFwe();
    assertThat(Indices.where(4, j -> Double.isNaN(p[j]))).containsExactly(2, 3);
  }

  @ParameterizedTest
  @EnumSource
  void tfceFindsAPlantedPatchAndLittleElse(Variance variance) {
    double[][] values = noise(300);
    IntStream.range(16, 30).forEach(i -> IntStream.range(100, 120).forEach(j -> values[i][j] += 4));
    values[3][110] = Double.NaN;
    double[] p =
        new MassUnivariate(values, groups(Designs.of(AGE), variance))
            .test(Graph.chain(300), 199, SEED)
            .pFwe();
    assertThat(Arrays.stream(Indices.where(300, j -> p[j] < 0.05)))
        .containsAll(IntStream.range(100, 120).boxed().toList())
        .allMatch(j -> j > 95 && j < 125);
  }

  @Test
  void aSmallSkewedGroupThatVariesMoreKeepsTheFamilyWiseLevel() {
    long rejected =
        IntStream.range(0, 200)
            .filter(
                cohort -> {
                  Draws draws = SEED.child(cohort).draws();
                  double[][] values =
                      Dense.of(
                          30,
                          40,
                          (i, j) ->
                              (3 - GROUP[i]) * (Math.exp(0.3 * draws.normal()) - Math.exp(0.045)));
                  double[] p =
                      new MassUnivariate(values, groups(Designs.of(AGE), Variance.UNEQUAL))
                          .test(null, 39, SEED.child(-cohort))
                          .pFwe();
                  return Vectors.quantile(p, 0) <= 0.05;
                })
            .count();
    assertThat(rejected).isBetween(2L, 18L);
  }
}

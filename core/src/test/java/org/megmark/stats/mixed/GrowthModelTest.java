package org.megmark.stats.mixed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.megmark.stats.Designs.scattered;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Designs;
import org.megmark.stats.Estimate;
import org.megmark.stats.linear.FTest;
import org.megmark.stats.resampling.Observations;

class GrowthModelTest {
  private static Observations visits(int[] person) {
    return Observations.of(Arrays.stream(person).mapToObj(Integer::toString).toList());
  }

  /** Three groups, and one to four visits a person. The values are those of lmerTest 3.1.3. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 365.25, 3.2e7})
  void agreesWithLmerTestInAnyUnitOfTime(double unit) {
    int[] id =
        IntStream.range(0, 36).flatMap(i -> IntStream.rangeClosed(0, i % 4).map(v -> i)).toArray();
    int n = id.length;
    Observations visits = visits(id);
    double[] years =
        Vectors.of(n, r -> (r - visits.rowsOf(id[r])[0]) * (0.8 + 0.4 * scattered(7, n)[r]));
    double[] y =
        Vectors.of(
            n,
            r ->
                4 * scattered(8, 36)[id[r]]
                    + (scattered(9, 36)[id[r]] - 0.3 * (id[r] % 3)) * years[r]
                    + scattered(11, n)[r]);
    double[] t = Vectors.scale(years, unit);
    double[] first = Vectors.of(n, r -> id[r] % 3 == 1 ? 1 : 0);
    double[] second = Vectors.of(n, r -> id[r] % 3 == 2 ? 1 : 0);
    var design =
        Designs.of(
            t,
            first,
            second,
            Vectors.of(n, r -> first[r] * t[r]),
            Vectors.of(n, r -> second[r] * t[r]));
    GrowthModel.Fit fit = new GrowthModel(design, visits, t).fit(y).orElseThrow();
    Estimate last = fit.estimate(new double[] {0, 0, 0, 0, 0, 1});
    FTest test = fit.test(new double[][] {{0, 0, 0, 0, 1, 0}, {0, 0, 0, 0, 0, 1}});
    assertThat(fit.isSingular()).isFalse();
    assertThat(
            new double[] {
              last.value() * unit,
              last.se() * unit,
              last.df(),
              test.f(),
              test.errorDf(),
              fit.slopeSd() * unit,
              fit.residualSd()
            })
        .containsExactly(
            new double[] {
              -0.69113941, 0.17313875, 15.18843872, 8.03236262, 15.16087432, 0.26397979, 0.33126505
            },
            within(1e-4));
  }

  @Test
  void twoVisitsGiveThePairedTTest() {
    double[] y = Vectors.of(40, r -> 3 * scattered(1, 20)[r / 2] + scattered(2, 40)[r]);
    double[] t = Vectors.of(40, r -> r % 2);
    GrowthModel model =
        new GrowthModel(Designs.of(t), visits(IntStream.range(0, 40).map(r -> r / 2).toArray()), t);
    Estimate slope = model.fit(y).orElseThrow().estimate(new double[] {0, 1});
    double[] differences = Vectors.of(20, i -> y[2 * i + 1] - y[2 * i]);
    assertThat(model.hasRandomSlopes()).isFalse();
    assertThat(slope.se())
        .isCloseTo(Vectors.sd(differences) / Math.sqrt(20), withinPercentage(1e-4));
    assertThat(slope.df()).isCloseTo(19, within(1e-3));
  }

  @Test
  void sandwichErrorsOfTwoVisitsGiveWelchsTestOfTheChanges() {
    double[] t = Vectors.of(60, r -> r % 2);
    int[] cells = IntStream.range(0, 60).map(r -> r < 16 ? 1 : 0).toArray();
    double[] y =
        Vectors.of(60, r -> 9 * scattered(1, 30)[r / 2] + (1 + 2 * cells[r]) * scattered(2, 60)[r]);
    var design = Designs.of(t, Vectors.of(60, r -> cells[r]), Vectors.of(60, r -> cells[r] * t[r]));
    Estimate difference =
        new GrowthModel(design, visits(IntStream.range(0, 60).map(r -> r / 2).toArray()), t)
            .fit(y)
            .orElseThrow()
            .robust(cells)
            .estimate(new double[] {0, 0, 0, 1});
    double few = Vectors.variance(Vectors.of(8, i -> y[2 * i + 1] - y[2 * i])) / 8;
    double many = Vectors.variance(Vectors.of(22, i -> y[2 * i + 17] - y[2 * i + 16])) / 22;
    assertThat(difference.se()).isCloseTo(Math.sqrt(few + many), withinPercentage(1));
    assertThat(difference.df())
        .isCloseTo(
            Math.pow(few + many, 2) / (few * few / 7 + many * many / 21), withinPercentage(1));
  }

  @Test
  void equalSlopesGiveASingularFitAndNoChangeGivesNone() {
    double[] t = Vectors.of(60, r -> r % 3);
    GrowthModel model =
        new GrowthModel(Designs.of(t), visits(IntStream.range(0, 60).map(r -> r / 3).toArray()), t);
    double[] levels = Vectors.of(60, r -> 5 * scattered(1, 20)[r / 3]);
    double[] bent =
        Vectors.of(60, r -> levels[r] + 2 * t[r] + (r % 3 == 1 ? scattered(2, 60)[r] : 0));
    GrowthModel.Fit fit = model.fit(bent).orElseThrow();
    assertThat(fit.isSingular()).isTrue();
    assertThat(fit.estimate(new double[] {0, 1}).value()).isCloseTo(2, within(1e-9));
    assertThat(model.fit(levels)).isEmpty();
    assertThat(model.fit(t)).isEmpty();
  }
}

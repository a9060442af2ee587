package org.megmark.stats.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Vectors;

class LinearModelTest {
  private static final double[] Y = {3, 5, 4, 9, 7, 8, 12, 10, 15};
  private static final double[] AGE = {61, 70, 65, 80, 75, 62, 68, 71, 77};
  private static final Term SITE =
      Term.factor("site", List.of("a", "b", "c"), new int[] {0, 0, 0, 1, 1, 1, 2, 2, 2});
  private static final DesignMatrix BY_AGE = DesignMatrix.intercept(9).with("age", AGE);
  private static final DesignMatrix FULL = BY_AGE.with(List.of(SITE));

  /** R 4.2.2: lm(y ~ age + site), and anova and AIC against lm(y ~ age). */
  @Test
  void aFitIsThatOfLm() {
    LinearModel fit = new LinearModel(FULL, Y);

    assertThat(FULL.labels()).containsExactly("age", "site=b", "site=c");
    assertThat(fit.estimates())
        .containsExactly(
            new double[] {-3.932114882507, 0.121409921671, 3.150130548303, 7.523933855527},
            within(1e-10));
    assertThat(fit.coefficient(0).se()).isCloseTo(6.6332741375376, within(1e-10));
    assertThat(fit.coefficient(1).t()).isCloseTo(1.2076700007859, within(1e-10));
    assertThat(fit.last().p()).isCloseTo(0.003744581111477, within(1e-12));
    assertThat(fit.rSquared()).isCloseTo(0.8932659633697, within(1e-12));
    assertThat(fit.f(BY_AGE)).isCloseTo(13.81754270003, within(1e-9));
    assertThat(fit.aic() - new LinearModel(BY_AGE, Y).aic())
        .isCloseTo(-12.88355032827, within(1e-9));
  }

  @Test
  void aLineHasPearsonsCorrelation() {
    DesignMatrix x = DesignMatrix.intercept(4).with("x", new double[] {1, 2, 3, 4});
    Coefficient slope = new LinearModel(x, new double[] {1, 3, 2, 4}).last();

    assertThat(slope.partialR()).isCloseTo(0.8, within(1e-12));
    // With two degrees of freedom, p = 1 - |r|.
    assertThat(slope.p()).isCloseTo(0.2, within(1e-12));
  }

  @Test
  void unitsAndOriginsLeaveTheTestAlone() {
    double[] seconds = Arrays.stream(AGE).map(age -> 1.7e9 + 86_400 * age).toArray();
    DesignMatrix design = DesignMatrix.intercept(9).with("date", seconds).with(List.of(SITE));

    assertThat(new LinearModel(design, Vectors.scale(Y, 1e-28)).coefficient(1).t())
        .isCloseTo(1.2076700007859, within(1e-9));
  }

  @Test
  void aCollinearTermIsNamedAndLeftOut() {
    DesignMatrix design = FULL.with("months", Vectors.scale(AGE, 12));

    assertThat(design.aliased()).containsExactly("months");
    assertThat(design.row(3)).containsExactly(80, 1, 0);
    assertThat(design.degreesOfFreedom()).isEqualTo(5);
    assertThat(LinearModel.ofFullRank(design, Y)).isEmpty();
    assertThat(FULL.aliased()).isEmpty();
  }

  @Test
  void aLevelThatSomeRowsLackIsAliasedAmongThem() {
    DesignMatrix picked = FULL.pick(new int[] {0, 1, 2, 6, 7, 7});

    assertThat(picked.labels()).containsExactly("age", "site=c");
    assertThat(picked.aliased()).containsExactly("site");
  }
}

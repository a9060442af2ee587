package org.megmark.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.stats.PValues;

class NormTest {
  private static final double[] Y = {3.1, 2.4, 4.0, 3.3, 5.2, 4.1, 4.9, 6.0, 3.8};
  private static final double[][] X = {
    {60, 0}, {62, 1}, {65, 0}, {68, 1}, {70, 0}, {73, 1}, {77, 1}, {80, 0}, {66, 1}
  };

  /** The values are those of OLS.get_prediction in statsmodels 0.13.5. */
  @Test
  void thePredictionIntervalIsThatOfStatsmodels() {
    Deviation found = Norm.fit(Y, X).compare(7.5, 85, 1);
    assertThat(new double[] {found.expected(), found.low(), found.high(), found.p(), found.z()})
        .containsExactly(
            new double[] {6.01001259, 4.82230361, 7.19772156, 0.02195148990, 2.29120621},
            within(1e-7));
  }

  @Test
  void aMissingCovariateGivesTheRegressionOnTheOthers() {
    Deviation found = Norm.fit(Y, X).compare(7.5, Double.NaN, 1);
    assertThat(new double[] {found.expected(), found.low(), found.high(), found.p(), found.z()})
        .containsExactly(
            new double[] {3.7, 0.86456296, 6.53543704, 0.01572918949, 2.41513938}, within(1e-7));
  }

  @Test
  void rangesFromEightControlsHoldNineteenInTwenty() {
    Draws draws = new Seed(1).draws();
    int trials = 4000;
    double[] inside = new double[2];
    for (int trial = 0; trial < trials; trial++) {
      double[][] ages =
          Arrays.stream(draws.normals(9))
              .mapToObj(age -> new double[] {age})
              .toArray(double[][]::new);
      double[] values =
          Arrays.stream(ages).mapToDouble(age -> 2 * age[0] + draws.normal()).toArray();
      Norm norm = Norm.fit(Arrays.copyOf(values, 8), Arrays.copyOf(ages, 8));
      inside[0] += norm.compare(values[8], ages[8]).p() >= 0.05 ? 1.0 / trials : 0;
      inside[1] += norm.compare(values[8], Double.NaN).p() >= 0.05 ? 1.0 / trials : 0;
    }
    assertThat(inside).containsExactly(new double[] {0.95, 0.95}, within(0.011));
  }

  @Test
  void tooFewControlsLeaveNoMoments() {
    Norm norm = Norm.fit(new double[] {1, 2, Double.NaN, Double.NaN, 4, 3});
    assertThat(norm.means()).isEmpty();
    assertThat(norm.compare(1).z()).isNaN();
  }

  /** As multipletests in statsmodels 0.13.5. */
  @Test
  void holmCountsOnlyTheTestsThatExist() {
    double[] corrected = PValues.holm(new double[] {0.01, 0.04, 0.03, 0.005, Double.NaN});
    assertThat(Arrays.copyOf(corrected, 4))
        .containsExactly(new double[] {0.03, 0.06, 0.06, 0.02}, within(1e-12));
    assertThat(corrected[4]).isNaN();
  }
}

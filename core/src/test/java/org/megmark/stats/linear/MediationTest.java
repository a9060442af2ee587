package org.megmark.stats.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.megmark.stats.StoredCases.noise;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Seed;
import org.megmark.stats.Designs;
import org.megmark.stats.resampling.Resampling;

/** Mediation and Bayes factors, against R 4.2.2 with BayesFactor 0.9.12-4.4. */
class MediationTest {
  private static final double[] AGE = column(i -> 70 + 20 * noise(i, 101));
  private static final double[] X = column(i -> 0.4 * noise(i, 211));
  private static final double[] M = column(i -> 4 * X[i] - 0.02 * AGE[i] + 2 * noise(i, 307));
  private static final double[] Y =
      column(i -> 20 + 3 * M[i] + 4 * X[i] - 0.1 * AGE[i] + 6 * noise(i, 401));

  private static double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, 38).mapToDouble(value).toArray();
  }

  private static double factor(double[] y, double[]... predictors) {
    return BayesFactors.ofTerm(Designs.fit(y, predictors), 1);
  }

  /** The intervals are from 50,000 draws of R's own, where the effects have an SD of about 3. */
  @Test
  void pathsAreThoseOfLmAndIntervalsThoseOfABootstrapInR() {
    Mediation found =
        Mediation.of(X, M, Y, Designs.of(AGE), Resampling.ofPeople(38), 10_000, new Seed(1))
            .orElseThrow();

    assertThat(found.indirect().estimate()).isCloseTo(10.45826026715, within(1e-9));
    assertThat(found.direct().estimate()).isCloseTo(3.57060266471, within(1e-9));
    assertThat(found.total().estimate()).isCloseTo(14.02886293186, within(1e-9));
    assertThat(found.deltaR2()).isCloseTo(0.273991048711, within(1e-10));
    assertThat(found.deltaR2P()).isCloseTo(6.06411054051e-6, within(1e-13));
    assertThat(found.indirect().ciLow()).isCloseTo(5.186, within(0.3));
    assertThat(found.indirect().ciHigh()).isCloseTo(16.958, within(0.3));
    assertThat(found.direct().ciLow()).isCloseTo(-3.269, within(0.3));
    assertThat(found.direct().p()).isCloseTo(0.3115, within(0.025));
    assertThat(found.indirect().p()).isLessThan(0.001);
  }

  @Test
  void aMediatorThatIsThePredictorGivesNothing() {
    assertThat(
            Mediation.of(
                X, X, Y, DesignMatrix.intercept(38), Resampling.ofPeople(38), 10, new Seed(1)))
        .isEmpty();
  }

  @Test
  void bayesFactorsAreThoseOfLmBf() {
    double[] unrelated = column(i -> noise(i, 503));

    assertThat(factor(Y, X, AGE)).isCloseTo(537.333005459, withinPercentage(0.01));
    assertThat(factor(Y, X)).isCloseTo(71.3894202863, withinPercentage(0.01));
    assertThat(factor(M, X, AGE)).isCloseTo(1850.95276427, withinPercentage(0.01));
    assertThat(factor(unrelated, X, AGE)).isCloseTo(0.650614720176, withinPercentage(0.01));
    assertThat(factor(unrelated, X)).isCloseTo(0.395450362663, withinPercentage(0.01));
    assertThat(BayesFactors.logOfRegression(500, 3, 0.6)).isCloseTo(217.769533821, within(1e-4));
    assertThat(BayesFactors.logOfRegression(5, 2, 0.1)).isCloseTo(-0.791163320721, within(1e-4));
  }
}

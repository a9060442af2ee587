package org.megmark.stats.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.megmark.stats.Designs.scattered;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Outcome.TimeToEvent;

/** Expected values are those of R's survival 3.5.3, on 40 people with many tied times. */
class CoxTest {
  private static final double[][] X =
      Dense.rows(40, i -> new double[] {scattered(3, 40)[i], scattered(4, 40)[i] < 0.4 ? 1 : 0});
  private static final TimeToEvent OUTCOME =
      new TimeToEvent(
          "time",
          Vectors.of(
              40, i -> Math.ceil(-6 * Math.log(scattered(5, 40)[i]) / Math.exp(1.5 * X[i][0]))),
          Arrays.stream(scattered(6, 40)).mapToInt(u -> u < 0.7 ? 1 : 0).toArray());

  @Test
  void agreesWithCoxph() {
    Cox fit = Cox.fit(X, OUTCOME);
    assertThat(fit.converged()).isTrue();
    assertThat(
            new double[] {
              fit.coefficient(0).value(),
              fit.coefficient(0).se(),
              fit.coefficient(1).p(),
              fit.nullLogLikelihood(),
              fit.logLikelihood(),
              fit.proportionalityP(0),
              fit.proportionalityP(0, 1),
              Concordance.of(Vectors.of(40, i -> fit.logHazard(X[i])), OUTCOME).value()
            })
        .containsExactly(
            new double[] {
              1.1432683644,
              0.6699244302,
              0.4161556716,
              -74.64481333,
              -72.72689826,
              0.9048921954,
              0.9882235588,
              0.6321138211
            },
            within(1e-7));
  }

  @Test
  void theCurveAgreesWithSurvfit() {
    KaplanMeier curve = KaplanMeier.of(OUTCOME);
    assertThat(curve.before(5.5)).isCloseTo(0.3819444444, within(1e-9));
    assertThat(curve.atRiskAt(2)).isEqualTo(30);
    assertThat(curve.atRiskAt(5)).isEqualTo(9);
  }

  @Test
  void aCovariatesUnitAndOriginChangeOnlyItsCoefficient() {
    Cox fit = Cox.fit(Dense.mapRows(X, x -> new double[] {1e-26 * (x[0] + 500), x[1]}), OUTCOME);
    assertThat(fit.coefficient(0).value() * 1e-26).isCloseTo(1.1432683644, within(1e-7));
  }

  @Test
  void aCategoryWithoutEventsHasNoEstimateButStillRanks() {
    double[][] x = Dense.rows(40, i -> new double[] {X[i][0], X[i][1] * (1 - OUTCOME.events()[i])});
    Cox fit = Cox.fit(x, OUTCOME);
    assertThat(fit.converged()).isFalse();
    assertThat(fit.leastDetermined()).isEqualTo(1);
    Cox ranking = Cox.forPrediction(x, OUTCOME);
    assertThat(ranking.converged()).isTrue();
    assertThat(ranking.logHazard(new double[] {0.5, 1}))
        .isLessThan(ranking.logHazard(new double[] {0.5, 0}));
  }

  @Test
  void aCovariateThatOrdersAllEventsHasNoEstimate() {
    TimeToEvent distinct = new TimeToEvent("time", scattered(5, 40), OUTCOME.events());
    assertThat(Cox.fit(Dense.of(40, 1, (i, k) -> distinct.times()[i]), distinct).converged())
        .isFalse();
  }
}

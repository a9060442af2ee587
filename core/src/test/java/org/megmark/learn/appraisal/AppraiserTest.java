package org.megmark.learn.appraisal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;

/**
 * Values are from R 4.2.2, for i in 0:59 with l = 2 sin(1.7 i) + 0.3, p = plogis(l), y = 0.6 l +
 * 1.5 cos(2.9 i) > 0.4 and the baseline plogis(round(sin(1.7 i) + cos(0.9 i), 1)).
 */
class AppraiserTest {
  private static final int N = 60;
  private static final double[] LOG_ODDS = Vectors.of(N, i -> 2 * Math.sin(1.7 * i) + 0.3);
  private static final Classes GROUPS =
      Classes.of(
          "y", "1", "0", Indices.flags(N, i -> 0.6 * LOG_ODDS[i] + 1.5 * Math.cos(2.9 * i) > 0.4));
  private static final Appraiser FROZEN =
      Appraiser.frozen(
          Vectors.of(N, i -> Logistic.expit(LOG_ODDS[i])),
          0.5,
          GROUPS,
          Observations.independent(N));

  private static void assertClose(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-7));
  }

  /**
   * glm with confint.default, glm with an offset, and loess(degree = 1, span = 0.75, surface =
   * "direct").
   */
  @Test
  void calibrationIsThatOfGlmAndLoess() {
    Calibration found = FROZEN.calibration();
    assertClose(
        new double[] {found.intercept(), found.slope(), found.inTheLarge()},
        -0.2398489400,
        0.5515281401,
        -0.3934791365);
    assertClose(found.interceptCi(), -0.7986551892, 0.3189573091);
    assertClose(found.slopeCi(), 0.1496856787, 0.9533706015);
    assertClose(
        Vectors.pick(found.observed(), new int[] {10, 20, 30}),
        0.4121059528,
        0.8103918013,
        0.7509759493);
  }

  /** prop.test(correct = FALSE), and uniroot on Newcombe's equation. */
  @Test
  void intervalsAreThoseOfPropTest() {
    Accuracy found = FROZEN.accuracy();
    assertClose(new double[] {found.auc(), found.brier()}, 0.69187986652, 0.2195222858);
    assertClose(found.aucCi(), 0.5452298182, 0.8040197512);
    assertClose(found.sensitivityCi(), 0.616099096, 0.901539298);
    assertClose(found.specificityCi(), 0.5014100931, 0.8143057343);
    assertClose(found.brierCi(), 0.1578032244, 0.2968715553);
  }

  /** From the matrix of all pairs, with ties in the baseline. */
  @Test
  void theGainIsDeLongsAndNetBenefitVickers() {
    double[] baseline =
        Vectors.of(
            N,
            i ->
                Logistic.expit(Math.rint(10 * (Math.sin(1.7 * i) + Math.cos(0.9 * i))) / 10 + 0.0));
    BaselineGain gain =
        FROZEN.gain(List.of("b"), new Predictions(new double[][] {baseline}, GROUPS));
    assertClose(
        new double[] {gain.aucDifference(), gain.p(), gain.brierDifference()},
        0.03948832036,
        0.49638513604,
        -0.01897003859);
    assertClose(gain.aucDifferenceCi(), -0.07429732854, 0.15327396925);
    assertClose(gain.brierDifferenceCi(), -0.06922210443, 0.03128202724);
    NetBenefit point = FROZEN.netBenefit(null).get(5);
    assertClose(
        new double[] {point.threshold(), point.model(), point.treatAll()},
        0.3,
        0.3738095238,
        0.2619047619);
  }

  @Test
  void aSecondCopyOfEveryVisitNarrowsNoInterval() {
    Accuracy once = FROZEN.accuracy();
    Accuracy twice = FROZEN.pick(IntStream.range(0, 2 * N).map(i -> i % N).toArray()).accuracy();
    assertThat(twice)
        .usingRecursiveComparison()
        .withEqualsForType(
            (a, b) -> Arrays.stream(Vectors.minus(a, b)).allMatch(d -> Math.abs(d) < 1e-9),
            double[].class)
        .ignoringFields("brier")
        .isEqualTo(once);
  }

  /**
   * The example of the R package pmsampsize: 24 parameters, a prevalence of 0.174 and an R² of
   * 0.288 need 662 people.
   */
  @Test
  void theSampleSizeIsRileys() {
    assertThat(SampleSize.of(661, 24, 0.174, 0.288))
        .isEqualTo(new SampleSize(661, 24, 0.288, 662, false));
    assertThat(SampleSize.of(400, 1, 0.5, 0.288).needed()).isEqualTo(385);
  }
}

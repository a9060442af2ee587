package org.megmark.analysis.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.learn.linear.Logistic;
import org.megmark.numeric.Seed;
import org.megmark.stats.Classes;
import org.megmark.stats.ShapiroWilk;
import org.megmark.testing.Cohorts;

/** Expected values are from SciPy 1.10.1 and scikit-learn 1.2.1 on the same numbers. */
class FingerprintStatisticsTest {
  private static double[] values(int n, int k, int power) {
    return IntStream.rangeClosed(1, n)
        .mapToDouble(i -> Math.pow(Math.pow(Math.sin(k * i * i), 3) + 0.1 * Math.sqrt(i), power))
        .toArray();
  }

  @Test
  void shapiroWilkAgreesAtEverySize() {
    double[] p =
        IntStream.of(3, 5, 9, 40).mapToDouble(n -> ShapiroWilk.p(values(n, 1, 1))).toArray();
    assertThat(p)
        .containsExactly(new double[] {0.907854, 0.548540, 0.803904, 0.253899}, within(2e-5));
  }

  @Test
  void skewedScoresGetTheRankTestAndOthersWelchs() {
    ScoreComparison ranks =
        ScoreComparison.of(values(40, 1, 4), values(25, 2, 4), true, 4999, new Seed(1));
    assertThat(ranks.test()).isEqualTo("mann-whitney");
    assertThat(new double[] {ranks.statistic(), ranks.p()})
        .containsExactly(new double[] {482, 0.81345599}, within(1e-7));
    ScoreComparison means =
        ScoreComparison.of(values(40, 1, 4), values(25, 2, 4), false, 4999, new Seed(1));
    assertThat(new double[] {means.statistic(), means.p()})
        .containsExactly(new double[] {1.64456483, 0.10621579}, within(1e-7));
    assertThat(means.pPermutation()).isBetween(0.05, 0.25);
  }

  @Test
  void trendAndRidgeModelAgree() {
    Trend trend = Trend.of(values(25, 1, 1), values(25, 2, 4));
    assertThat(new double[] {trend.slope(), trend.intercept(), trend.slopeSe(), trend.p()})
        .containsExactly(
            new double[] {-0.12004375, 0.32074631, 0.16929369, 0.48539754}, within(1e-7));
    double[] x = values(40, 1, 1);
    boolean[] correct = new boolean[40];
    for (int i = 0; i < 40; i++) {
      correct[i] = x[i] + values(40, 2, 1)[i] > 0.8;
    }
    IdentificationModel model =
        IdentificationModel.fit(x, Classes.of("identified", "yes", "no", correct));
    assertThat(new double[] {model.intercept(), model.slope()})
        .containsExactly(new double[] {-0.210519, 1.927089}, within(1e-5));
  }

  @Test
  void perfectSeparationGivesFiniteFiguresAndIsFlagged() {
    IdentificationModel model =
        IdentificationModel.fit(
            new double[] {-2, -1, 1, 2},
            new Classes("identified", List.of("no", "yes"), new int[] {0, 0, 1, 1}));
    assertThat(model.separated()).isTrue();
    assertThat(model.boundary()).isCloseTo(0, within(1e-9));
    assertThat(model.p()).isBetween(0.0, 1.0);
  }

  @Test
  void scoresFollowTheirDefinition() {
    Identification identification =
        Identification.ofEveryone(
            new double[][] {{0.9, 0.5, 0.3}, {0.6, 0.7, 0.8}, {0.2, 0.1, 0.85}});
    assertThat(identification.differentiability(0))
        .isCloseTo((0.5 / 0.1 + 0.5 / 0.2) / 2, within(1e-9));
    assertThat(identification.difference(1)).isCloseTo((0 + 0.4) / 2, within(1e-12));
    assertThat(identification.accuracy())
        .isEqualTo(new FingerprintResult.Accuracy(2.0 / 3, 1, 2.0 / 3));
  }

  @Test
  void exponentialFitRecoversItsCurve() {
    int[] sizes = IntStream.rangeClosed(1, 19).map(i -> 5 * i).toArray();
    double[] y = Arrays.stream(sizes).mapToDouble(n -> 0.76 + 0.2 * Math.exp(-n / 21.0)).toArray();
    assertThat(Subsampling.exponential(sizes, y))
        .usingComparatorWithPrecision(0.05)
        .containsExactly(0.76, 0.2, 21);
    assertThat(Subsampling.exponential(sizes, y)[0]).isCloseTo(0.76, within(5e-4));
  }

  @Test
  void everySubsampleHoldsItsShareOfControls() {
    int[] order =
        Subsampling.order(
            IntStream.range(0, 10).toArray(),
            IntStream.range(10, 20).toArray(),
            new Seed(1).draws());
    assertThat(order).doesNotHaveDuplicates();
    assertThat(
            IntStream.of(5, 10, 15)
                .map(n -> (int) Arrays.stream(order, 0, n).filter(i -> i < 10).count()))
        .containsExactly(2, 5, 8);
  }

  @Test
  void equalSharesOfBinaryScoresHaveAPermutationPOfOne() {
    for (int n = 6; n <= 18; n += 3) {
      double[] scores = IntStream.range(0, n).mapToDouble(i -> i % 3 == 0 ? 0 : 1).toArray();
      assertThat(ScoreComparison.of(scores, scores, false, 199, new Seed(1)).pPermutation())
          .isEqualTo(1);
    }
  }

  /** The models are from statsmodels 0.13.5. */
  @Test
  void figuresByGroupAndOfTimeAgree() {
    double[][] similarity = new double[14][14];
    for (int i = 0; i < 14; i++) {
      for (int j = 0; j < 14; j++) {
        similarity[i][j] = 0.5 + 0.2 * Math.sin((i + 1) * (j + 2) * (j + 2));
      }
      similarity[i][i] += 0.2 + 0.15 * Math.cos(2 * i);
    }
    Identification identification = Identification.ofEveryone(similarity);
    IdentificationScores scores = new IdentificationScores(Cohorts.people(6, 8), identification);
    FingerprintResult.SlopeDifference slopes = scores.slopeDifference();
    assertThat(new double[] {slopes.estimate(), slopes.se(), slopes.p()})
        .containsExactly(new double[] {5.02095537, 2.12932681, 0.04008973}, within(1e-7));
    assertThat(scores.trends().get("row_control").r()).isCloseTo(0.79756038, within(1e-7));
    assertThat(scores.otherSimilarities(similarity).get("case"))
        .isCloseTo(0.50181353, within(1e-7));
    assertThat(scores.otherSimilarities(similarity).get("between"))
        .isCloseTo(0.46574383, within(1e-7));
    ScoreComparison row = scores.compareGroups(9, new Seed(1), new ArrayList<>()).get("row");
    assertThat(new double[] {row.pRank(), row.rankBiserial()})
        .containsExactly(new double[] {0.01318191, 1 / 6.0 - 7 / 8.0}, within(1e-7));
    TimeEffects time =
        TimeEffects.of(
            "months",
            IntStream.range(0, 14).mapToDouble(i -> 10 + 3 * i).toArray(),
            identification,
            new ArrayList<>());
    assertThat(new double[] {time.logOddsSe(), time.accuracy(), time.months().median()})
        .containsExactly(new double[] {0.066832, 12 / 14.0, 29.5}, within(1e-6));
    IdentificationModel model = scores.model(new ArrayList<>());
    assertThat(Logistic.expit(model.intercept() + model.slope() * model.confidentAt()))
        .isCloseTo(0.95, within(1e-12));
  }
}

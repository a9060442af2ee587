package org.megmark.learn.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.prepare.TangentSpace;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.InputModel;
import org.megmark.learn.stack.InputSpec;
import org.megmark.learn.stack.Sample;
import org.megmark.learn.stack.StackSettings;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Resampling;
import org.megmark.stats.resampling.Split;

/** Peers: statsmodels 0.13.5, scikit-learn 1.2.1 and pyRiemann 0.6. */
class RegressionTest {
  private static final boolean[] ODD = new boolean[30];

  private static final Observations EACH = Observations.independent(30);

  static {
    IntStream.range(0, 30).forEach(i -> ODD[i] = i % 2 == 1);
  }

  private static final Classes CLASSES = Classes.of("odd", "yes", "no", ODD);

  private static double[][] waves(int n, int width) {
    double[][] x = new double[n][width];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < width; j++) {
        x[i][j] = Math.sin((i + 1) * (j + 1) * 1.7 + i * i * 0.3 + j) + (j < 3 ? i % 2 * 0.6 : 0);
      }
    }
    return x;
  }

  @Test
  void logisticMatchesStatsmodels() {
    double[][] x = waves(30, 3);
    Logistic fit = Logistic.fit(x, ODD);
    assertThat(fit.firth()).isFalse();
    assertThat(fit.coefficients())
        .containsExactly(
            new double[] {-0.5207893083, 0.2550596786, 1.4651558505, 0.7229354443}, within(1e-8));
    assertThat(fit.se(2)).isCloseTo(0.6208899499, within(1e-8));
    assertThat(fit.p(2)).isCloseTo(0.0182863976, within(1e-8));
    assertThat(fit.aic()).isCloseTo(38.8364397477, within(1e-8));
    assertThat(fit.averageSlope(x, 1).value()).isCloseTo(0.2480152948, within(1e-8));
    assertThat(fit.averageSlope(x, 1).se()).isCloseTo(0.0641585891, within(1e-8));
  }

  @Test
  void aCategorysEffectMatchesStatsmodels() {
    Function<ToDoubleFunction<double[]>, double[][]> with =
        dummy ->
            Arrays.stream(waves(30, 2))
                .map(row -> new double[] {row[0], dummy.applyAsDouble(row)})
                .toArray(double[][]::new);
    Logistic.Effect effect =
        Logistic.fit(with.apply(row -> row[1] > 0.3 ? 1 : 0), ODD)
            .averageDifference(with.apply(row -> 1), with.apply(row -> 0));
    assertThat(effect.value()).isCloseTo(0.3076299281, within(1e-8));
    assertThat(effect.se()).isCloseTo(0.1891282842, within(1e-8));
  }

  @Test
  void logisticTakesAnyUnitAndDropsCollinearTerms() {
    double[][] x =
        Arrays.stream(waves(30, 3))
            .map(r -> new double[] {r[0] * 1e-26, r[1] + 2000, r[2], 2 * r[2], 5})
            .toArray(double[][]::new);
    Logistic fit = Logistic.fit(x, ODD);
    assertThat(fit.coefficients()[1] * 1e-26).isCloseTo(0.2550596786, within(1e-8));
    assertThat(fit.aic()).isCloseTo(38.8364397477, within(1e-8));
    assertThat(fit.coefficients()[4]).isZero();
    assertThat(fit.se(4)).isNaN();
  }

  @Test
  void firthAddsAHalfToEachCellOfASeparatedTable() {
    // All 10 exposed people are cases; of the other 20, 5 are.
    double[][] x =
        IntStream.range(0, 30)
            .mapToObj(i -> new double[] {i % 2 == 1 && i < 20 ? 1 : 0})
            .toArray(double[][]::new);
    Logistic fit = Logistic.fit(x, ODD);
    assertThat(fit.firth()).isTrue();
    assertThat(fit.coefficients())
        .containsExactly(
            new double[] {Math.log(5.5 / 15.5), Math.log(10.5 / 0.5 * 15.5 / 5.5)}, within(1e-5));
  }

  @Test
  void firthStaysFiniteUnderCompleteSeparation() {
    Logistic fit =
        Logistic.fit(
            IntStream.range(0, 30)
                .mapToObj(i -> new double[] {i % 2 * 40 + i, i % 7})
                .toArray(double[][]::new),
            ODD);
    assertThat(fit.firth()).isTrue();
    assertThat(fit.coefficients()[1]).isBetween(0.05, 1.0);
    assertThat(fit.p(1)).isLessThan(0.01);
  }

  @Test
  void penalizedLogisticMatchesScikitLearn() {
    assertThat(PenalizedLogistic.fit(waves(30, 3), CLASSES, EACH, 2).coefficients())
        .containsExactly(
            new double[] {-0.35162815, 0.21758770, 0.90953093, 0.44529900}, within(1e-6));
  }

  @Test
  void aBoundWeightIsZeroAndLeavesTheOthersAsIfItWereAbsent() {
    double[][] x =
        Arrays.stream(waves(30, 3)).map(r -> new double[] {r[1], -r[2]}).toArray(double[][]::new);
    PenalizedLogistic bound =
        PenalizedLogistic.fit(x, CLASSES, EACH, new double[] {2, 2}, new boolean[] {true, true});
    PenalizedLogistic alone =
        PenalizedLogistic.fit(
            Arrays.stream(x).map(r -> new double[] {r[0]}).toArray(double[][]::new),
            CLASSES,
            EACH,
            2);
    assertThat(bound.coefficients())
        .containsExactly(Arrays.copyOf(alone.coefficients(), 3), within(1e-8));
    assertThat(bound.heldOutLoss()).isCloseTo(alone.heldOutLoss(), within(1e-6));
  }

  @Test
  void approximateLeaveOneOutLossIsNearTheExactOne() {
    double[][] x = waves(30, 3);
    double exact = 0;
    for (Split split :
        Resampling.of(EACH).within(IntStream.range(0, 30).toArray()).leaveStratumOut()) {
      PenalizedLogistic fit =
          PenalizedLogistic.fit(
              FeatureRows.pick(x, split.train()),
              CLASSES.pick(split.train()),
              EACH.pick(split.train()),
              2);
      exact += Metrics.logLoss(fit.logOdds(x[split.fold()]), ODD[split.fold()]);
    }
    assertThat(PenalizedLogistic.fit(x, CLASSES, EACH, 2).heldOutLoss())
        .isCloseTo(exact, within(0.05));
  }

  @Test
  void twoCopiesOfEveryRowAtTwiceThePenaltyHaveTwiceTheHeldOutLoss() {
    double[][] x = waves(30, 3);
    int[] twice = IntStream.range(0, 60).map(i -> i % 30).toArray();
    assertThat(
            PenalizedLogistic.fit(
                    FeatureRows.pick(x, twice), CLASSES.pick(twice), EACH.pick(twice), 4)
                .heldOutLoss())
        .isCloseTo(2 * PenalizedLogistic.fit(x, CLASSES, EACH, 2).heldOutLoss(), within(1e-6));
  }

  @Test
  void bayesianRidgeMatchesScikitLearn() {
    double[][] x = waves(30, 3);
    double[] fit =
        BayesianRidge.fit(
            Arrays.stream(x).map(r -> new double[] {r[1], r[2]}).toArray(double[][]::new),
            Arrays.stream(x).mapToDouble(r -> r[0] + r[1]).toArray());
    assertThat(fit)
        .containsExactly(new double[] {0.1720865496, 1.1607938208, 0.0166295941}, within(1e-7));
  }

  @Test
  void ridgeMatchesScikitLearn() {
    double[][] x = waves(33, 12);
    List<Sample> samples =
        Arrays.stream(x).limit(30).map(row -> new Sample(List.of(row), 0)).toList();
    Dataset data =
        new Dataset(
            List.of(InputSpec.of("x", InputSpec.Kind.VECTOR)), samples, CLASSES, EACH, List.of());
    InputModel model = InputModel.fit(data, 0, StackSettings.DEFAULTS).model();
    assertThat(model.penalty()).isCloseTo(25.595479227, within(1e-8));
    assertThat(IntStream.range(30, 33).mapToDouble(i -> model.terms(x[i], 0)[0]).toArray())
        .containsExactly(new double[] {-0.1285328015, 0.8899738407, -0.9307001594}, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 13})
  void ridgesHeldOutScoresEqualRefitsWithoutThePerson(int people) {
    // Thirteen people have two or three rows each, and most of them visit both sites.
    Observations visits =
        Observations.of(IntStream.range(0, 30).mapToObj(i -> "p" + i % people).toList());
    double[][] x = waves(30, 40);
    int[] site = IntStream.range(0, 30).map(i -> i < 11 ? 0 : 1).toArray();
    Ridge ridge = Ridge.fit(Dense.gram(x), CLASSES.signs(), site, visits);
    for (int out : new int[] {0, 7, 29}) {
      int[] others = IntStream.range(0, 30).filter(i -> i % people != out % people).toArray();
      double[][] centred = new double[30][];
      for (int i = 0; i < 30; i++) {
        int own = site[i];
        int[] peers = Arrays.stream(others).filter(k -> site[k] == own).toArray();
        centred[i] = x[i].clone();
        for (int k : peers) {
          Vectors.addTo(centred[i], -1.0 / peers.length, x[k]);
        }
      }
      double[][] columns = Dense.transpose(FeatureRows.pick(centred, others));
      double[][] normal = Dense.gram(columns);
      IntStream.range(0, 40).forEach(j -> normal[j][j] += ridge.penalty());
      double[] weights =
          Dense.solvePositive(normal, Dense.multiply(columns, CLASSES.pick(others).signs()))
              .orElseThrow();
      assertThat(ridge.heldOut()[out]).isCloseTo(Vectors.dot(weights, centred[out]), within(1e-8));
    }
  }

  @Test
  void tangentVectorsMatchPyRiemann() {
    double[][] x = waves(24, 4);
    List<double[][]> matrices =
        IntStream.range(0, 4)
            .mapToObj(k -> Dense.gram(Dense.transpose(Arrays.copyOfRange(x, 6 * k, 6 * k + 6))))
            .toList();
    TangentSpace.Fitted fitted =
        TangentSpace.Subspace.of(matrices.subList(0, 3), 65).fit(0.1, true);
    double[] unseen = fitted.space().features(matrices.get(3));
    assertThat(Vectors.dot(unseen, unseen)).isCloseTo(1.7697791044, within(3e-3));
    assertThat(Vectors.dot(unseen, fitted.features()[0])).isCloseTo(0.4897710960, within(3e-3));
  }
}

package org.megmark.learn.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Seed;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Resampling;
import org.megmark.stats.resampling.Split;
import org.megmark.testing.Cohorts;

class MetricsTest {
  private static final boolean[] IS_CASE = {true, true, true, false, false, true};
  private static final double[] SCORES = {0.9, 0.5, 0.2, 0.5, 0.1, Double.NaN};

  @Test
  void aucCountsTiesAsHalfAndIsTheAreaUnderTheCurve() {
    assertThat(Metrics.auc(SCORES, IS_CASE)).isEqualTo(4.5 / 6);
    double[][] roc = Metrics.roc(SCORES, IS_CASE);
    double area =
        IntStream.range(1, roc[0].length)
            .mapToDouble(i -> (roc[0][i] - roc[0][i - 1]) * (roc[1][i] + roc[1][i - 1]) / 2)
            .sum();
    assertThat(area).isCloseTo(4.5 / 6, within(1e-12));
    assertThat(Metrics.rates(SCORES, IS_CASE, 0.5)).isEqualTo(new Metrics.Rates(1 / 3.0, 1));
    assertThat(Metrics.brier(SCORES, IS_CASE))
        .isCloseTo((0.01 + 0.25 + 0.64 + 0.25 + 0.01) / 5, within(1e-12));
  }

  @Test
  void anAucIntervalEndsWhereMannWhitneyTurnsSignificant() {
    double critical = 0.5 + Metrics.Z95 * Math.sqrt((20 + 30 + 1) / (12.0 * 20 * 30));
    assertThat(HeldOutAuc.interval(critical, List.of(new HeldOutAuc.Stratum(20, 30)), 1)[0])
        .isCloseTo(0.5, within(1e-9));
    assertThat(HeldOutAuc.interval(1, List.of(new HeldOutAuc.Stratum(12, 12)), 1)[0])
        .isBetween(0.7, 0.95);
  }

  @Test
  void theIntervalOfASquareIsThatOfItsRoot() {
    // The root is 2 give or take 1 / 2.
    assertThat(new Metrics.CorrectedTest(4, 3, 5, 0).ofSquare(1000)).containsExactly(2.25, 6.25);
    assertThat(new Metrics.CorrectedTest(0, 0, 0, 1).ofSquare(100)[1])
        .isCloseTo(0.0384, within(1e-4));
  }

  @Test
  void theCorrectedTestWidensByTheShareOfTestPeople() {
    // Mean 2 and variance 2, so t = 2 / sqrt(2 (1/2 + 3/2)) = 1 on one degree of freedom.
    assertThat(Metrics.correctedTest(new double[] {1, 3}, 1.5).p()).isCloseTo(0.25, within(1e-12));
    assertThat(Metrics.correctedTest(new double[5], 0.1).p()).isEqualTo(1);
  }

  @Test
  void eachPersonIsTestedOnceInARepeatAndNeverTrainsTheirOwnModel() {
    Classes classes = Cohorts.people(13, 24).classes();
    List<Split> splits = Resampling.ofPeople(37).within(classes.strata()).folds(5, 2, new Seed(1));
    for (Split split : splits) {
      assertThat(split.train()).doesNotContain(split.test()).hasSize(37 - split.test().length);
      assertThat(classes.pick(split.test()).cases()).isBetween(2, 3);
    }
    assertThat(
            splits.stream().limit(5).flatMapToInt(s -> Arrays.stream(s.test())).sorted().toArray())
        .containsExactly(IntStream.range(0, 37).toArray());
    assertThat(splits.get(0).test()).isNotEqualTo(splits.get(5).test());
  }

  @Test
  void balancedFoldsTrainOnEqualClassesAndTestEveryoneElse() {
    Classes classes = Cohorts.people(10, 17).classes();
    for (Split split :
        Resampling.ofPeople(27).within(classes.strata()).balancedFolds(5, 0, new Seed(1))) {
      assertThat(split.train()).hasSize(16).doesNotContain(split.test());
      assertThat(classes.pick(split.train()).cases()).isEqualTo(8);
      assertThat(split.test()).hasSize(11);
    }
  }
}

package org.megmark.learn.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.People;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Split;
import org.megmark.testing.Cohorts;
import org.megmark.testing.Planted;

class HeldOutAucTest {
  @Test
  void sitesAreWeightedByTheirPairsAndNeverComparedWithEachOther() {
    // Site 0 has four pairs and wins all; site 1 has two and wins one; site 2 has no control.
    double[] scores = {3, 4, 1, 2, 11, 10, 12, -50};
    boolean[] isCase = {true, true, false, false, true, false, false, true};
    Predictions held =
        new Predictions(new double[][] {scores}, Classes.of("group", "case", "control", isCase));
    HeldOutAuc auc =
        HeldOutAuc.withinSites(
            held, Observations.independent(8), new int[] {0, 0, 0, 0, 1, 1, 1, 2});
    assertThat(auc.auc()).isCloseTo(5 / 6.0, within(1e-12));
    assertThat(held.auc()).isEqualTo(7 / 16.0);
  }

  @Test
  void repeatingEveryVisitLeavesTheIntervalAsItIs() {
    Predictions once =
        new Predictions(
            Dense.transpose(Planted.features(15, 25, 1, 1, 1)), Cohorts.people(15, 25).classes());
    int[] thrice = IntStream.range(0, 120).map(row -> row % 40).toArray();
    Observations people = Observations.independent(40);
    assertThat(HeldOutAuc.of(once.pick(thrice), people.pick(thrice), 5).interval())
        .containsExactly(HeldOutAuc.of(once, people, 5).interval(), within(1e-12));
  }

  @Test
  void theVarianceIsDoubledOnlyWhereRepeatsDisagreeWholly() {
    Classes classes = Cohorts.people(30, 30).classes();
    double[][] noise = Dense.transpose(Planted.features(30, 30, 2, 0, 2));
    List<HeldOutAuc.Stratum> sizes = List.of(new HeldOutAuc.Stratum(30, 30));
    HeldOutAuc stable =
        HeldOutAuc.of(
            new Predictions(new double[][] {noise[0], noise[0]}, classes),
            Observations.independent(60),
            10);
    HeldOutAuc erratic =
        HeldOutAuc.of(new Predictions(noise, classes), Observations.independent(60), 10);
    assertThat(stable.interval()).containsExactly(HeldOutAuc.interval(stable.auc(), sizes, 1));
    assertThat(erratic.interval()).containsExactly(HeldOutAuc.interval(erratic.auc(), sizes, 2));
  }

  @Test
  void peopleWhoAreTestedInEveryFoldHardlyWidenTheCorrectedTest() {
    double[] figures = {1, 2, 3, 4, 5};
    // Of 25 cases 5 are tested, and of 100 controls 80.
    Map.of(25, 0.25, 100, (1 / 25.0 + 1 / 100.0) / (4 / 25.0 + 1 / 400.0))
        .forEach(
            (controls, ratio) -> {
              People people = Cohorts.people(25, controls);
              List<Split> splits =
                  people
                      .resampling()
                      .within(people.classes().strata())
                      .balancedFolds(5, 0, new Seed(1));
              assertThat(
                      CrossValidation.run(splits, k -> k)
                          .balancedTest(figures, people.classes(), people.observations())
                          .high())
                  .isCloseTo(Metrics.correctedTest(figures, ratio).high(), within(1e-12));
            });
  }

  @Test
  void aSmallGroupThatVariesMoreWidensTheInterval() {
    // The 30 controls lie between the cases, so only the 10 cases' placements vary.
    double[] scores = Vectors.of(40, i -> i < 3 ? -100 - i : i < 10 ? 100 + i : i);
    HeldOutAuc auc =
        HeldOutAuc.of(
            new Predictions(new double[][] {scores, scores}, Cohorts.people(10, 30).classes()),
            Observations.independent(40),
            5);
    assertThat(auc.interval())
        .containsExactly(
            HeldOutAuc.interval(0.7, List.of(new HeldOutAuc.Stratum(10, 30)), 1.5), within(1e-9));
  }

  @Test
  void aPerfectAccuracyHasWilsonsIntervalOfThePeople() {
    People people = Cohorts.people(10, 10);
    CrossValidation<Integer> folds =
        CrossValidation.run(people.resampling().folds(5, 1, new Seed(1)), k -> k);
    assertThat(
            folds.accuracyInterval(Vectors.constant(5, 1), people.classes(), people.observations()))
        .containsExactly(new double[] {20 / (20 + Metrics.Z95 * Metrics.Z95), 1}, within(1e-12));
  }
}

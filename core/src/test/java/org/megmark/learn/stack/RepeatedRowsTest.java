package org.megmark.learn.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.learn.kernel.SplitFeatures;
import org.megmark.learn.nonlinear.Forest;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.prepare.Imputer;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Observations;
import org.megmark.testing.Cohorts;
import org.megmark.testing.Planted;

/** Pure noise with every row twice: a learner that meets a test person's copy finds a signal. */
class RepeatedRowsTest {
  private static final int PEOPLE = 60;

  private static final Dataset TWICE =
      new Dataset(
              List.of(InputSpec.of("x", InputSpec.Kind.VECTOR)),
              Arrays.stream(Planted.features(PEOPLE / 2, PEOPLE / 2, 200, 0, 1))
                  .map(row -> new Sample(List.of(row), 0))
                  .toList(),
              Cohorts.people(PEOPLE / 2, PEOPLE / 2).classes(),
              Observations.independent(PEOPLE),
              List.of())
          .pick(IntStream.range(0, 2 * PEOPLE).map(row -> row % PEOPLE).toArray());

  /** Chance is 0.5, give or take 0.075; the same rows taken for strangers must show the leak. */
  private static void assertLeaksOnlyAmongStrangers(ToDoubleFunction<Dataset> auc) {
    Dataset strangers =
        new Dataset(
            TWICE.inputs(),
            TWICE.samples(),
            TWICE.outcome(),
            Observations.independent(TWICE.size()),
            List.of());
    assertThat(auc.applyAsDouble(TWICE)).isLessThan(0.7);
    assertThat(auc.applyAsDouble(strangers)).isGreaterThan(0.9);
  }

  @Test
  void theFirstLayersScoresLeaveThePersonOut() {
    assertLeaksOnlyAmongStrangers(
        data ->
            Metrics.auc(
                Dense.transpose(InputModel.fit(data, 0, StackSettings.DEFAULTS).terms())[0],
                data.classes().isCase()));
  }

  @Test
  void theForestsOutOfBagVotesLeaveThePersonOut() {
    assertLeaksOnlyAmongStrangers(
        data -> {
          boolean[] isCase = data.classes().isCase();
          SplitFeatures points = new SplitFeatures(data.rows(0), new double[0][]);
          return Metrics.auc(
              Forest.scores(points, isCase, data.observations(), new Seed(1)).train(), isCase);
        });
  }

  @Test
  void crossValidationLeavesThePersonOut() {
    assertLeaksOnlyAmongStrangers(
        data ->
            new Predictions(
                    new StackValidation(data, StackSettings.DEFAULTS, 5, new Seed(1))
                        .nested(data.resampling().folds(10, 1, new Seed(2)))
                        .pooled(StackValidation.SplitResult::probabilities),
                    data.classes())
                .auc());
  }

  @Test
  void theImputerDoesNotTakeCopiesOfAPersonForEvidence() {
    double[][] noise = Planted.features(0, 12, 8, 0, 3);
    int[] copies = IntStream.range(0, 120).map(row -> row % 12).toArray();
    ToDoubleFunction<Observations> weights =
        people ->
            Arrays.stream(Imputer.fit(FeatureRows.pick(noise, copies), people).regressions())
                .mapToDouble(Vectors::norm)
                .sum();
    assertThat(weights.applyAsDouble(Observations.independent(12).pick(copies)))
        .isLessThan(0.5 * weights.applyAsDouble(Observations.independent(120)));
  }
}

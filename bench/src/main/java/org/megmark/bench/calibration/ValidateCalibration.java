package org.megmark.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.assess.Development;
import org.megmark.assess.FileInput;
import org.megmark.assess.ModelOptions;
import org.megmark.assess.Training;
import org.megmark.base.Settings;
import org.megmark.learn.appraisal.Accuracy;
import org.megmark.learn.appraisal.Appraiser;
import org.megmark.learn.appraisal.BaselineGain;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/**
 * The intervals of a frozen model in a new cohort, and those that a model card gives from
 * cross-validation.
 */
final class ValidateCalibration implements Calibration {
  private static final int COLUMNS = 10;
  private static final ModelOptions OPTIONS =
      Settings.bind(
          ModelOptions.DEFAULTS,
          Map.of("inputs", List.of("a"), "baseline", List.of("score"), "folds", 5, "repeats", 2));
  private static final List<FileInput> FILES =
      List.of(new FileInput("a", "table", Map.of(), List.of(), new int[] {COLUMNS}, "", null));

  @Override
  public List<Scenario> scenarios() {
    return Layout.each(
        (layout, seed, tally) -> {
          frozen(layout, seed.child("frozen"), tally);
          card(layout, seed.child("card"), tally);
        });
  }

  /** The model and its baseline are equally good scores. */
  private static void frozen(Layout layout, Seed seed, Tally tally) {
    People people = layout.people();
    double[][] scores =
        Dense.transpose(
            Dense.mapRows(
                layout.values(seed.draws(), 2, 0.3, 1),
                row -> Vectors.of(2, j -> Logistic.expit(row[j] - 0.5))));
    Appraiser frozen = Appraiser.frozen(scores[0], 0.5, people.classes(), people.observations());
    Accuracy accuracy = frozen.accuracy();
    tally.intervalOfMean("`auc_ci`", accuracy.aucCi(), accuracy.auc());
    shares("", accuracy, tally);
    BaselineGain gain =
        frozen.gain(List.of(), new Predictions(new double[][] {scores[1]}, people.classes()));
    tally.test("`baseline.p`", gain.p());
    tally.interval("`baseline.brier_difference_ci`", gain.brierDifferenceCi(), 0);
    if (layout.caseSd() == 1 && !layout.confounded()) {
      // Between equal groups of unit variance one apart, the score less a half is the true log
      // odds.
      tally.interval("`calibration.slope_ci`", frozen.calibration().slopeCi(), 1);
      tally.interval("`calibration.intercept_ci`", frozen.calibration().interceptCi(), 0);
    }
  }

  private static void card(Layout layout, Seed seed, Tally tally) {
    People people = layout.people(layout.column("score", seed.child("score").draws(), 1));
    Cohort cohort =
        new Cohort(
            people, Map.of("a", Layout.table("a", layout.values(seed.draws(), COLUMNS, 0.3, 0.5))));
    Development done =
        new Training(OPTIONS).fit("", cohort, Map.of(), FILES, seed, new ArrayList<>());
    Accuracy accuracy = done.heldOut().accuracy();
    shares("Card: ", accuracy, tally);
    BaselineGain gain = done.heldOut().gain(List.of(), requireNonNull(done.baseline()));
    tally.intervalOfMean(
        "Card: `baseline.auc_difference_ci`", gain.aucDifferenceCi(), gain.aucDifference());
    tally.intervalOfMean(
        "Card: `baseline.brier_difference_ci`", gain.brierDifferenceCi(), gain.brierDifference());
  }

  private static void shares(String label, Accuracy accuracy, Tally tally) {
    tally.intervalOfMean(
        label + "`sensitivity_ci`", accuracy.sensitivityCi(), accuracy.sensitivity());
    tally.intervalOfMean(
        label + "`specificity_ci`", accuracy.specificityCi(), accuracy.specificity());
    tally.intervalOfMean(label + "`brier_ci`", accuracy.brierCi(), accuracy.brier());
  }
}

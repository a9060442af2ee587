package org.megmark.bench.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.assess.Assessor;
import org.megmark.assess.FileInput;
import org.megmark.assess.ModelOptions;
import org.megmark.assess.TrainedModel;
import org.megmark.assess.Training;
import org.megmark.base.Settings;
import org.megmark.learn.stack.Prediction;
import org.megmark.learn.stack.Sample;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/** Each cohort's model assesses the same new people, whom no model has seen. */
final class TrainCalibration implements Calibration {
  private static final int COLUMNS = 20;
  private static final ModelOptions OPTIONS =
      Settings.bind(
          ModelOptions.DEFAULTS, Map.of("inputs", List.of("a"), "folds", 5, "repeats", 3));
  private static final List<FileInput> FILES =
      List.of(new FileInput("a", "table", Map.of(), List.of(), new int[] {COLUMNS}, "", null));

  @Override
  public List<Scenario> scenarios() {
    return Layout.planted(
        effect -> (layout, seed, tally) -> cohort(layout, 0.5 * effect, seed, tally));
  }

  private static void cohort(Layout layout, double effect, Seed seed, Tally tally) {
    Cohort cohort =
        new Cohort(
            layout.people(),
            Map.of("a", Layout.table("a", layout.values(seed.draws(), COLUMNS, 0.3, effect))));
    TrainedModel model =
        new Training(OPTIONS).fit("", cohort, Map.of(), FILES, seed, new ArrayList<>()).model();
    for (double[] values :
        layout.withPeople(new Seed(1)).values(new Seed(1).draws(), COLUMNS, 0.3, effect)) {
      Prediction prediction = model.stack().predict(new Sample(List.of(values), 0));
      double reach = Assessor.reach(model, prediction);
      tally.intervalOfMean(
          "`assess`: `probability_ci`",
          new double[] {prediction.logOdds() - reach, prediction.logOdds() + reach},
          prediction.logOdds());
    }
    double[] fresh =
        Vectors.of(
            List.of(
                layout.withPeople(seed).values(seed.child("fresh").draws(), COLUMNS, 0.3, effect)),
            values -> model.stack().predict(new Sample(List.of(values), 0)).logOdds());
    tally.intervalOfMean(
        "`auc_ci`",
        model.performance().aucCi(),
        effect == 0 ? 0.5 : Metrics.auc(fresh, cohort.people().classes().isCase()));
  }
}

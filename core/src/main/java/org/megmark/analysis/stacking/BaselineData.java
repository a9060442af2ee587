package org.megmark.analysis.stacking;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Input;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.Sample;
import org.megmark.learn.stack.Stack;
import org.megmark.learn.stack.StackSettings;
import org.megmark.learn.validation.CrossValidation;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Split;

/**
 * The clinical columns that a model is compared with, for the same rows as the model's own data.
 */
@Internal
public record BaselineData(List<Input> inputs, Dataset data) {
  private static final String KEY = "baseline";

  /** Refuses anything but usable columns of the participants table. */
  public static void check(People people, List<String> columns) {
    if (!columns.isEmpty()) {
      columns.forEach(name -> people.column(KEY, name));
      Inputs.check(new StudyOutline(people, Map.of()), KEY, columns);
    }
  }

  /**
   * Empty without columns. Nobody is left out: a missing cell is imputed, and a caution says so.
   */
  public static Optional<BaselineData> load(
      People people, List<String> columns, List<Caution> cautions) {
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    Cohort cohort = new Cohort(people, Map.of());
    List<Input> inputs =
        columns.stream()
            .map(name -> Inputs.resolve(cohort, KEY, name, new Inputs.Style(true, 1)))
            .toList();
    List<double[][]> values =
        inputs.stream().map(input -> Inputs.values(cohort, KEY, input)).toList();
    List<Sample> samples =
        Indices.map(
            people.size(), i -> new Sample(values.stream().map(rows -> rows[i]).toList(), 0));
    tellMissing(people, inputs, samples, cautions);
    return Optional.of(
        new BaselineData(
            inputs,
            new Dataset(
                inputs.stream().map(Input::spec).toList(),
                samples,
                people.classes(),
                people.observations(),
                List.of())));
  }

  /** Names those who lack a column. */
  public static void tellMissing(
      People people, List<Input> inputs, List<Sample> samples, List<Caution> cautions) {
    for (int k = 0; k < inputs.size(); k++) {
      int input = k;
      String message =
          "The baseline imputes "
              + inputs.get(k).name()
              + ", which weakens it and flatters the gain";
      people.tell(
          cautions,
          inputs.get(k).concerning(Caution.check("imputed", message)),
          i -> samples.get(i).values().get(input).length == 0);
    }
  }

  /** The baseline fitted on everyone. */
  public Stack fit() {
    return Stack.fit(data, StackSettings.DEFAULTS);
  }

  /** Its probabilities for the test people of the model's own splits. */
  public Predictions heldOut(List<Split> splits) {
    CrossValidation<double[]> validation =
        CrossValidation.run(
            splits,
            k -> {
              Stack stack = Stack.fit(data.pick(splits.get(k).train()), StackSettings.DEFAULTS);
              return Vectors.of(
                  data.pick(splits.get(k).test()).samples(),
                  sample -> stack.predict(sample).probability());
            });
    return new Predictions(validation.pooled(own -> own), data.classes());
  }
}

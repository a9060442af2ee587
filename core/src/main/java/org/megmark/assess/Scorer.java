package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Input;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.learn.stack.Sample;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.Features;

/**
 * Applies a model to one person's inputs, and judges whether it may be.
 *
 * @param leastS the clean seconds that are enough for a probability; null for the model's own limit
 */
@Internal
public record Scorer(TrainedModel model, @Nullable Double leastS) {
  /** Refuses values that are no number or no known category. */
  public void check(Map<String, String> columns) {
    given(columns);
  }

  /**
   * The person has, for each of the model's sets from recordings that was asked for, its features
   * or a failure.
   */
  public Score score(PersonData person) {
    GivenValues given = given(person.columns());
    ApplicabilityChecks checks = new ApplicabilityChecks();
    person.failures().forEach(checks::add);
    Map<String, Features> usable = new LinkedHashMap<>();
    for (RecordingSet set : model.recordings()) {
      List<Input> inputs =
          model.inputs().stream().filter(input -> input.set().equals(set.name())).toList();
      Features features = person.features().get(set.name());
      require(
          features != null || inputs.isEmpty() || !person.failures().isEmpty(),
          "%s is neither computed nor failed",
          set.name());
      if (features != null
          && checks.recording(
              set, features, model.inputs().stream().anyMatch(model::followsGain), leastS)) {
        usable.put(set.name(), features);
      }
    }
    checkColumns(given, checks);
    List<double[]> values =
        model.inputs().stream().map(input -> values(input, given, usable, person.files())).toList();
    Map<String, Assessment.Distance> distances = distances(values, usable, checks);
    List<String> imputed = imputed(values, checks);
    boolean complete =
        person.failures().isEmpty()
            && usable.size() == person.features().size()
            && values.stream().anyMatch(own -> own.length > 0);
    return new Score(
        model.stack().predict(new Sample(values, 0)),
        values,
        usable,
        complete,
        distances,
        imputed,
        checks.all());
  }

  GivenValues given(Map<String, String> columns) {
    return new GivenValues(model.traits(), columns);
  }

  private void checkColumns(GivenValues given, ApplicabilityChecks checks) {
    for (ColumnSummary trait : model.traits()) {
      double value = given.cell(trait.name()).number(0);
      if (!trait.name().equals(model.cohort().age())) {
        checks.number(trait, value);
      } else if (Double.isNaN(value)) {
        String message = " is not given, so it is not checked against the cohort's range";
        checks.add(
            Caution.check("age-not-given", trait.name() + message).aboutColumn(trait.name()));
      } else {
        checks.age(trait.name(), value, model.cohort().ageRange());
      }
      trait.missingCode(value).ifPresent(checks::add);
    }
  }

  private static double[] values(
      Input input, GivenValues given, Map<String, Features> features, Map<String, NdArray> files) {
    if (input.set().isEmpty()) {
      return input.values(given.cell(input.source()), 0);
    }
    Features computed = features.get(input.set());
    NdArray array = computed == null ? files.get(input.set()) : computed.array(input.source());
    return array == null ? new double[0] : input.values(array);
  }

  private Map<String, Assessment.Distance> distances(
      List<double[]> values, Map<String, Features> usable, ApplicabilityChecks checks) {
    Map<String, Assessment.Distance> distances = new LinkedHashMap<>();
    for (int k = 0; k < values.size(); k++) {
      Input input = model.inputs().get(k);
      Features features = usable.get(input.set());

      checks.completeness(
          input.set(), model.stack().inputs().get(k), values.get(k), features != null);
      double distance = HeldOut.distance(model.stack().inputs().get(k), values.get(k));
      if (!Double.isNaN(distance)) {
        // The noise of an estimate grows as the root of how much shorter the recording is.
        double shorter =
            features == null
                ? 1
                : model.recording(input.set()).orElseThrow().seconds()
                    / features.info().secondsUsed();
        distances.put(
            input.name(),
            new Assessment.Distance(
                distance, model.cutOffs()[k] * Math.sqrt(Math.max(1, Math.min(4, shorter)))));
      }
    }
    checks.distances(distances);
    return distances;
  }

  private List<String> imputed(List<double[]> values, ApplicabilityChecks checks) {
    List<Input> absent = Indices.select(model.inputs(), k -> values.get(k).length == 0);
    List<String> names = absent.stream().map(Input::name).toList();
    if (names.size() == values.size() && checks.refusals().isEmpty()) {
      checks.add(
          Caution.serious("no-inputs", "Every input of the model is missing: " + Text.and(names)));
    }
    if (!checks.refusals().isEmpty()) {
      return List.of();
    }
    String how =
        " is missing and is imputed from the other inputs; the interval does not allow for that";
    for (Input input : absent) {
      Caution caution = Caution.check("imputed-input", input.name() + how).inFeatures(input.set());
      checks.add(input.set().isEmpty() ? caution.aboutColumn(input.source()) : caution);
    }
    return names;
  }
}

package org.megmark.assess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.analysis.Input;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.learn.stack.InputModel;
import org.megmark.numeric.Vectors;

/**
 * One part of a person's log odds, such as that of one marker over all regions.
 *
 * @param what in a clinician's words
 * @param z the person's mean z-score there against the whole training cohort; NaN where "more" and
 *     "less" mean nothing
 * @param logOdds above zero speaks for a case
 */
@Internal
public record Driver(String input, String what, double z, double logOdds) {
  /** Every input's parts, the largest first. Those of one input add up to its contribution. */
  static List<Driver> of(TrainedModel model, List<double[]> values, double[] contributions) {
    List<Driver> drivers = new ArrayList<>();
    for (int k = 0; k < values.size(); k++) {
      drivers.addAll(of(model, k, values.get(k), contributions[k]));
    }
    drivers.sort(Comparator.comparingDouble(driver -> -Math.abs(driver.logOdds)));
    return drivers;
  }

  private static List<Driver> of(
      TrainedModel model, int index, double[] values, double contribution) {
    Input input = model.inputs().get(index);
    InputWords words = new InputWords(model, input);
    InputModel first = model.stack().inputs().get(index);
    if (values.length == 0) {
      return List.of(
          new Driver(input.name(), words.whole() + " (imputed)", Double.NaN, contribution));
    }
    if (input.set().isEmpty()) {
      ColumnSummary trait =
          model.traits().stream()
              .filter(own -> own.name().equals(input.source()))
              .findFirst()
              .orElseThrow();
      return List.of(
          new Driver(
              input.name(), words.whole(), (values[0] - trait.mean()) / trait.sd(), contribution));
    }
    if (!words.hasParts()) {
      return List.of(new Driver(input.name(), words.whole(), Double.NaN, contribution));
    }
    double[] z = first.standardized(values, 0);
    double[] weights = Weights.ofValues(model, index);
    Map<String, List<Integer>> parts =
        Grouping.by(IntStream.range(0, z.length).boxed().toList(), words::part);
    // The second layer centres held-out scores, whose mean is not quite that of the fitted ones.
    double rest = (contribution - Vectors.dot(weights, z)) / parts.size();
    return parts.entrySet().stream()
        .map(
            part ->
                new Driver(
                    input.name(),
                    part.getKey(),
                    Vectors.mean(Vectors.of(part.getValue(), j -> z[j])),
                    rest + Vectors.sum(Vectors.of(part.getValue(), j -> weights[j] * z[j]))))
        .toList();
  }
}

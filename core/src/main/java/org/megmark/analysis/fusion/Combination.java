package org.megmark.analysis.fusion;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Some of the inputs, fused at one stage, under the name that the results give the model. */
record Combination(String name, FusionOptions.Stage stage, List<String> inputs) {
  /** The baseline alone. One that is a single input's own model keeps that input's name. */
  static Combination baseline(FusionOptions options, FusionOptions.Stage stage) {
    List<String> inputs = options.baseline();
    boolean own =
        inputs.size() == 1
            && switch (stage) {
              case EARLY -> !options.splits(inputs.get(0));
              case INTERMEDIATE ->
                  !options.splits(inputs.get(0))
                      && options.learner() == FusionOptions.Learner.EASYMKL;
              case LATE -> true;
            };
    return new Combination(own ? inputs.get(0) : stage.label() + " baseline", stage, inputs);
  }

  /** By input, the baseline with each of the others. With only one, that is the whole stage. */
  static Map<String, Combination> additions(
      List<String> inputs, List<String> baseline, FusionOptions.Stage stage) {
    Map<String, Combination> additions = new LinkedHashMap<>();
    for (String input : inputs) {
      if (!baseline.isEmpty() && !baseline.contains(input)) {
        String name =
            inputs.size() == baseline.size() + 1
                ? stage.label()
                : stage.label()
                    + " "
                    + (baseline.size() == 1 ? baseline.get(0) : "baseline")
                    + " + "
                    + input;
        additions.put(
            input,
            new Combination(
                name, stage, Stream.concat(baseline.stream(), Stream.of(input)).toList()));
      }
    }
    return additions;
  }

  /** Every model that a baseline asks for; none without one. */
  static List<Combination> all(FusionOptions options) {
    List<Combination> all = new ArrayList<>();
    for (FusionOptions.Stage stage : options.stages()) {
      if (!options.baseline().isEmpty()) {
        all.add(baseline(options, stage));
        all.addAll(additions(options.inputs(), options.baseline(), stage).values());
      }
    }
    return all;
  }
}

package org.megmark.assess;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.megmark.analysis.Input;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/** The doubts about a model itself, whoever it is applied to. */
@Internal
public final class ModelCautions {
  private ModelCautions() {}

  public static List<Caution> of(TrainedModel model) {
    List<Caution> cautions = new ArrayList<>();
    Assessor.chance(model.performance()).ifPresent(cautions::add);
    model.cohort().cautions().forEach(text -> cautions.add(Caution.check("confound", text)));
    travel(model).ifPresent(cautions::add);
    return cautions;
  }

  /**
   * Covariance and absolute power carry a site's amplifier and reference, which its own
   * cross-validation cannot show.
   */
  public static Optional<Caution> travel(TrainedModel model) {
    List<String> leaning =
        Indices.select(model.inputs(), k -> Vectors.norm(Weights.ofValues(model, k)) > 0).stream()
            .filter(model::followsGain)
            .map(Input::name)
            .toList();
    if (leaning.isEmpty() || model.cohort().sites() > 1) {
      return Optional.empty();
    }
    String message =
        Text.format(
            "The model leans on covariance or absolute power (%s) and %s, so it may not travel to another hospital or amplifier.",
            Text.and(leaning),
            model.cohort().sites() == 1
                ? "was trained at one site"
                : "is not known to have been trained at several sites");
    return Optional.of(
        Caution.check("may-not-travel", message)
            .withRemedy("Validate it there first, or train it on the recipe markers."));
  }
}

package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cohort that a model was trained on.
 *
 * @param group the column that tells cases from controls
 * @param controlsInNorms the fewest controls behind the norms of any feature set
 * @param age the column of ages; null without one
 * @param ageRange in whole years; empty without ages
 * @param cautions what else in the cohort predicts the outcome
 */
public record Population(
    String title,
    String group,
    String caseName,
    String controlName,
    int cases,
    int controls,
    int controlsInNorms,
    @Nullable String age,
    double[] ageRange,
    List<String> cautions) {
  public Population {
    Stream.of(title, group, caseName, controlName).forEach(Objects::requireNonNull);
    cautions = List.copyOf(cautions);
    require(
        cases > 0 && controls > 0 && ageRange.length == (age == null ? 0 : 2),
        "the cohort's description is incomplete");
  }
}

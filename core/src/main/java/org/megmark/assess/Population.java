package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;

/**
 * The cohort that a model was trained on.
 *
 * @param group the column that tells cases from controls
 * @param controlsInNorms the fewest controls behind the norms of any feature set
 * @param age the column of ages; null without one
 * @param ageRange in whole years; empty without ages
 * @param cautions what else in the cohort predicts the outcome
 * @param caseLabel like {@code controlLabel}, the study's words for the group; empty without any
 * @param sites at how many the cohort was recorded; 0 where that is not known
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
    List<String> cautions,
    String caseLabel,
    String controlLabel,
    int sites) {
  /** Without labels or sites. */
  public Population(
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
    this(
        title,
        group,
        caseName,
        controlName,
        cases,
        controls,
        controlsInNorms,
        age,
        ageRange,
        cautions,
        "",
        "",
        0);
  }

  @Internal
  public Population {
    caseLabel = Objects.requireNonNullElse(caseLabel, "");
    controlLabel = Objects.requireNonNullElse(controlLabel, "");
    Stream.of(title, group, caseName, controlName).forEach(Objects::requireNonNull);
    cautions = List.copyOf(cautions);
    require(
        cases > 0 && controls > 0 && ageRange.length == (age == null ? 0 : 2),
        "the cohort's description is incomplete");
  }
}

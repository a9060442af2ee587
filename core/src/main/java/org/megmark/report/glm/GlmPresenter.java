package org.megmark.report.glm;

import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.glm.GlmOptions;
import org.megmark.analysis.glm.GlmResult;
import org.megmark.analysis.glm.InputTests;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.report.Presenter;
import org.megmark.report.page.Section;
import org.megmark.stats.glm.Variance;

/** The report's section for a {@code glm} analysis. */
@Internal
public final class GlmPresenter implements Presenter<GlmOptions, GlmResult> {
  @Override
  public void present(GlmOptions options, GlmResult result, Cohort cohort, Section section) {
    section.title("Linear model of " + result.effect());
    EffectSection.add(result, result.covariates(), section);
    boolean families = result.inputs().values().stream().anyMatch(input -> input.values() > 1);
    section.method(
        Text.format(
            "Each value of %s was regressed on %s by least squares, in the people who had it and every term. %s",
            Text.and(options.inputs()),
            Text.and(
                Stream.concat(Stream.of(result.effect()), result.covariates().stream()).toList()),
            options.variance() == Variance.UNEQUAL
                ? EffectSection.studentised(options.permutations())
                : "Tests assumed equal variance"
                    + (families
                        ? ", and family-wise p came from "
                            + options.permutations()
                            + " permutations of the effect's residuals."
                        : ".")));
    EffectSection.corrections(result, section);
    if (result.inputs().values().stream()
        .map(InputTests::effect)
        .anyMatch(effect -> effect != null && effect.isGrouping())) {
      section.method(
          "Hedges' g is the adjusted difference over the two levels' pooled, unadjusted standard deviation.");
    }
    if (families || options.variance() == Variance.UNEQUAL) {
      section.cite(EffectSection.WINKLER);
    }
  }
}

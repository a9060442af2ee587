package org.megmark.analysis.glm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.numeric.Seed;
import org.megmark.stats.Classes;

/** The {@code glm} method: value ~ effect + adjust, for each value of each input. */
@Internal
public final class GlmAnalysis implements Analysis<GlmOptions, GlmResult> {
  @Override
  public boolean comparesPair(GlmOptions options) {
    return false;
  }

  @Override
  public void check(GlmOptions options, StudyOutline design) {
    Measures.check(design, "inputs", options.inputs());
    Formula formula = formula(options, design);
    formula.requireApart(design, "inputs", options.inputs());
    LinearTests.check(formula, options.variance(), design.people());
  }

  @Override
  public GlmResult run(GlmOptions options, Cohort cohort, Seed seed) {
    List<Caution> cautions = new ArrayList<>();
    Formula formula = formula(options, cohort.design());
    LinearTests model = new LinearTests(formula, options.variance(), cohort, cautions);
    Map<String, InputTests> inputs =
        Grouping.each(
            options.inputs(),
            name ->
                model.run(
                    Measures.read(model.cohort(), "inputs", name, options.range()),
                    "inputs",
                    List.of(),
                    options.permutations(),
                    seed,
                    cautions));
    return GlmResult.of(formula, inputs, cautions);
  }

  private static Formula formula(GlmOptions options, StudyOutline design) {
    Classes groups = design.people().groups();
    String effect =
        options.effect().isBlank() && groups != null ? groups.column() : options.effect();
    if (effect.isBlank()) {
      throw new SettingException(
          "effect",
          "the study has no group, and no effect is named",
          "set effect to the column to test");
    }
    return Formula.parse(design, effect, options.adjust(), options.categories(), Map.of());
  }
}

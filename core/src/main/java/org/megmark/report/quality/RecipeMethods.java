package org.megmark.report.quality;

import java.util.List;
import org.megmark.base.Caution;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.MethodsText;
import org.megmark.report.page.Section;

/** The methods text of the estimate that follows the cleaning. */
final class RecipeMethods {
  private RecipeMethods() {}

  static void describe(FeatureOptions options, List<FeatureInfo> people, Section section) {
    MethodsText estimate = options.definition().describe(options, people);
    estimate.references().forEach(section::cite);
    Caution.texts(estimate.cautions()).forEach(section::notice);
    section.method(estimate.text());
  }
}

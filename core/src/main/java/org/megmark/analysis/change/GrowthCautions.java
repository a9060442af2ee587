package org.megmark.analysis.change;

import java.util.List;
import java.util.function.Predicate;
import org.megmark.analysis.glm.InputTests;
import org.megmark.analysis.glm.ValueTest.Growth;
import org.megmark.base.Caution;
import org.megmark.base.Names;
import org.megmark.base.Text;

/** Cautions about the mixed models of one input. */
final class GrowthCautions {
  private GrowthCautions() {}

  static void add(InputTests input, List<Caution> cautions) {
    List<Integer> singular = where(input, Growth::singular);
    if (!singular.isEmpty()) {
      String message =
          "The mixed model of "
              + which(input, singular)
              + " is singular: people's slopes or levels show no spread of their own, or"
              + " the two correlate perfectly. The estimates stand, but the degrees of freedom are rough.";
      cautions.add(input.measures().concerning(Caution.note("singular-fit", message)));
    }
    // Among many values, a few look uneven by chance.
    List<Integer> uneven = where(input, Growth::unevenSpread);
    if (10 * uneven.size() > input.tests().size()) {
      String message =
          "In "
              + which(input, uneven)
              + ", some people's slopes vary more than the mixed model allows, so its p and intervals"
              + " are too sure. The findings allow for this.";
      cautions.add(
          input
              .measures()
              .concerning(
                  Caution.check("unequal-variances", message)
                      .withRemedy("For intervals that do too, set variance = \"unequal\".")));
    }
  }

  private static List<Integer> where(InputTests input, Predicate<Growth> test) {
    return input.tests().keySet().stream()
        .filter(value -> input.test(value).detail() instanceof Growth fit && test.test(fit))
        .toList();
  }

  private static String which(InputTests input, List<Integer> values) {
    String name = input.measures().name();
    return input.values() == 1
        ? name
        : Text.format(
            "%d of %d values of %s (%s)",
            values.size(),
            input.values(),
            name,
            Names.list(values.stream().map(input::valueName).toList()));
  }
}

package org.megmark.recipe;

import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;

/**
 * What a report's methods say of a recipe's estimate.
 *
 * @param references in full, of the works that the text cites
 * @param cautions where the estimate was not the same for everyone
 */
@Internal
public record MethodsText(String text, List<String> references, List<Caution> cautions) {
  static MethodsText of(String text, String... references) {
    return new MethodsText(text, List.of(references), List.of());
  }

  /** The bands that people share, as "theta 4 to 8 Hz and alpha 8 to 12 Hz". */
  static String bands(List<FeatureInfo> people) {
    return Text.and(
        people.get(0).bands().stream()
            .map(band -> band.name() + " " + Text.span(band.fromHz(), band.toHz()))
            .toList());
  }
}

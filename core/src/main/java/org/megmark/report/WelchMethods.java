package org.megmark.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megmark.base.Text;
import org.megmark.recipe.BandPowerOptions;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.SpectrumOptions;
import org.megmark.report.page.Section;

/** The methods text of the recipes {@code band-power} and {@code spectrum}. */
final class WelchMethods {
  private WelchMethods() {}

  /** Adds nothing for another recipe. */
  static void describe(FeatureOptions options, List<FeatureInfo> people, Section section) {
    if (options.own() instanceof BandPowerOptions own) {
      List<String> bands =
          people.get(0).bands().stream()
              .map(
                  band ->
                      band.name()
                          + " "
                          + Text.number(band.fromHz())
                          + " to "
                          + Text.number(band.toHz())
                          + " Hz")
              .toList();
      String total =
          own.divisor() == BandPowerOptions.Divisor.BANDS
              ? "the sum of these means"
              : "the sum of the bins from " + ranges(people, "welch", "total_hz");
      section.method(
          windows(own.windowS())
              + " The mean power of each band ("
              + Text.and(bands)
              + ") was divided by "
              + total
              + ".");
    } else if (options.own() instanceof SpectrumOptions own) {
      section.method(windows(own.windowS()) + " Their mean was taken before the logarithm.");
      String fitted = ranges(people, "aperiodic", "fit_hz");
      if (fitted.contains(" or ")) {
        section.notice(
            "The aperiodic fit does not cover one range for everyone ("
                + fitted
                + "), so exponents do not compare. Set fit_hz to a range that all share.");
      }
      if (!fitted.isEmpty()) {
        section.method(
            "An aperiodic line and Gaussian peaks (Donoghue et al., 2020) were fitted together from"
                + " "
                + fitted
                + "; the alpha peak is the highest between "
                + Text.and(own.alphaHz().stream().map(Text::number).toList())
                + " Hz.");
        section.cite(
            "Donoghue T, Haller M, Peterson EJ, et al. (2020). Parameterizing neural power spectra"
                + " into periodic and aperiodic components. Nature Neuroscience 23:1655-1665.");
      }
    }
  }

  private static String windows(double seconds) {
    return "Spectra were estimated by Welch's method, with Hamming windows of "
        + Text.number(seconds)
        + " s that overlapped by half.";
  }

  /** Every range that a step recorded for anyone, as "2 to 40 Hz or 2 to 30 Hz". */
  private static String ranges(List<FeatureInfo> people, String step, String key) {
    return people.stream()
        .flatMap(info -> info.steps().stream())
        .filter(done -> done.step().equals(step))
        .flatMap(
            done ->
                done.figures().get(key) instanceof List<?> edges
                    ? Stream.of(range(edges))
                    : Stream.empty())
        .distinct()
        .collect(Collectors.joining(" or "));
  }

  private static String range(List<?> edges) {
    return edges.stream()
        .map(edge -> Text.number(((Number) edge).doubleValue()))
        .collect(Collectors.joining(" to ", "", " Hz"));
  }
}

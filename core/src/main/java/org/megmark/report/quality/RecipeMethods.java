package org.megmark.report.quality;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megmark.base.Text;
import org.megmark.recipe.BandCovarianceRecipe;
import org.megmark.recipe.BandPowerOptions;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.SpectrumOptions;
import org.megmark.recipe.WaveletRecipe;
import org.megmark.report.page.Section;
import org.megmark.report.spectra.SpectraWords;
import org.megmark.spectral.Morlet;

/** The methods text of the estimate that follows the cleaning. */
final class RecipeMethods {
  private RecipeMethods() {}

  static void describe(FeatureOptions options, List<FeatureInfo> people, Section section) {
    if (options.own() instanceof WaveletRecipe.Options own) {
      wavelets(own, people, section);
    } else if (options.own() instanceof BandCovarianceRecipe.Options own) {
      section.method(
          "Each band ("
              + bands(people)
              + ") was isolated by a zero-phase Butterworth filter of order 4"
              + (own.clipSd() > 0
                  ? ", each channel was clipped at "
                      + Text.number(own.clipSd())
                      + " robust standard deviations from its median"
                  : "")
              + ", and the sample covariance of the channels was taken.");
    } else if (options.own() instanceof BandPowerOptions own) {
      bandPower(own, people, section);
    } else if (options.own() instanceof SpectrumOptions own) {
      spectrum(own, people, section);
    }
  }

  private static void wavelets(
      WaveletRecipe.Options own, List<FeatureInfo> people, Section section) {
    double rateHz = people.stream().mapToDouble(FeatureInfo::rateHz).min().orElseThrow();
    double[] hz =
        Arrays.stream(Morlet.frequencies(own.fromHz(), own.toHz(), own.stepOct()))
            .filter(f -> new Morlet(f, own.bandwidthOct(), rateHz).fitsRate())
            .toArray();
    section
        .method(
            Text.format(
                "Signals were decomposed by %d Morlet wavelets from %s to %s Hz, %s octaves apart"
                    + " and %s octaves wide at half their peak (Hipp et al., 2012; Bomatter et al.,"
                    + " 2024). Power, covariance, the debiased weighted phase lag index (dwPLI) and"
                    + " the correlation of log power envelopes, without orthogonalisation, were"
                    + " taken over time.",
                hz.length,
                Text.number(hz[0]),
                Text.number(hz[hz.length - 1]),
                Text.number(own.stepOct()),
                Text.number(own.bandwidthOct())))
        .cite(
            "Hipp JF, Hawellek DJ, Corbetta M, Siegel M, Engel AK (2012). Large-scale cortical"
                + " correlation structure of spontaneous oscillatory activity. Nature Neuroscience"
                + " 15:884-890.")
        .cite(
            "Bomatter P, Paillard J, Garcés P, Hipp J, Engemann DA (2024). Machine learning of"
                + " brain-specific biomarkers from EEG. eBioMedicine 106:105259.");
  }

  private static String bands(List<FeatureInfo> people) {
    return Text.and(
        people.get(0).bands().stream()
            .map(band -> band.name() + " " + SpectraWords.span(band.fromHz(), band.toHz()))
            .toList());
  }

  private static void bandPower(BandPowerOptions own, List<FeatureInfo> people, Section section) {
    String total =
        own.divisor() == BandPowerOptions.Divisor.BANDS
            ? "the sum of these means"
            : "the sum of the bins from " + ranges(people, "welch", "total_hz");
    section.method(
        windows(own.windowS())
            + " The mean power of each band ("
            + bands(people)
            + ") was divided by "
            + total
            + ".");
  }

  private static void spectrum(SpectrumOptions own, List<FeatureInfo> people, Section section) {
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

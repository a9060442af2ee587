package org.megmark.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.clean.Cleaned;
import org.megmark.clean.StepRecord;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.ArraySpec.Axis;
import org.megmark.recipe.ArraySpec.Kind;
import org.megmark.recipe.ArraySpec.Part;
import org.megmark.recipe.ArraySpec.Unit;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.source.Imaging;
import org.megmark.source.SourceInputs;
import org.megmark.source.SourceOptions;
import org.megmark.spectral.Welch;

/**
 * The log Welch spectrum of each sensor or Desikan-Killiany parcel, as in Fortoul (2025), with its
 * aperiodic line and alpha peak.
 */
@Internal
public final class SpectrumRecipe extends SourceRecipe<SpectrumOptions> {
  public SpectrumRecipe() {
    super(
        "spectrum",
        SpectrumOptions.DEFAULTS,
        PaperCleaning.SPECTRUM,
        ChannelType.GRAD,
        ArraySpec.of(ArraySpec.FREQUENCIES, Kind.AUXILIARY, Unit.HERTZ, Axis.FREQUENCY),
        ArraySpec.of("log_power", Kind.SIGNED, Unit.LOG_DENSITY, Axis.LOCATION, Axis.FREQUENCY),
        ArraySpec.of("aperiodic", Kind.SIGNED, Unit.NONE, Axis.LOCATION, Axis.PART)
            .withParts(new Part("offset", Unit.LOG_DENSITY), new Part("exponent", Unit.NONE)),
        ArraySpec.of("peak_hz", Kind.SIGNED, Unit.HERTZ, Axis.LOCATION).asOptional());
  }

  @Override
  public SourceOptions imaging(SpectrumOptions options) {
    return options.source();
  }

  @Override
  public Estimate compute(Cleaned cleaned, SpectrumOptions options) {
    Recording recording = cleaned.recording();
    double[] hz = new Welch(recording.rateHz(), options.windowS()).frequencies(options.toHz());
    double[][] power = WelchEstimates.power(cleaned, options.windowS(), hz.length);
    List<Caution> cautions = WelchEstimates.sensorCautions(options.source(), defaults().source());
    return estimate(cleaned, options, recording.header().names(), hz, power, cautions);
  }

  @Override
  public Estimate computeSources(
      Cleaned cleaned,
      SpectrumOptions options,
      SourceInputs inputs,
      Supplier<Optional<Cleaned>> emptyRoom) {
    Welch welch = new Welch(cleaned.recording().rateHz(), options.windowS());
    double[] hz = welch.frequencies(options.toHz());
    try (Imaging imaging =
        WelchEstimates.imaging(
            cleaned, options.source().reaching(options.toHz()), inputs, emptyRoom)) {
      double[][] power =
          imaging.parcelPower(
              welch.crossSpectra(
                  imaging.signal(), WelchEstimates.spans(cleaned, options.windowS()), hz.length),
              options.parcels());
      return WelchEstimates.imaged(
          imaging, estimate(cleaned, options, imaging.parcels(), hz, power, new ArrayList<>()));
    }
  }

  @Override
  MethodsText methods(SpectrumOptions options, List<FeatureInfo> people) {
    String welch =
        WelchEstimates.method(options.windowS()) + " Their mean was taken before the logarithm.";
    List<String> ranges = WelchEstimates.ranges(people, "fit_hz");
    String fitted = String.join(" or ", ranges);
    if (fitted.isEmpty()) {
      return MethodsText.of(welch);
    }
    String mixed =
        "The aperiodic fit does not cover one range for everyone (%s), so exponents do not compare.";
    Caution caution =
        Caution.serious("mixed-fit-ranges", mixed.formatted(fitted))
            .withRemedy("Set fit_hz to a range that all share.");
    return new MethodsText(
        Text.format(
            "%s An aperiodic line and Gaussian peaks (Donoghue et al., 2020) were fitted together"
                + " from %s; the alpha peak is the highest between %s Hz.",
            welch, fitted, Text.and(options.alphaHz().stream().map(Text::number).toList())),
        List.of(
            "Donoghue T, Haller M, Peterson EJ, et al. (2020). Parameterizing neural power spectra"
                + " into periodic and aperiodic components. Nature Neuroscience 23:1655-1665."),
        ranges.size() > 1 ? List.of(caution) : List.of());
  }

  private static Estimate estimate(
      Cleaned cleaned,
      SpectrumOptions options,
      List<String> locations,
      double[] hz,
      double[][] power,
      List<Caution> cautions) {
    double[][] logPower =
        Dense.mapRows(power, row -> Arrays.stream(row).map(Math::log10).toArray());
    WelchEstimates.requirePower(locations, i -> Double.isFinite(Vectors.sum(logPower[i])));
    Header header = cleaned.recording().header();
    if (options.toHz() > header.rateHz() / 2) {
      cautions.add(
          Caution.note(
              "above-nyquist",
              Text.format(
                  "The spectrum ends at Nyquist, %s Hz, below to_hz.",
                  Text.number(header.rateHz() / 2))));
    }
    StepRecord windows = WelchEstimates.record(cleaned, options.windowS(), Map.of(), cautions);
    SpectralShapes shapes = SpectralShapes.of(hz, logPower, options, header, cautions);
    Map<String, NdArray> arrays =
        Map.of(
            ArraySpec.FREQUENCIES,
            NdArray.wrap(hz),
            "log_power",
            NdArray.of(logPower),
            "aperiodic",
            NdArray.of(shapes.lines()),
            "peak_hz",
            NdArray.wrap(shapes.peaksHz()));
    return new Estimate(locations, List.of(), arrays, List.of(windows, shapes.step()), cautions);
  }
}

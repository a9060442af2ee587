package org.megmark.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.clean.StepRecord;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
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
public final class SpectrumRecipe implements SourceRecipe<SpectrumOptions> {
  @Override
  public String name() {
    return "spectrum";
  }

  @Override
  public SpectrumOptions defaults() {
    return SpectrumOptions.DEFAULTS;
  }

  @Override
  public CleanOptions cleaning() {
    return PaperCleaning.SPECTRUM;
  }

  @Override
  public ChannelType meginSensors() {
    return ChannelType.GRAD;
  }

  @Override
  public List<String> arrays() {
    return List.of("frequencies", "log_power", "aperiodic", "peak_hz");
  }

  @Override
  public SourceOptions imaging(SpectrumOptions options) {
    return options.source();
  }

  @Override
  public Estimate compute(Cleaned cleaned, SpectrumOptions options) {
    Recording recording = cleaned.recording();
    Welch welch = new Welch(recording.rateHz(), options.windowS());
    double[] hz = welch.frequencies(options.toHz());
    double[][] power =
        welch.power(
            recording.signal(), WelchEstimates.spans(cleaned, options.windowS()), hz.length);
    List<String> notices = WelchEstimates.sensorNotices(options.source(), defaults().source());
    return estimate(cleaned, options, recording.header().names(), hz, power, notices);
  }

  @Override
  public Estimate computeSources(
      Cleaned cleaned,
      SpectrumOptions options,
      SourceInputs inputs,
      Supplier<Optional<Cleaned>> emptyRoom) {
    Welch welch = new Welch(cleaned.recording().rateHz(), options.windowS());
    double[] hz = welch.frequencies(options.toHz());
    try (Imaging imaging = WelchEstimates.imaging(cleaned, options.source(), inputs, emptyRoom)) {
      double[][] power =
          imaging.parcelPower(
              welch.crossSpectra(
                  imaging.signal(), WelchEstimates.spans(cleaned, options.windowS()), hz.length),
              options.parcels());
      return WelchEstimates.imaged(
          imaging, estimate(cleaned, options, imaging.parcels(), hz, power, new ArrayList<>()));
    }
  }

  private static Estimate estimate(
      Cleaned cleaned,
      SpectrumOptions options,
      List<String> locations,
      double[] hz,
      double[][] power,
      List<String> notices) {
    double[][] logPower =
        Arrays.stream(power)
            .map(row -> Arrays.stream(row).map(Math::log10).toArray())
            .toArray(double[][]::new);
    WelchEstimates.requirePower(locations, i -> Double.isFinite(Vectors.sum(logPower[i])));
    Header header = cleaned.recording().header();
    if (options.toHz() > header.rateHz() / 2) {
      notices.add(
          "The spectrum ends at Nyquist, "
              + Text.number(header.rateHz() / 2)
              + " Hz, below to_hz.");
    }
    StepRecord windows = WelchEstimates.record(cleaned, options.windowS(), Map.of(), notices);
    SpectralShapes shapes = SpectralShapes.of(hz, logPower, options, header, notices);
    Map<String, NdArray> arrays = new LinkedHashMap<>();
    arrays.put("frequencies", NdArray.wrap(hz));
    arrays.put("log_power", NdArray.of(logPower));
    arrays.put("aperiodic", NdArray.of(shapes.lines()));
    arrays.put("peak_hz", NdArray.wrap(shapes.peaksHz()));
    return new Estimate(locations, List.of(), arrays, List.of(windows, shapes.step()), notices);
  }
}

package org.megmark.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.clean.Cleaned;
import org.megmark.clean.StepRecord;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.recording.Acquisition;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.source.Imaging;
import org.megmark.source.SourceInputs;
import org.megmark.source.SourceOptions;
import org.megmark.spectral.markers.Marker;
import org.megmark.spectral.markers.Markers;
import org.megmark.spectral.markers.Region;
import org.megmark.table.Table;

/**
 * The recipe {@code markers}: the standard markers of slowing, complexity and coupling, by channel
 * and region.
 */
@Internal
public final class MarkersRecipe extends SourceRecipe<MarkersOptions> {
  public static final String NAME = "markers";

  /** With fewer segments, a spectrum's bins scatter by a third or more. */
  private static final int FEW_SEGMENTS = 10;

  public MarkersRecipe() {
    super(
        NAME,
        MarkersOptions.DEFAULTS,
        PaperCleaning.MARKERS,
        ChannelType.GRAD,
        MarkerArrays.specs());
  }

  @Override
  public Estimate compute(Cleaned cleaned, MarkersOptions options) {
    Recording recording = cleaned.recording();
    return estimate(
        cleaned,
        recording.signal(),
        recording.header().names(),
        Region.of(recording.channels()),
        WelchEstimates.sensorCautions(options.source(), defaults().source()));
  }

  @Override
  public SourceOptions imaging(MarkersOptions options) {
    return options.source();
  }

  @Override
  public Estimate computeSources(
      Cleaned cleaned,
      MarkersOptions options,
      SourceInputs inputs,
      Supplier<Optional<Cleaned>> emptyRoom) {
    try (Imaging imaging = WelchEstimates.imaging(cleaned, options.source(), inputs, emptyRoom)) {
      List<String> parcels = imaging.parcels();
      List<Optional<Region>> lobes = parcels.stream().map(Region::ofParcel).toList();
      return WelchEstimates.imaged(
          imaging, estimate(cleaned, imaging.parcelSignals(), parcels, lobes, new ArrayList<>()));
    }
  }

  @Override
  public Optional<Table> table(Features features) {
    return Optional.of(MarkerArrays.tidy(features));
  }

  @Override
  public Map<String, Double> summary(Function<String, NdArray> arrays) {
    return MarkerArrays.named(arrays);
  }

  /** The markers of signals that have the samples and epochs of the cleaned recording. */
  private static Estimate estimate(
      Cleaned cleaned,
      Signal signal,
      List<String> names,
      List<Optional<Region>> regions,
      List<Caution> cautions) {
    check(cleaned, cautions);
    Markers markers = Markers.of(signal, cleaned.recording().rateHz(), cleaned.stretches());
    WelchEstimates.requirePower(
        names, c -> Double.isFinite(markers.values()[c][Marker.APERIODIC_EXPONENT.index()]));
    Map<Region, int[]> members =
        Grouping.each(
            Region.EVERY,
            region ->
                Indices.where(
                    names.size(),
                    c -> region == Region.ALL || regions.get(c).equals(Optional.of(region))));
    List<String> empty =
        members.entrySet().stream()
            .filter(region -> region.getValue().length == 0)
            .map(region -> region.getKey().label())
            .toList();
    if (!empty.isEmpty()) {
      cautions.add(
          Caution.check(
              "empty-region",
              "No channel is known to lie in these regions, whose markers are missing: "
                  + Text.and(empty)
                  + "."));
    }
    if (markers.windows() == 0) {
      cautions.add(
          Caution.check(
              "few-windows",
              "No clean stretch lasts 4 s, so the markers of complexity and coupling are missing."));
    } else if (markers.segments() < FEW_SEGMENTS) {
      cautions.add(
          Caution.check(
              "few-windows",
              "The spectra rest on under "
                  + FEW_SEGMENTS
                  + " segments of 2 s, so the markers are noisy."));
    }
    Map<String, List<String>> named = new LinkedHashMap<>();
    Region.FIVE.forEach(
        region ->
            named.put(
                region.label(), Arrays.stream(members.get(region)).mapToObj(names::get).toList()));
    StepRecord step =
        StepRecord.applied(
            NAME,
            Text.format(
                "Spectra are the mean of %s of 2 s; complexity and coupling rest on %s of 4 s.",
                Text.count(markers.segments(), "Hann segment", "Hann segments"),
                Text.count(markers.windows(), "window", "windows")),
            Map.of("segments", markers.segments(), "windows", markers.windows(), "regions", named));
    return new Estimate(
        names,
        List.of(),
        MarkerArrays.of(markers, List.copyOf(members.values())),
        List.of(step),
        cautions);
  }

  private static void check(Cleaned cleaned, List<Caution> cautions) {
    Header header = cleaned.recording().header();
    if (header.rateHz() < Markers.LEAST_RATE_HZ) {
      throw new InputException(
          "markers reach to 30 Hz and need a rate of at least 64 Hz, but this is "
              + Text.number(header.rateHz())
              + " Hz",
          "use a faster recording, or the recipe band-power with lower bands");
    }
    if (cleaned.secondsKept() + 1 / header.rateHz() < Markers.WINDOW_S) {
      throw new InputException(
          "too little clean data: markers need 4 s, and there are "
              + Text.number(cleaned.secondsKept())
              + " s",
          "use a longer recording");
    }
    Acquisition passed = header.acquisition();
    if (passed.highPassHz() > 1 || Objects.requireNonNullElse(passed.lowPassHz(), 30.0) < 30) {
      cautions.add(
          Caution.check(
              "outside-pass-band",
              "The recording's filters cut into 1 to 30 Hz, which moves the shares and the 1/f slope."));
    }
  }

  @Override
  MethodsText methods(MarkersOptions options, List<FeatureInfo> people) {
    return MethodsText.of(
        "Spectra were estimated by Welch's method, with detrended Hann segments of 2 s that overlapped by half. They gave each band's"
            + " share of the power from 1 to 30 Hz (delta 1 to 4, theta 4 to 8, alpha 8 to 13 and beta 13 to 30 Hz), their ratios, the median"
            + " and 95% edge frequencies, spectral entropy, an aperiodic line (fitted in log-log from 2 Hz, and again to the lower half of its"
            + " residuals) and the highest peak above it from 6 to 13 Hz. Windows of 4 s gave permutation entropy (order 3), sample entropy"
            + " (m = 2, r = 0.2 SD) and Lempel-Ziv complexity from 1 to 30 Hz at 100 Hz, and in each band the orthogonalised amplitude envelope"
            + " correlation and the phase lag index with all other locations. Markers were averaged within five regions; powers, shares and ratios"
            + " entered tests and models as base-10 logarithms.");
  }
}

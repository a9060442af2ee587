package org.megmark.recipe;

import java.util.ArrayList;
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
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.ArraySpec.Axis;
import org.megmark.recipe.ArraySpec.Kind;
import org.megmark.recipe.ArraySpec.Unit;
import org.megmark.recording.Band;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.source.Imaging;
import org.megmark.source.SourceInputs;
import org.megmark.source.SourceOptions;
import org.megmark.spectral.Welch;

/**
 * Relative band power: the mean of a band's Welch bins over the total power, at each sensor or
 * source. Wiesman et al. (2022). Sources are made relative first and carried to the template
 * afterwards.
 */
@Internal
public final class BandPowerRecipe extends SourceRecipe<BandPowerOptions> {
  private static final String ARRAY = "relative_power";

  public BandPowerRecipe() {
    super(
        "band-power",
        BandPowerOptions.DEFAULTS,
        PaperCleaning.BAND_POWER,
        ChannelType.GRAD,
        ArraySpec.of(ARRAY, Kind.SHARE, Unit.NONE, Axis.LOCATION, Axis.BAND));
  }

  @Override
  public SourceOptions imaging(BandPowerOptions options) {
    return options.source();
  }

  @Override
  public Estimate compute(Cleaned cleaned, BandPowerOptions options) {
    Recording recording = cleaned.recording();
    List<Caution> cautions = WelchEstimates.sensorCautions(options.source(), defaults().source());
    BandShares shares = BandShares.of(options, recording.header(), cautions);
    double[][] spectra = WelchEstimates.power(cleaned, options.windowS(), shares.bins());
    double[][] powers =
        Dense.mapRows(shares.weights(), weights -> Dense.multiply(spectra, weights));
    StepRecord step = WelchEstimates.record(cleaned, options.windowS(), shares.figures(), cautions);
    return estimate(recording.header().names(), shares, shares.divide(powers), step, cautions);
  }

  @Override
  public Estimate computeSources(
      Cleaned cleaned,
      BandPowerOptions options,
      SourceInputs inputs,
      Supplier<Optional<Cleaned>> emptyRoom) {
    Recording recording = cleaned.recording();
    List<Caution> cautions = new ArrayList<>();
    BandShares shares = BandShares.of(options, recording.header(), cautions);
    SourceOptions source =
        options
            .source()
            .reaching(shares.bands().stream().mapToDouble(Band::toHz).max().orElseThrow());
    try (Imaging imaging = WelchEstimates.imaging(cleaned, source, inputs, emptyRoom)) {
      double[][][] cross =
          new Welch(recording.rateHz(), options.windowS())
              .crossSpectra(
                  imaging.signal(),
                  WelchEstimates.spans(cleaned, options.windowS()),
                  shares.bins());
      double[][] powers =
          Dense.mapRows(shares.weights(), weights -> imaging.power(sum(weights, cross)));
      StepRecord step =
          WelchEstimates.record(cleaned, options.windowS(), shares.figures(), cautions);
      double[][] relative = imaging.toTemplate(shares.divide(powers));
      return WelchEstimates.imaged(
          imaging, estimate(imaging.locations(), shares, relative, step, cautions));
    }
  }

  @Override
  MethodsText methods(BandPowerOptions options, List<FeatureInfo> people) {
    return MethodsText.of(
        Text.format(
            "%s The mean power of each band (%s) was divided by the sum of %s.",
            WelchEstimates.method(options.windowS()),
            MethodsText.bands(people),
            options.divisor() == BandPowerOptions.Divisor.BANDS
                ? "these means"
                : "the bins from "
                    + String.join(" or ", WelchEstimates.ranges(people, "total_hz"))));
  }

  private static Estimate estimate(
      List<String> locations,
      BandShares shares,
      double[][] relative,
      StepRecord step,
      List<Caution> cautions) {
    WelchEstimates.requirePower(locations, i -> Double.isFinite(relative[0][i]));
    return new Estimate(
        locations,
        shares.bands(),
        Map.of(ARRAY, NdArray.of(Dense.transpose(relative))),
        List.of(step),
        cautions);
  }

  private static double[][] sum(double[] weights, double[][][] cross) {
    double[][] sum = new double[cross[0].length][cross[0].length];
    for (int k : Indices.where(weights.length, bin -> weights[bin] != 0)) {
      Dense.addTo(sum, weights[k], cross[k]);
    }
    return sum;
  }
}

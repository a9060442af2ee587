package org.megmark.recipe;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.source.ParcelMode;
import org.megmark.source.SourceOptions;

/** The own keys of the recipe {@code spectrum}. */
@Internal
public record SpectrumOptions(
    @Key("The highest frequency, in Hz.") double toHz,
    @Key("The length of Welch's windows, in seconds.") double windowS,
    @Key("The range of the aperiodic fit in Hz, which is cut to to_hz and the pass band.")
        List<Double> fitHz,
    @Key("Where the alpha peak is looked for, in Hz.") List<Double> alphaHz,
    @Key(
            "A parcel's spectrum: power (the mean of its sources' spectra), or that of their mean"
                + " or pca signal.")
        ParcelMode parcels,
    @Key(value = "Source imaging.", inline = true) SourceOptions source) {
  /** The spectrum of Fortoul (2025). The alpha range reaches down to where a slowed rhythm lies. */
  public static final SpectrumOptions DEFAULTS =
      new SpectrumOptions(
          40,
          2,
          List.of(2.0, 40.0),
          List.of(6.0, 14.0),
          ParcelMode.POWER,
          SourceOptions.DEFAULTS.withInverse(SourceOptions.Inverse.DSPM));

  public SpectrumOptions {
    WelchEstimates.checkWindow(windowS);
    SettingException.check(toHz * windowS >= 1, "to_hz", toHz, "at least 1 / window_s");
    WelchEstimates.range("fit_hz", fitHz);
    WelchEstimates.range("alpha_hz", alphaHz);
    SettingException.check(
        parcels == ParcelMode.POWER || source.hasSignedSources(),
        "parcels",
        Settings.label(parcels),
        "power, unless inverse is dspm and orientation is constrained or unconstrained, or inverse is eloreta");
    source.checkForParcels("spectrum");
  }
}

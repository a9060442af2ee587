package org.megmark.recipe;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.recording.Band;
import org.megmark.source.SourceOptions;

/** The own keys of the recipe {@code band-power}. */
@Internal
public record BandPowerOptions(
    @Key("The bands in Hz, both edges included, such as { theta = [5, 7] }.")
        Map<String, List<Double>> bands,
    @Key("The length of Welch's windows, in seconds.") double windowS,
    @Key(
            "What band power is divided by: bins (the sum over total_hz) or bands (the sum of the"
                + " bands).")
        Divisor divisor,
    @Key(
            "The range of the total power in Hz; by default from 0 to 47, or to the top of a higher"
                + " band.")
        @Nullable List<Double> totalHz,
    @Key(value = "Source imaging.", inline = true) SourceOptions source) {
  /** The bands and windows of Wiesman et al. (2022). */
  public static final BandPowerOptions DEFAULTS =
      new BandPowerOptions(
          Band.toSetting(
              new Band("delta", 2, 4),
              new Band("theta", 5, 7),
              new Band("alpha", 8, 12),
              new Band("beta", 15, 29)),
          1,
          Divisor.BINS,
          null,
          SourceOptions.DEFAULTS);

  /** What makes band power relative. */
  public enum Divisor {
    BINS,
    BANDS
  }

  public BandPowerOptions {
    WelchEstimates.checkWindow(windowS);
    for (Band band : Band.fromSetting(bands)) {
      WelchEstimates.checkHoldsBin("bands." + band.name(), band, windowS);
    }
    if (totalHz != null) {
      SettingException.check(
          divisor == Divisor.BINS, "total_hz", totalHz, "left out when divisor is bands");
      WelchEstimates.checkHoldsBin("total_hz", WelchEstimates.range("total_hz", totalHz), windowS);
    }
  }
}

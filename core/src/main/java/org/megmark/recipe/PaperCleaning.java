package org.megmark.recipe;

import java.util.List;
import java.util.stream.Stream;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Step;
import org.megmark.clean.artefact.SspOptions;
import org.megmark.clean.channels.BadChannelOptions;
import org.megmark.clean.channels.ReferenceOptions;
import org.megmark.clean.filter.FilterOptions;
import org.megmark.clean.filter.NotchOptions;
import org.megmark.clean.filter.ResampleOptions;
import org.megmark.clean.intake.ChannelOptions;
import org.megmark.clean.intake.CropOptions;
import org.megmark.clean.maxwell.MaxwellOptions;
import org.megmark.clean.reject.RejectOptions;

/** The cleaning of each recipe's paper. */
final class PaperCleaning {
  /** Gaubert et al. (2025). */
  static final CleanOptions WAVELET = CleanOptions.DEFAULTS;

  /** Vaghari et al. (2022). */
  static final CleanOptions BAND_COVARIANCE =
      new CleanOptions(
          ChannelOptions.DEFAULTS,
          allBut(Step.NOTCH, Step.SSP),
          CropOptions.DEFAULTS,
          BadChannelOptions.DEFAULTS,
          MaxwellOptions.DEFAULTS,
          new ResampleOptions(500),
          new FilterOptions(FilterOptions.Method.CASCADE, 0.5, 98, 5),
          NotchOptions.DEFAULTS,
          ReferenceOptions.DEFAULTS,
          SspOptions.DEFAULTS,
          reject(RejectOptions.Method.ESD, 2, RejectOptions.DEFAULTS.channelSd()));

  /** Wiesman et al. (2022). */
  static final CleanOptions BAND_POWER =
      brainstorm(
          MaxwellOptions.DEFAULTS.withTemporal(6, 0.95), 0, RejectOptions.DEFAULTS.channelSd());

  /** Fortoul (2025). */
  static final CleanOptions SPECTRUM = brainstorm(MaxwellOptions.DEFAULTS, 300, 8);

  private PaperCleaning() {}

  private static CleanOptions brainstorm(
      MaxwellOptions maxwell, double notchToHz, double channelSd) {
    return new CleanOptions(
        ChannelOptions.DEFAULTS,
        allBut(Step.CROP, Step.RESAMPLE),
        CropOptions.DEFAULTS,
        BadChannelOptions.DEFAULTS,
        maxwell,
        ResampleOptions.DEFAULTS,
        new FilterOptions(FilterOptions.Method.FIR, 0.3, 0, FilterOptions.DEFAULTS.order()),
        new NotchOptions(null, true, notchToHz, 1, 1),
        ReferenceOptions.DEFAULTS,
        SspOptions.DEFAULTS.withMethod(SspOptions.Method.SEGMENTS),
        reject(RejectOptions.Method.MAD, 4, channelSd));
  }

  private static RejectOptions reject(
      RejectOptions.Method method, double epochS, double channelSd) {
    return new RejectOptions(method, epochS, channelSd, RejectOptions.DEFAULTS.minS());
  }

  private static List<Step> allBut(Step first, Step second) {
    return Stream.of(Step.values()).filter(step -> step != first && step != second).toList();
  }
}

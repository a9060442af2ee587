package org.megmark.recipe;

import java.util.List;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.artefact.Ssp;
import org.megmark.clean.artefact.SspOptions;
import org.megmark.clean.filter.FilterOptions;
import org.megmark.clean.filter.Filtering;
import org.megmark.clean.filter.Notch;
import org.megmark.clean.filter.NotchOptions;
import org.megmark.clean.filter.ResampleOptions;
import org.megmark.clean.filter.Resampler;
import org.megmark.clean.intake.Crop;
import org.megmark.clean.intake.CropOptions;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.maxwell.MaxwellOptions;
import org.megmark.clean.reject.RejectOptions;
import org.megmark.clean.reject.Rejection;

/**
 * The cleaning of each recipe's paper. Each names its steps, so a new step changes none of them.
 * The papers are of MEG; for EEG, each has {@code ica}.
 */
final class PaperCleaning {
  /** Gaubert et al. (2025). */
  static final CleanOptions WAVELET = CleanOptions.DEFAULTS;

  /** Vaghari et al. (2022). */
  static final CleanOptions BAND_COVARIANCE =
      CleanOptions.DEFAULTS
          .withSteps(
              List.of(
                  "crop",
                  "bad-channels",
                  "maxwell",
                  "resample",
                  "filter",
                  "reference",
                  "ica",
                  "reject"))
          .with(Resampler.STEP, new ResampleOptions(500))
          .with(Filtering.STEP, new FilterOptions(FilterOptions.Method.CASCADE, 0.5, 98, 5))
          .with(
              Rejection.STEP,
              reject(RejectOptions.Method.ESD, 2, RejectOptions.DEFAULTS.channelSd()));

  /** Wiesman et al. (2022). */
  static final CleanOptions BAND_POWER =
      brainstorm(0, RejectOptions.DEFAULTS.channelSd())
          .with(Maxwell.STEP, MaxwellOptions.DEFAULTS.withTemporal(6, 0.95));

  /**
   * As for band power, but an epoch is never shorter than a window of the markers, and only their
   * frequencies are judged.
   */
  static final CleanOptions MARKERS =
      BAND_POWER.with(Rejection.STEP, BAND_POWER.of(Rejection.STEP).unhalved(30));

  /** Fortoul (2025). */
  static final CleanOptions SPECTRUM = brainstorm(300, 8);

  private PaperCleaning() {}

  private static CleanOptions brainstorm(double notchToHz, double channelSd) {
    return CleanOptions.DEFAULTS
        .withSteps(
            List.of(
                "crop",
                "bad-channels",
                "maxwell",
                "filter",
                "notch",
                "reference",
                "ica",
                "ssp",
                "reject"))
        .with(Crop.STEP, CropOptions.WHOLE)
        .with(
            Filtering.STEP,
            new FilterOptions(FilterOptions.Method.FIR, 0.3, 0, FilterOptions.DEFAULTS.order()))
        .with(Notch.STEP, new NotchOptions(null, true, notchToHz, 1, 1))
        .with(Ssp.STEP, SspOptions.DEFAULTS.withMethod(SspOptions.Method.SEGMENTS))
        .with(Rejection.STEP, reject(RejectOptions.Method.MAD, 4, channelSd));
  }

  private static RejectOptions reject(
      RejectOptions.Method method, double epochS, double channelSd) {
    return new RejectOptions(method, epochS, channelSd, RejectOptions.DEFAULTS.minS(), true, 0);
  }
}

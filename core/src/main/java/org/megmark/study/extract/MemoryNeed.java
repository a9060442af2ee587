package org.megmark.study.extract;

import org.megmark.base.Internal;
import org.megmark.clean.intake.Crop;
import org.megmark.clean.intake.CropOptions;
import org.megmark.clean.intake.RestChoice;
import org.megmark.recipe.ArraySpec;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Space;
import org.megmark.recording.RecordingSource;

/** Estimates from a header how much memory a recording's features take to compute. */
@Internal
public final class MemoryNeed {
  /**
   * The samples as read, their filtered or resampled copy, and an estimate's own layout of them.
   */
  private static final int COPIES = 3;

  /** Matrices over all pairs of channels in an array of them, or in cross-spectra. */
  private static final int MATRICES = 135;

  private static final long OVERHEAD_BYTES = 32L << 20;

  /** Two anatomies, a lead field and an inverse operator. */
  private static final long SOURCE_SPACE_BYTES = 1L << 30;

  private MemoryNeed() {}

  public static long of(FeatureOptions options, RecordingSource source, int channels) {
    CropOptions crop = options.cleaning().of(Crop.STEP);
    double samples = source.samples();
    if (options.cleaning().has(Crop.STEP) && crop.durationS() > 0) {
      samples = RestChoice.of(source, crop).stretch().length();
    }
    long arrays = options.definition().arrays().stream().filter(ArraySpec::holdsMatrices).count();
    double values = channels * (COPIES * samples + Math.max(1, arrays) * MATRICES * channels);
    return OVERHEAD_BYTES
        + (long) (Double.BYTES * values)
        + (options.space() == Space.SOURCE ? SOURCE_SPACE_BYTES : 0);
  }
}

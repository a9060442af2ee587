package org.megmark.clean.maxwell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.recording.Crosstalk;
import org.megmark.recording.FineCalibration;
import org.megmark.recording.HeadPosition;

/**
 * The fine calibration, cross-talk, head positions and destination of one recording, read from the
 * files that {@link MaxwellOptions} name.
 *
 * @param headPositions empty when there is no file. Their times are on the scanner's clock, as in a
 *     .pos file, so they hold for any crop: the first stored sample is at firstSample / rate
 * @param destination the device-to-head map to rebuild at
 */
@Internal
public record MaxwellInputs(
    @Nullable FineCalibration calibration,
    @Nullable Crosstalk crosstalk,
    List<HeadPosition> headPositions,
    @Nullable Affine destination) {
  public static final MaxwellInputs NONE = new MaxwellInputs(null, null, List.of(), null);

  public MaxwellInputs {
    headPositions = List.copyOf(headPositions);
  }
}

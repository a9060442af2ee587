package org.megmark.clean.maxwell;

import java.util.Arrays;
import java.util.List;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vectors;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * A test that a fine-calibration file belongs to the recording's machine. Machines of one model
 * share their nominal geometry, so only the samples can tell: the machine's own file lowers the
 * residual of the multipole fit.
 */
final class CalibrationCheck {
  /**
   * Another machine's errors add to this one's, which gives about 1.4 under strong interference.
   */
  static final double SUSPECT = 1.15;

  private CalibrationCheck() {}

  /** The median channel's residual with the calibration over that without; NaN when unknown. */
  static double residualRatio(RecordingSource source, HelmetArray array, Affine deviceToOrigin) {
    List<Span> middle = Spans.spread(MaxwellBadChannels.stretches(source), 1);
    if (middle.isEmpty()) {
      return Double.NaN;
    }
    double[][] slow = MultipoleResiduals.slowPart(source, array, middle.get(0));
    HelmetArray nominal =
        new HelmetArray(
            HelmetArray.of(source.header(), null, null).sensors(), array.rows(), array.crosstalk());
    return size(array, deviceToOrigin, slow) / size(nominal, deviceToOrigin, slow);
  }

  private static double size(HelmetArray array, Affine deviceToOrigin, double[][] slow) {
    double[][] rest = new MultipoleResiduals(array, deviceToOrigin).of(slow);
    return Vectors.median(Arrays.stream(rest).mapToDouble(Vectors::norm).toArray());
  }
}

package org.megmark.recording;

import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Vec3;

/**
 * The record of a Maxwell filter (SSS) that was applied to a recording.
 *
 * @param headFrame whether the origin is in the head frame, rather than the device frame
 * @param kept for each internal and then each external component, whether the fit used it
 * @param windowS of the temporal extension; 0 for plain SSS
 */
@Internal
public record MaxwellHistory(
    String creator,
    int internalOrder,
    int externalOrder,
    Vec3 origin,
    boolean headFrame,
    boolean[] kept,
    double windowS,
    double correlation,
    boolean fineCalibration,
    boolean crosstalk,
    boolean movementCompensated) {
  /** The rank of the filtered data: the internal components kept. */
  public int rank() {
    int internal = internalOrder * (internalOrder + 2);
    return (int) IntStream.range(0, internal).filter(i -> i >= kept.length || kept[i]).count();
  }
}

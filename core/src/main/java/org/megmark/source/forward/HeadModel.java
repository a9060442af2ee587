package org.megmark.source.forward;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vec3;

/**
 * A forward model: sources and sensors in one frame, and the lead field between them. The inverse
 * operators know no more than this of the conductor or of the kind of sensor.
 */
@Internal
public interface HeadModel {
  List<Vec3> sources();

  /** One for each cortical source; the cerebellar sources come last and have none. */
  List<Vec3> normals();

  /** Of the imaged sensors, without any reference sensors. */
  List<Vec3> sensorPositions();

  /**
   * What each sensor, then each reference sensor, reads from unit dipoles at a range of the
   * sources, as [sensor, 3 * source + axis], in its SI unit per A m. Threads may call this at once,
   * and each closes its matrix.
   */
  Matrix leadField(int from, int to);
}

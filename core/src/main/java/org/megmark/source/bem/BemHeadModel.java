package org.megmark.source.bem;

import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.source.forward.HeadModel;

/**
 * A head model whose lead field came from boundary elements.
 *
 * @param lead as [sensor][3 * source + axis], before the gain
 * @param gain for a head that is a scaled copy of the one that was solved
 */
@Internal
public record BemHeadModel(
    List<Vec3> sources,
    List<Vec3> normals,
    List<Vec3> sensorPositions,
    double[][] lead,
    double gain)
    implements HeadModel {
  @Override
  public Matrix leadField(int from, int to) {
    Matrix part = Matrix.zeros(lead.length, 3 * (to - from));
    for (int s = 0; s < lead.length; s++) {
      part.setRow(s, Vectors.scale(Arrays.copyOfRange(lead[s], 3 * from, 3 * to), gain));
    }
    return part;
  }
}

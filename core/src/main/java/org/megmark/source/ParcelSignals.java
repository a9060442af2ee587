package org.megmark.source;

import java.util.Arrays;
import java.util.List;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.source.inverse.InverseOperator;

/**
 * One signal for each parcel and orientation, made from its sources' signals before any spectrum is
 * taken. That amounts to one kernel row for each.
 */
final class ParcelSignals {
  private ParcelSignals() {}

  /**
   * The mean of the sources. With one orientation, those that face against the parcel's main
   * direction are turned over, or the two banks of a sulcus would cancel.
   */
  static double[][] mean(InverseOperator kernel, SourceWeights parcel, List<Vec3> normals) {
    double[] signs = signs(parcel, normals);
    double[][] rows = new double[kernel.rowsPerSource()][kernel.rows().columns()];
    for (int i = 0; i < signs.length; i++) {
      double[][] source = kernel.get(parcel.sources()[i]);
      for (int k = 0; k < rows.length; k++) {
        Vectors.addTo(rows[k], parcel.weights()[i] * (rows.length == 1 ? signs[i] : 1), source[k]);
      }
    }
    return rows;
  }

  /**
   * The first principal component of the sources, over the root of their number. Their signs do not
   * matter to it.
   *
   * @param root a square root of the whitened data's covariance
   */
  static double[][] firstComponent(InverseOperator kernel, SourceWeights parcel, double[][] root) {
    double[][] rows = new double[kernel.rowsPerSource()][];
    for (int k = 0; k < rows.length; k++) {
      double[][] members = new double[parcel.sources().length][];
      for (int i = 0; i < members.length; i++) {
        members[i] =
            Vectors.scale(kernel.get(parcel.sources()[i])[k], Math.sqrt(parcel.weights()[i]));
      }
      double[] loadings = Dense.svd(Dense.multiply(root, false, members, true)).vt()[0];
      rows[k] = Dense.multiply(Dense.transpose(members), loadings);
    }
    return rows;
  }

  private static double[] signs(SourceWeights parcel, List<Vec3> normals) {
    double[][] own =
        Dense.rows(parcel.sources().length, i -> normals.get(parcel.sources()[i]).toArray());
    double[] main = Dense.eigen(Dense.gram(Dense.transpose(own))).vectors()[0];
    return Arrays.stream(Dense.multiply(own, main)).map(along -> along < 0 ? -1 : 1).toArray();
  }
}

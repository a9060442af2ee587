package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.util.List;
import org.megmark.base.Internal;

/**
 * Rigid transforms (a rotation and a translation) by least squares: point registration and the mean
 * of transforms.
 */
@Internal
public final class Rigid {
  private Rigid() {}

  /** The rigid map that takes three or more points nearest to their partners (Kabsch 1976). */
  public static Affine fit(List<Vec3> from, List<Vec3> to) {
    require(from.size() == to.size() && from.size() >= 3, "need three or more pairs of points");
    Vec3 start = Vec3.centroid(from);
    Vec3 end = Vec3.centroid(to);
    double[][] columns = new double[3][3];
    for (int i = 0; i < from.size(); i++) {
      double[] a = from.get(i).minus(start).toArray();
      for (int axis = 0; axis < 3; axis++) {
        Vectors.addTo(columns[axis], a[axis], to.get(i).minus(end).toArray());
      }
    }
    Affine turn = nearest(columns, Vec3.ZERO);
    return new Affine(turn.ex(), turn.ey(), turn.ez(), end.minus(turn.rotate(start)));
  }

  /** The mean shift with the rotation nearest to the mean matrix, for weights of any sum. */
  public static Affine mean(List<Affine> maps, double[] weights) {
    double total = Vectors.sum(weights);
    double[][] columns = new double[3][3];
    Vec3 shift = Vec3.ZERO;
    for (int i = 0; i < weights.length; i++) {
      Affine map = maps.get(i);
      Vectors.addTo(columns[0], weights[i], map.ex().toArray());
      Vectors.addTo(columns[1], weights[i], map.ey().toArray());
      Vectors.addTo(columns[2], weights[i], map.ez().toArray());
      shift = shift.plus(map.shift().times(weights[i] / total));
    }
    return nearest(columns, shift);
  }

  /** The third singular pair is taken by cross products, which rules out a reflection. */
  private static Affine nearest(double[][] columns, Vec3 shift) {
    Dense.Svd svd = Dense.svd(columns);
    return frame(Dense.transpose(svd.u()), Vec3.ZERO).inverse().then(frame(svd.vt(), shift));
  }

  private static Affine frame(double[][] axes, Vec3 shift) {
    Vec3 x = new Vec3(axes[0][0], axes[0][1], axes[0][2]);
    Vec3 y = new Vec3(axes[1][0], axes[1][1], axes[1][2]);
    return new Affine(x, y, x.cross(y), shift);
  }
}

package org.megmark.source.bem;

import static java.util.Objects.requireNonNull;
import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.numeric.BlockLu;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Coil;
import org.megmark.source.geometry.MeshPoint;

/**
 * The boundary-element model of nested conductors, by linear collocation (Mosher, Leahy and Lewis
 * 1999, IEEE Transactions on Biomedical Engineering 46:245-259). On surface k, between the
 * conductivities s and s', (s + s') V / 2 = f + sum over surfaces j of (s_j - s'_j) D_j V, where D
 * holds {@link SolidAngles} and f is the potential in an unbounded medium of unit conductivity.
 *
 * <p>The system is solved for the sensors rather than for the sources: each gives one row of a
 * transfer matrix T, and reads T f.
 */
@Internal
public final class BoundaryModel implements AutoCloseable {
  private static final double MU = 1e-7;

  private final List<Surface> surfaces;
  private final List<Double> conductivities;

  /** The innermost compartment alone, as if insulated. */
  private final BlockLu isolated;

  private final @Nullable BlockLu whole;

  /** The surfaces from the inside out, each with the conductivity just inside it, in S/m. */
  public BoundaryModel(List<Surface> surfaces, List<Double> conductivities) {
    require(surfaces.size() == conductivities.size(), "need one conductivity for each surface");
    this.surfaces = surfaces;
    this.conductivities = conductivities;
    isolated = factor(surfaces.subList(0, 1), conductivities.subList(0, 1));
    whole = surfaces.size() == 1 ? null : factor(surfaces, conductivities);
  }

  /**
   * The transfer matrix of electrodes on the outermost surface, over the vertices of all surfaces.
   *
   * <p>A skull conducts so poorly that the potential outside would drown in the error of that
   * inside. So the potential W of the insulated brain is found first, and the rest from the
   * right-hand side (s2 / s1) f, less s2 W on the inner skull (Hämäläinen and Sarvas 1989, IEEE
   * Transactions on Biomedical Engineering 36:165-171).
   */
  public double[][] transferToElectrodes(List<Vec3> electrodes) {
    BlockLu all = requireNonNull(whole, "electrodes need more than one surface");
    int[] starts = starts(surfaces);
    int last = surfaces.size() - 1;
    double ratio = conductivities.get(1) / conductivities.get(0);
    try (Matrix rows = Matrix.zeros(electrodes.size(), starts[last + 1])) {
      Parallel.forEach(
          electrodes.size(),
          e -> {
            MeshPoint on = MeshPoint.nearest(surfaces.get(last), electrodes.get(e));
            for (int k = 0; k < 3; k++) {
              rows.set(e, starts[last] + on.corners()[k], on.weights()[k]);
            }
          });
      all.solveRows(rows);
      try (Matrix inner = rows.view(0, 0, rows.rows(), starts[1]).copy()) {
        isolated.solveRows(inner);
        double[][] transfer = rows.toArray();
        for (int e = 0; e < transfer.length; e++) {
          for (int k = 0; k <= last; k++) {
            for (int v = starts[k]; v < starts[k + 1]; v++) {
              double insulated = k == 0 ? 2 * inner.get(e, v) : 0;
              transfer[e][v] = (transfer[e][v] - insulated) * ratio / mean(conductivities, k);
            }
          }
        }
        return transfer;
      }
    }
  }

  /**
   * The transfer matrix of the volume currents' field at MEG coils, over the vertices of the
   * innermost surface: 1e-7 s times the integral of V (r - r') x n / |r - r'|^3 (Geselowitz 1970).
   */
  public double[][] transferToCoils(List<List<Coil.Point>> coils) {
    Surface skull = surfaces.get(0);
    Vec3[] areas = new Vec3[skull.size()];
    Arrays.fill(areas, Vec3.ZERO);
    for (int[] corners : skull.triangles()) {
      Vec3 a = skull.vertices().get(corners[0]);
      Vec3 third =
          skull
              .vertices()
              .get(corners[1])
              .minus(a)
              .cross(skull.vertices().get(corners[2]).minus(a))
              .times(1.0 / 6);
      Arrays.stream(corners).forEach(v -> areas[v] = areas[v].plus(third));
    }
    try (Matrix rows = Matrix.zeros(coils.size(), skull.size())) {
      // V is 2 / s times the solution for f, so the conductivity cancels.
      Parallel.forEach(
          coils.size(),
          c ->
              rows.setRow(
                  c,
                  Vectors.of(
                      areas.length,
                      v -> -2 * areas[v].dot(freeField(coils.get(c), skull.vertices().get(v))))));
      isolated.solveRows(rows);
      return rows.toArray();
    }
  }

  /** The vector g for which a current element q at a place gives the coil the reading g.q. */
  static Vec3 freeField(List<Coil.Point> coil, Vec3 place) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (Coil.Point point : coil) {
      Vec3 d = point.position().minus(place);
      double square = d.dot(d);
      double weight = MU * point.weight() / (square * Math.sqrt(square));
      Vec3 field = d.cross(point.normal());
      x += weight * field.x();
      y += weight * field.y();
      z += weight * field.z();
    }
    return new Vec3(x, y, z);
  }

  @Override
  public void close() {
    isolated.close();
    if (whole != null) {
      whole.close();
    }
  }

  /** A constant solves the equations, so 1 / n is added to each entry, which takes it out. */
  private static BlockLu factor(List<Surface> surfaces, List<Double> conductivities) {
    int[] starts = starts(surfaces);
    int size = starts[surfaces.size()];
    List<SolidAngles> angles = surfaces.stream().map(SolidAngles::new).toList();
    Matrix system = Matrix.zeros(size, size);
    for (int k = 0; k < surfaces.size(); k++) {
      int on = k;
      Parallel.forEach(
          surfaces.get(on).size(),
          v -> {
            for (int j = 0; j < surfaces.size(); j++) {
              double[] part =
                  j == on
                      ? angles.get(j).fromVertex(v)
                      : angles.get(j).from(surfaces.get(on).vertices().get(v));
              double factor =
                  (outside(conductivities, j) - conductivities.get(j)) / mean(conductivities, on);
              for (int i = 0; i < part.length; i++) {
                part[i] = factor * part[i] + 1.0 / size;
              }
              if (j == on) {
                part[v] += 1;
              }
              system.write(starts[on] + v, starts[j], part, 0, part.length);
            }
          });
    }
    return new BlockLu(system);
  }

  private static double outside(List<Double> conductivities, int surface) {
    return surface + 1 < conductivities.size() ? conductivities.get(surface + 1) : 0;
  }

  private static double mean(List<Double> conductivities, int surface) {
    return (conductivities.get(surface) + outside(conductivities, surface)) / 2;
  }

  /** Where each surface's vertices begin among all, and then their number. */
  private static int[] starts(List<Surface> surfaces) {
    int[] starts = new int[surfaces.size() + 1];
    for (int k = 0; k < surfaces.size(); k++) {
      starts[k + 1] = starts[k] + surfaces.get(k).size();
    }
    return starts;
  }
}

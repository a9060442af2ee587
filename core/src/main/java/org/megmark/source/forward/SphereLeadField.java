package org.megmark.source.forward;

import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Coil;

/**
 * The MEG lead field of a spherical conductor for each coil, by {@link Sarvas}'s formula laid out
 * for speed: the inner loops run over the sources and have no reduction, so the compiler vectorises
 * them.
 *
 * @param centres of each coil's sphere, in the frame of the coils and the sources
 */
@Internal
public record SphereLeadField(List<List<Coil.Point>> coils, List<Vec3> centres) {
  /** As [coil, 3 * source + axis], in tesla (or tesla per metre) per A m. The caller closes it. */
  public Matrix at(List<Vec3> sources) {
    Matrix lead = Matrix.zeros(coils.size(), 3 * sources.size());
    Block block = new Block(sources);
    for (int coil = 0; coil < coils.size(); coil++) {
      lead.setRow(coil, block.row(coils.get(coil), centres.get(coil)));
    }
    return lead;
  }

  /** The field is 1e-7 r0 x u, with u summed over the coil's points from o / F - r slope / F^2. */
  private static final class Block {
    private final List<Vec3> sources;
    private final double[][] source;
    private final double[][] sum;
    private final double[] alongPoint;
    private final double[] alongNormal;
    private final double[] square;
    private final double[] distance;
    private final double[] ofNormal;
    private final double[] ofPoint;

    Block(List<Vec3> sources) {
      int n = sources.size();
      this.sources = sources;
      source = new double[3][n];
      sum = new double[3][n];
      alongPoint = new double[n];
      alongNormal = new double[n];
      square = new double[n];
      distance = new double[n];
      ofNormal = new double[n];
      ofPoint = new double[n];
    }

    double[] row(List<Coil.Point> coil, Vec3 centre) {
      for (int i = 0; i < square.length; i++) {
        Vec3 inside = sources.get(i).minus(centre);
        source[0][i] = inside.x();
        source[1][i] = inside.y();
        source[2][i] = inside.z();
        square[i] = inside.dot(inside);
      }
      Arrays.stream(sum).forEach(axis -> Arrays.fill(axis, 0));
      for (Coil.Point point : coil) {
        add(point.position().minus(centre), point.normal(), Sarvas.MU * point.weight());
      }
      double[] row = new double[3 * square.length];
      for (int i = 0; i < square.length; i++) {
        row[3 * i] = source[1][i] * sum[2][i] - source[2][i] * sum[1][i];
        row[3 * i + 1] = source[2][i] * sum[0][i] - source[0][i] * sum[2][i];
        row[3 * i + 2] = source[0][i] * sum[1][i] - source[1][i] * sum[0][i];
      }
      return row;
    }

    private void add(Vec3 r, Vec3 o, double weight) {
      project(r, alongPoint);
      project(o, alongNormal);
      distances(r.dot(r));
      factors(r.norm(), r.dot(o));
      accumulate(sum[0], weight * o.x(), weight * r.x());
      accumulate(sum[1], weight * o.y(), weight * r.y());
      accumulate(sum[2], weight * o.z(), weight * r.z());
    }

    private void project(Vec3 onto, double[] into) {
      double x = onto.x();
      double y = onto.y();
      double z = onto.z();
      double[] xs = source[0];
      double[] ys = source[1];
      double[] zs = source[2];
      for (int i = 0; i < into.length; i++) {
        into[i] = x * xs[i] + y * ys[i] + z * zs[i];
      }
    }

    /** Leaves r.d in {@code alongPoint} and |d| in {@code distance}. */
    private void distances(double radiusSquared) {
      for (int i = 0; i < distance.length; i++) {
        distance[i] = Math.sqrt(radiusSquared - 2 * alongPoint[i] + square[i]);
        alongPoint[i] = radiusSquared - alongPoint[i];
      }
    }

    private void factors(double radius, double pointOnNormal) {
      for (int i = 0; i < distance.length; i++) {
        ofNormal[i] = 1 / (distance[i] * (radius * distance[i] + alongPoint[i]));
      }
      // (R a + r.d) / F is 1 / a, which saves a second division.
      for (int i = 0; i < distance.length; i++) {
        double a = distance[i];
        alongPoint[i] = a + 2 * radius + alongPoint[i] * (radius * a + alongPoint[i]) * ofNormal[i];
      }
      double inverseRadius = 1 / radius;
      for (int i = 0; i < distance.length; i++) {
        double a = distance[i];
        ofPoint[i] = (a * a * inverseRadius + a + alongPoint[i]) * pointOnNormal;
      }
      for (int i = 0; i < distance.length; i++) {
        ofPoint[i] = (ofPoint[i] - alongPoint[i] * alongNormal[i]) * ofNormal[i] * ofNormal[i];
      }
    }

    private void accumulate(double[] axis, double normal, double point) {
      for (int i = 0; i < axis.length; i++) {
        axis[i] += normal * ofNormal[i] - point * ofPoint[i];
      }
    }
  }
}

package org.megmark.source.forward;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Internal;
import org.megmark.numeric.NormalEquations;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Coil;
import org.megmark.source.geometry.ClosedSurface;

/**
 * One sphere for each sensor, fitted to the part of the inner skull that it sees best. Huang,
 * Mosher and Leahy (1999), Physics in Medicine and Biology 44:423-440.
 *
 * <p>With u the vertex weights, the centre c minimises sum (u (|v - c| - r))^2, where r = sum u |v
 * - c|. Gauss-Newton steps find it from the surface's centroid.
 */
@Internal
public final class OverlappingSpheres {
  private static final double TOO_NEAR = 0.05;
  private static final double SETTLED = 1e-6;
  private static final int MOST_STEPS = 200;

  private final Vec3[] points;
  private final Vec3[] normals;
  private final Vec3 centroid;
  private final double meanRadius;

  public OverlappingSpheres(ClosedSurface skull) {
    points = skull.points().toArray(Vec3[]::new);
    normals = skull.normals().toArray(Vec3[]::new);
    centroid = Vec3.centroid(skull.points());
    meanRadius = Vectors.mean(distances(centroid));
  }

  /** The centre of one sensor's sphere; empty when no sphere of a head's size fits. */
  public Optional<Vec3> centre(List<Coil.Point> coil) {
    double[] weights = weights(coil);
    Vec3 centre = centroid;
    double[] distances = distances(centre);
    for (int round = 0; round < MOST_STEPS; round++) {
      double cost = cost(weights, distances);
      Vec3 step = step(weights, centre, distances);
      distances = distances(centre.plus(step));
      while (step.norm() > SETTLED && cost(weights, distances) > cost) {
        step = step.times(0.5);
        distances = distances(centre.plus(step));
      }
      centre = centre.plus(step);
      if (step.norm() <= SETTLED) {
        double extent = Math.max(centre.distance(centroid), Vectors.dot(weights, distances));
        return extent <= 2 * meanRadius ? Optional.of(centre) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** |sum over the coil's points of w (o x n).d / |d|^3|, as shares of their total. */
  private double[] weights(List<Coil.Point> coil) {
    double[] weights = new double[points.length];
    for (Coil.Point point : coil) {
      for (int v = 0; v < points.length; v++) {
        Vec3 d = point.position().minus(points[v]);
        double square = d.dot(d);
        if (square >= TOO_NEAR * TOO_NEAR) {
          weights[v] +=
              point.weight()
                  * point.normal().cross(normals[v]).dot(d)
                  / (square * Math.sqrt(square));
        }
      }
    }
    Arrays.setAll(weights, v -> Math.abs(weights[v]));
    if (Vectors.sum(weights) == 0) {
      // A radial sensor sees no volume current of a perfect sphere.
      Arrays.fill(weights, 1);
    }
    return Vectors.scale(weights, 1 / Vectors.sum(weights));
  }

  private Vec3 step(double[] weights, Vec3 centre, double[] distances) {
    double radius = Vectors.dot(weights, distances);
    double[] mean = new double[3];
    double[] outward = new double[3];
    for (int v = 0; v < points.length; v++) {
      direction(v, centre, distances[v], outward);
      Vectors.addTo(mean, weights[v], outward);
    }
    NormalEquations equations = new NormalEquations(3);
    for (int v = 0; v < points.length; v++) {
      direction(v, centre, distances[v], outward);
      Vectors.addTo(outward, -1, mean);
      equations.add(outward, distances[v] - radius, weights[v] * weights[v]);
    }
    return Vec3.of(equations.solve(0), 0);
  }

  private void direction(int vertex, Vec3 centre, double distance, double[] into) {
    double inverse = 1 / distance;
    into[0] = (points[vertex].x() - centre.x()) * inverse;
    into[1] = (points[vertex].y() - centre.y()) * inverse;
    into[2] = (points[vertex].z() - centre.z()) * inverse;
  }

  private static double cost(double[] weights, double[] distances) {
    double radius = Vectors.dot(weights, distances);
    double sum = 0;
    for (int v = 0; v < weights.length; v++) {
      double miss = weights[v] * (distances[v] - radius);
      sum += miss * miss;
    }
    return sum;
  }

  private double[] distances(Vec3 centre) {
    double[] distances = new double[points.length];
    for (int v = 0; v < points.length; v++) {
      distances[v] = points[v].distance(centre);
    }
    return distances;
  }
}

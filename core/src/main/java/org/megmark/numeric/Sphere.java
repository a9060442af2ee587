package org.megmark.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Internal;

/** A sphere, in metres. */
@Internal
public record Sphere(Vec3 centre, double radius) {
  /** The algebraic least-squares fit; empty when the points are too few or lie in a plane. */
  public static Optional<Sphere> fit(List<Vec3> points) {
    if (points.size() < 4) {
      return Optional.empty();
    }
    Vec3 mean = Vec3.centroid(points);
    double[][] rows = Dense.rows(points, point -> point.minus(mean).toArray());
    double[] spread = Dense.svd(rows).values();
    if (spread[2] <= 1e-3 * spread[0]) {
      return Optional.empty();
    }
    double[] squares = Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row) / 2).toArray();
    double[] shift = Dense.multiply(Dense.pseudoInverse(rows, 0), squares);
    Vec3 centre = mean.plus(new Vec3(shift[0], shift[1], shift[2]));
    return Optional.of(
        new Sphere(centre, Math.sqrt(2 * Vectors.mean(squares) + Vectors.dot(shift, shift))));
  }
}

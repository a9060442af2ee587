package org.megmark.clean.channels;

import java.util.List;
import java.util.Optional;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Sphere;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Channel;
import org.megmark.recording.Electrodes;

/**
 * Spherical splines of order 4 (Perrin et al. 1989, Electroenceph Clin Neurophysiol 72:184-187).
 */
final class SplineKernel {
  /** Added to the diagonal, as in MNE-Python. */
  static final double SMOOTHING = 1e-5;

  private static final int TERMS = 50;

  private SplineKernel() {}

  /**
   * Each electrode's direction from the centre of the head: from its own position where the
   * positions fit a head, else from the standard one of its name.
   */
  static List<Optional<Vec3>> directions(List<Channel> channels) {
    List<Vec3> measured = channels.stream().flatMap(channel -> measured(channel).stream()).toList();
    Optional<Vec3> centre =
        Sphere.fit(measured)
            .filter(head -> head.radius() > 0.04 && head.radius() < 0.15)
            .map(Sphere::centre);
    List<Optional<Vec3>> standard =
        Electrodes.positions(channels.stream().map(Channel::name).toList());
    return Indices.map(
        channels.size(),
        c ->
            centre
                .flatMap(middle -> measured(channels.get(c)).map(point -> point.minus(middle)))
                .or(() -> standard.get(c).map(point -> point.minus(Electrodes.CENTRE)))
                .map(Vec3::unit));
  }

  /** g(cos) = sum over n of (2n + 1) P_n(cos) / (4 pi n^4 (n + 1)^4), for every pair. */
  static double[][] of(List<Vec3> directions) {
    double[] weights = new double[TERMS + 1];
    for (int n = 1; n <= TERMS; n++) {
      weights[n] = (2 * n + 1) / (4 * Math.PI * Math.pow(n * (n + 1.0), 4));
    }
    double[][] kernel = new double[directions.size()][directions.size()];
    for (int i = 0; i < kernel.length; i++) {
      for (int j = 0; j <= i; j++) {
        double cosine = directions.get(i).dot(directions.get(j));
        double before = 1;
        double legendre = cosine;
        for (int n = 1; n <= TERMS; n++) {
          kernel[i][j] += weights[n] * legendre;
          double next = ((2 * n + 1) * cosine * legendre - n * before) / (n + 1);
          before = legendre;
          legendre = next;
        }
        kernel[j][i] = kernel[i][j];
      }
    }
    return kernel;
  }

  private static Optional<Vec3> measured(Channel channel) {
    return Optional.ofNullable(channel.position())
        .filter(point -> Double.isFinite(point.norm()) && point.norm() > 0);
  }
}

package org.megmark.clean.channels;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.megmark.base.InputException;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Channel;
import org.megmark.recording.Coil;
import org.megmark.recording.MegSetup;

/**
 * The covariance of MEG sensors under random sources in a ball inside the head, for minimum-norm
 * field interpolation (Hamalainen and Ilmoniemi 1994, Med Biol Eng Comput 32:35-42).
 *
 * <p>Outside the head the field is the gradient of a potential. Magnetic charges spread evenly
 * through the ball, each less one at its centre, give degree n of that potential the variance 1 /
 * ((2n + 1)(2n + 3)); currents give it n / (n + 1) times that.
 */
final class FieldKernel {
  private static final double RADIUS = 0.06;
  private static final Vec3 ORIGIN = new Vec3(0, 0, 0.04);

  /** Gauss's rule for the radius, on (0, 1): node, weight and the number of directions. */
  private static final double[][] SHELLS = {
    {0.33001, 0.32607, 30}, {0.66999, 0.32607, 120}, {0.93057, 0.17393, 350}
  };

  private FieldKernel() {}

  /** Whether the channel has a coil of a known shape at a real place. */
  static boolean isPlaced(Channel channel) {
    Coil coil = channel.coil();
    if (coil == null) {
      return false;
    }
    try {
      return coil.points(Affine.IDENTITY).stream()
          .allMatch(
              point ->
                  Double.isFinite(point.position().norm()) && point.position().norm() > RADIUS / 2);
    } catch (InputException unknownShape) {
      return false;
    }
  }

  /** For channels that are all placed. */
  static double[][] of(List<Channel> channels, MegSetup meg) {
    Affine toHead = meg.deviceToHead();
    Affine toCentre =
        toHead == null ? Affine.IDENTITY : toHead.then(Affine.rigid(Vec3.ZERO, ORIGIN.times(-1)));
    List<List<Coil.Point>> coils =
        channels.stream().map(c -> requireNonNull(c.coil()).points(toCentre)).toList();
    double nearest =
        coils.stream()
            .flatMap(List::stream)
            .mapToDouble(p -> p.position().norm())
            .min()
            .orElseThrow();
    double[][] charges = charges(Math.min(RADIUS, 0.75 * nearest));
    return Dense.gram(
        Parallel.map(coils.size(), c -> readings(coils.get(c), charges)).toArray(double[][]::new));
  }

  /** Rows x, y, z and strength. */
  private static double[][] charges(double radius) {
    List<double[]> charges = new ArrayList<>();
    for (double[] shell : SHELLS) {
      for (int i = 0; i < shell[2]; i++) {
        double z = 1 - (2 * i + 1) / shell[2];
        double across = radius * shell[0] * Math.sqrt(1 - z * z);
        double angle = i * Math.PI * (3 - Math.sqrt(5));
        charges.add(
            new double[] {
              across * Math.cos(angle),
              across * Math.sin(angle),
              radius * shell[0] * z,
              shell[0] * Math.sqrt(shell[1] / shell[2])
            });
      }
    }
    return Dense.transpose(charges.toArray(double[][]::new));
  }

  private static double[] readings(List<Coil.Point> coil, double[][] charges) {
    double[] readings = new double[charges[0].length];
    for (Coil.Point point : coil) {
      Vec3 at = point.position();
      Vec3 normal = point.normal().times(point.weight());
      double central = normal.dot(at) / Math.pow(at.norm(), 3);
      for (int i = 0; i < readings.length; i++) {
        double x = at.x() - charges[0][i];
        double y = at.y() - charges[1][i];
        double z = at.z() - charges[2][i];
        double squared = x * x + y * y + z * z;
        double field =
            (normal.x() * x + normal.y() * y + normal.z() * z) / (squared * Math.sqrt(squared));
        readings[i] += charges[3][i] * (field - central);
      }
    }
    return readings;
  }
}

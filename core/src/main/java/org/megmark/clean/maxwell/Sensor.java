package org.megmark.clean.maxwell;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.FineCalibration;

/**
 * A MEGIN sensor as integration points and weights, with its fine calibration.
 *
 * @param channel with the calibrated orientation
 * @param loops what it reads, times {@link #scale}, with its gain and imbalance
 */
record Sensor(Channel channel, List<Loop> loops) {
  /** Magnetometers are multiplied by this, in 1/m, so that both kinds have alike noise. */
  static final double MAGNETOMETER_SCALE = 100;

  private static final double FARTHEST = 0.005;
  private static final double LEAST_COSINE = Math.cos(Math.toRadians(10));
  private static final double RIGHT_ANGLE_TOLERANCE = 1e-4;

  /** The weighted sum of the field along one normal; x, y, z and weight of each point in turn. */
  record Loop(Vec3 normal, double[] points) {}

  /** A sensor that reads exactly the field through its coil. */
  static Sensor ideal(Channel channel) {
    return new Sensor(channel, List.of(pickup(channel, 1)));
  }

  /**
   * A magnetometer reads the field over its gain. A gradiometer reads, besides the gradient, the
   * field at its centre along each nominal axis times that axis's imbalance.
   */
  static Sensor calibrated(Channel nominal, FineCalibration.Sensor entry) {
    Coil coil = requireNonNull(nominal.coil());
    Affine axes = orient(coil.placement(), entry.placement());
    Channel channel = nominal.withCoil(new Coil(coil.type(), axes));
    List<Double> terms = entry.terms();
    if (channel.type() == ChannelType.MAG) {
      return new Sensor(channel, List.of(pickup(channel, 1 / terms.get(0))));
    }
    Vec3 imbalance =
        terms.size() == 1
            ? new Vec3(terms.get(0), 0, 0)
            : new Vec3(terms.get(0), terms.get(1), terms.get(2));
    Vec3 at = axes.shift();
    Loop centre =
        new Loop(
            coil.placement().rotate(imbalance),
            new double[] {at.x(), at.y(), at.z(), MAGNETOMETER_SCALE});
    return new Sensor(channel, List.of(pickup(channel, 1), centre));
  }

  /** Whether a calibration entry can describe this channel. */
  static boolean suits(Channel channel, FineCalibration.Sensor entry) {
    Affine nominal = requireNonNull(channel.coil()).placement();
    boolean isGain = entry.terms().size() == 1 && Math.abs(entry.terms().get(0)) > 0.5;
    return isGain == (channel.type() == ChannelType.MAG)
        && samePlace(nominal, entry.placement())
        && orient(nominal, entry.placement()).ex().dot(nominal.ex()) > LEAST_COSINE;
  }

  /** Whether two placements differ by no more than those of one sensor can. */
  static boolean samePlace(Affine a, Affine b) {
    return a.shift().distance(b.shift()) < FARTHEST
        && a.ez().unit().dot(b.ez().unit()) > LEAST_COSINE;
  }

  /** The factor from the channel's samples to the fit's units. */
  static double scale(Channel channel) {
    return channel.type() == ChannelType.MAG ? MAGNETOMETER_SCALE : 1;
  }

  Affine placement() {
    return requireNonNull(channel.coil()).placement();
  }

  /** The vendor's files correct the normal alone; then the whole coil tilts with it. */
  private static Affine orient(Affine nominal, Affine stated) {
    Vec3 normal = stated.ez();
    if (Math.max(Math.abs(stated.ex().dot(normal)), Math.abs(stated.ey().dot(normal)))
        < RIGHT_ANGLE_TOLERANCE) {
      return new Affine(stated.ex(), stated.ey(), normal, nominal.shift());
    }
    Vec3 axis = nominal.ez().cross(normal);
    double angle = Math.atan2(axis.norm(), nominal.ez().dot(normal));
    Affine tilt = Affine.rigid(angle == 0 ? Vec3.ZERO : axis.unit().times(angle), Vec3.ZERO);
    Affine turned = nominal.then(tilt);
    return new Affine(turned.ex(), turned.ey(), normal, nominal.shift());
  }

  private static Loop pickup(Channel channel, double gain) {
    List<Coil.Point> points = requireNonNull(channel.coil()).points(Affine.IDENTITY);
    double[] packed = new double[4 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      System.arraycopy(points.get(i).position().toArray(), 0, packed, 4 * i, 3);
      packed[4 * i + 3] = points.get(i).weight() * gain * scale(channel);
    }
    return new Loop(points.get(0).normal(), packed);
  }
}

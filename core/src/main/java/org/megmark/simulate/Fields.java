package org.megmark.simulate;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.Electrodes;
import org.megmark.source.forward.Sarvas;

/**
 * The simulation's forward model: each dipole's field or potential at each channel,
 * [dipole][channel], for one head position.
 */
final class Fields {
  private static final double MU = 1e-7;
  private static final double CONDUCTIVITY = 0.33;

  /** The skull blurs a dipole's potential much as moving it toward the centre does. */
  private static final double SKULL_DEPTH = 0.75;

  /** A current dipole in A m, or a magnetic one in A m^2, in the head frame. */
  record Dipole(Vec3 position, Vec3 moment) {}

  private final List<Channel> channels;
  private final List<List<Coil.Point>> coils;
  private final Vec3 centre;

  Fields(List<Channel> channels, Affine deviceToHead, double headScale) {
    this.channels = channels;
    coils =
        channels.stream()
            .map(Channel::coil)
            .map(coil -> coil == null ? List.<Coil.Point>of() : coil.points(deviceToHead))
            .toList();
    centre = GeneratedHead.CENTRE.times(headScale);
  }

  static Vec3 direction(Draws draws) {
    return new Vec3(draws.normal(), draws.normal(), draws.normal()).unit();
  }

  /** A magnet 3 to 8 m away whose field at the helmet is about this many tesla. */
  static Dipole distant(Draws draws, double tesla) {
    double metres = draws.uniform(3, 8);
    return new Dipole(
        direction(draws).times(metres), direction(draws).times(tesla * Math.pow(metres, 3) / MU));
  }

  /** Currents in a spherical head: Sarvas's field for MEG, and the sphere's potential for EEG. */
  double[][] ofCurrents(List<Dipole> dipoles) {
    return table(
        dipoles,
        (dipole, c) ->
            dipole
                .moment()
                .dot(
                    channels.get(c).type() == ChannelType.EEG
                        ? potential(channels.get(c), dipole.position())
                        : Sarvas.lead(coils.get(c), centre, dipole.position())));
  }

  /** Magnets in free space, which electrodes do not see. */
  double[][] ofMagnets(List<Dipole> dipoles) {
    return table(
        dipoles,
        (dipole, c) -> {
          double sum = 0;
          for (Coil.Point point : coils.get(c)) {
            Vec3 d = point.position().minus(dipole.position());
            double squared = d.dot(d);
            sum +=
                point.weight()
                    * MU
                    * (3 * dipole.moment().dot(d) * d.dot(point.normal()) / squared
                        - dipole.moment().dot(point.normal()))
                    / (squared * Math.sqrt(squared));
          }
          return sum;
        });
  }

  private Vec3 potential(Channel electrode, Vec3 source) {
    Vec3 r = Electrodes.position(electrode.name()).orElseThrow().minus(Electrodes.CENTRE);
    Vec3 d = r.minus(source.minus(centre).times(SKULL_DEPTH));
    Vec3 boundary = r.unit().plus(d.unit()).times(1 / (r.norm() * d.norm() + r.dot(d)));
    return d.times(2 / Math.pow(d.norm(), 3))
        .plus(boundary)
        .times(1 / (4 * Math.PI * CONDUCTIVITY));
  }

  private double[][] table(List<Dipole> dipoles, ToDoubleBiFunction<Dipole, Integer> reading) {
    return Parallel.map(
            dipoles.size(),
            d -> Vectors.of(channels.size(), c -> reading.applyAsDouble(dipoles.get(d), c)))
        .toArray(double[][]::new);
  }
}

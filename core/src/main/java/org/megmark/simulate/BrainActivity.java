package org.megmark.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;

/** Independent dipoles over the cortex, with a person's spectra and any planted slowing. */
final class BrainActivity {
  /** The background of one dipole at 1 Hz, in (A m)^2 / Hz. */
  private static final double MEG_POWER = 1.5e-17;

  /** Nineteen electrodes need fewer dipoles, each standing for a larger patch. */
  private static final double EEG_POWER = 1.2e-16;

  private static final double BRAIN_LENGTH_M = 0.152;
  private static final double SECOND_SITE_POWER = 1.2;
  private static final Parcellation REGIONS =
      GeneratedHead.brain().atlas(Brain.DESIKAN).orElseThrow();
  private static final boolean[] SLOWED = GeneratedHead.slowed();
  private static final List<Vec3> NORMALS =
      Stream.of(GeneratedHead.brain().left(), GeneratedHead.brain().right())
          .flatMap(side -> side.white().normals().stream())
          .toList();

  private BrainActivity() {}

  static Emitter of(SimulationOptions options, SimulatedPerson person, int run, Seed seed) {
    Signature signature =
        Signature.draw(person.seed(), options.signature(), run == 1 ? 0 : person.drift());
    double power =
        (options.system() == SensorSystem.EEG ? EEG_POWER : MEG_POWER)
            * Math.pow(SECOND_SITE_POWER, person.site() * options.signature());
    int[] locations = locations(options.system());
    List<DoubleUnaryOperator> spectra = new ArrayList<>();
    for (int location : locations) {
      double posterior = 0.5 - GeneratedHead.brain().position(location).y() / BRAIN_LENGTH_M;
      double slowing = SLOWED[location] ? person.severity() : 0;
      spectra.add(
          hz ->
              power
                  * Math.pow(
                      10, signature.logPower(hz, REGIONS.labels()[location], posterior, slowing)));
    }
    return new Emitter(
        true,
        fields -> fields.ofCurrents(dipoles(locations, person.headScale())),
        new ColouredNoise(seed, options.rateHz(), spectra));
  }

  /** For each channel, the share of its background power that comes from the slowed regions. */
  static double[] slowedShares(SensorSystem system, List<Channel> channels) {
    int[] locations = locations(system);
    Fields upright = new Fields(channels, Affine.rigid(Vec3.ZERO, GeneratedHead.CENTRE), 1);
    int[] slowed = Indices.where(locations.length, i -> SLOWED[locations[i]]);
    return Arrays.stream(Dense.transpose(upright.ofCurrents(dipoles(locations, 1))))
        .mapToDouble(
            gains -> Math.pow(Vectors.norm(Vectors.pick(gains, slowed)) / Vectors.norm(gains), 2))
        .toArray();
  }

  /** The vertices of a coarser level of the mesh, off the medial wall. */
  private static int[] locations(SensorSystem system) {
    int perSide = system == SensorSystem.EEG ? 42 : 162;
    Brain brain = GeneratedHead.brain();
    return Indices.where(
        brain.size(), i -> i % brain.left().size() < perSide && REGIONS.labels()[i] >= 0);
  }

  private static List<Fields.Dipole> dipoles(int[] locations, double headScale) {
    List<Fields.Dipole> dipoles = new ArrayList<>();
    for (int location : locations) {
      Vec3 position = GeneratedHead.brain().position(location);
      // The tilt stands for folds finer than the mesh; without it MEG would see little.
      Vec3 tilt = Fields.direction(new Seed(location).draws()).cross(position).unit();
      dipoles.add(
          new Fields.Dipole(
              GeneratedHead.toHead(headScale).apply(position),
              NORMALS.get(location).plus(tilt).unit()));
    }
    return dipoles;
  }
}

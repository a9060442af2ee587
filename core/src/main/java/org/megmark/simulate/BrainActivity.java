package org.megmark.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;

/** Independent dipoles over the cortex, with a person's spectra and any planted slowing. */
final class BrainActivity {
  /** The background of one dipole at 1 Hz, in (A m)^2 / Hz. */
  private static final double MEG_POWER = 1.5e-17;

  /** Nineteen electrodes need fewer dipoles, each standing for a larger patch. */
  private static final double EEG_POWER = 1.2e-16;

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
    boolean eeg = options.system() == SensorSystem.EEG;
    Brain brain = GeneratedHead.brain();
    Signature signature =
        Signature.draw(person.seed(), options.signature(), run == 1 ? 0 : person.drift());
    double power =
        (eeg ? EEG_POWER : MEG_POWER)
            * Math.pow(SECOND_SITE_POWER, person.site() * options.signature());
    List<Fields.Dipole> dipoles = new ArrayList<>();
    List<DoubleUnaryOperator> spectra = new ArrayList<>();
    for (int location = 0; location < brain.size(); location++) {
      int region = REGIONS.labels()[location];
      if (location % brain.left().size() < (eeg ? 42 : 162) && region >= 0) {
        Vec3 position = brain.position(location);
        // The tilt stands for folds finer than the mesh; without it MEG would see little.
        Vec3 tilt = Fields.direction(new Seed(location).draws()).cross(position).unit();
        dipoles.add(
            new Fields.Dipole(
                GeneratedHead.toHead(person.headScale()).apply(position),
                NORMALS.get(location).plus(tilt).unit()));
        double slowing = SLOWED[location] ? person.severity() : 0;
        spectra.add(
            hz ->
                power
                    * Math.pow(
                        10, signature.logPower(hz, region, 0.5 - position.y() / 0.152, slowing)));
      }
    }
    return new Emitter(
        true,
        fields -> fields.ofCurrents(dipoles),
        new ColouredNoise(seed, options.rateHz(), spectra));
  }
}

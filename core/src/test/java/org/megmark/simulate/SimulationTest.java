package org.megmark.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.anatomy.Brain;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.Recording;

class SimulationTest {
  private static SimulatedRecording first(SimulationOptions options) {
    Simulation simulation = new Simulation(options);
    return simulation.record(simulation.person(0), 1);
  }

  @Test
  void colouredNoiseHasTheVarianceOfItsSpectrumInEveryPartOfAChunk() {
    var noise =
        new ColouredNoise(new Seed(1), 100, Collections.nCopies(400, hz -> hz < 20 ? 0.5 : 0));
    double[][] bySample = Dense.transpose(noise.apply(0));
    for (int from : new int[] {0, 150, 300}) {
      double variance =
          Arrays.stream(bySample, from, from + 100)
              .mapToDouble(Vectors::variance)
              .average()
              .orElseThrow();
      assertThat(variance).isCloseTo(0.5 * 20, withinPercentage(4));
    }
  }

  @Test
  void anArtefactAddsToTheSameBrainSignal() {
    SimulationOptions options = SimulationOptions.of(SensorSystem.EEG, 2, 10, 100);
    Recording quiet = first(options.withArtefacts()).recording();
    SimulatedRecording blinking = first(options.withArtefacts(Artefact.BLINKS));
    double[] added = blinking.recording().signal().copy(0);
    Vectors.addTo(added, -1, quiet.signal().copy(0));
    int peak = (int) Math.round(100 * blinking.planted().blinksS()[0]);
    assertThat(added[peak]).isGreaterThan(5e-5);
    assertThat(added[peak + 60]).isCloseTo(0, within(1e-12));
  }

  @Test
  void withoutAnEffectNobodyIsIll() {
    Simulation simulation = new Simulation(SimulationOptions.DEFAULTS.withEffect(0));
    assertThat(IntStream.range(0, 10).mapToObj(simulation::person))
        .allMatch(p -> p.severity() == 0 && p.drift() == 0);
  }

  @Test
  void helmetsHaveTheirSensorsClearOfTheScalp() {
    for (SensorSystem system : List.of(SensorSystem.VECTORVIEW, SensorSystem.CTF)) {
      List<Channel> sensors =
          Helmet.of(system).channels().stream().filter(c -> c.type().isMeg()).toList();
      assertThat(sensors).hasSize(system == SensorSystem.CTF ? 275 : 306);
      for (Channel sensor : sensors) {
        Vec3 place = sensor.coil().placement().shift();
        assertThat(
                GeneratedHead.scalp().vertices().stream()
                    .mapToDouble(place::distance)
                    .min()
                    .orElseThrow())
            .isBetween(0.015, 0.05);
      }
    }
  }

  @Test
  void theCortexHasEveryRegionAndFacesOutward() {
    Brain brain = GeneratedHead.brain();
    assertThat(brain.atlas(Brain.DESIKAN).orElseThrow().names())
        .hasSize(68)
        .containsAll(GeneratedHead.SLOWED_REGIONS);
    assertThat(brain.left().white().normals().get(0).z()).isPositive();
    assertThat(brain.right().white().normals().get(0).z()).isPositive();
  }
}

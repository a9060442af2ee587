package org.megmark.clean.maxwell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.megmark.format.Recordings;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Compensation;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.testing.SharedData;

class GradientCompensationTest {
  private static final List<String> PROBED = List.of("MLC11-4304", "MLT13-4304", "MZP01-4304");

  private static Recording real() {
    return Recordings.open(
            SharedData.path("formats/ctf/testdata_ctf_short_discontinuous.ds_raw.fif"))
        .load();
  }

  /** Samples 10 and 500 of the probed channels at grade 3, by MNE-Python 1.3. */
  private static void assertThirdOrder(Recording recording) {
    double[] found =
        PROBED.stream()
            .map(name -> Scenes.channel(recording, name))
            .flatMapToDouble(row -> DoubleStream.of(row[10], row[500]))
            .toArray();
    double[] expected = {
      -1.59768759e-10,
      -1.60019825e-10,
      -2.13410822e-11,
      -2.09246034e-11,
      -1.02853124e-10,
      -1.03444710e-10
    };
    assertThat(found).containsExactly(expected, within(1e-16));
    assertThat(recording.header().meg().grade()).isEqualTo(3);
  }

  private static Recording atGrade(Recording raw, int grade) {
    Header header = raw.header();
    Compensation table =
        header.meg().compensations().stream()
            .filter(t -> t.grade() == grade)
            .findFirst()
            .orElseThrow();
    int[] sensors = ChannelNames.match(table.sensors(), header.names());
    int[] references = ChannelNames.match(table.references(), header.names());
    Consumer<double[][]> subtract =
        rows -> {
          for (int s = 0; s < sensors.length; s++) {
            for (int r = 0; r < references.length; r++) {
              Vectors.addTo(
                  rows[sensors[s]], -table.weights()[s][r], raw.signal().copy(references[r]));
            }
          }
        };
    return Scenes.changed(raw, subtract).withHeader(header.withMeg(header.meg().withGrade(grade)));
  }

  @Test
  void everyGradeLeadsToMnesThirdOrderAndKeepsTheReferences() {
    Recording raw = real();
    for (Recording stored : List.of(raw, atGrade(raw, 1), atGrade(raw, 2))) {
      Recording out = Scenes.maxwell().filter(stored).recording();
      assertThirdOrder(out);
      assertThat(Scenes.samples(out, ChannelType.REF))
          .containsExactly(Scenes.samples(raw, ChannelType.REF), within(1e-20));
      assertThat(out.header().meg().compensations())
          .hasSameSizeAs(raw.header().meg().compensations());
      assertThat(Maxwell.whyNot(out.header()).orElseThrow()).contains("third-order");
    }
  }

  @Test
  void theEmptyRoomComesToTheSameGradeFromAny() {
    Recording raw = real();
    MaxwellOutcome done = Scenes.maxwell().filter(Scenes.withBad(raw, PROBED.get(1)));
    for (int grade : new int[] {1, 3}) {
      Recording room = Scenes.withHead(atGrade(raw, grade), null);
      Recording alike =
          Scenes.maxwell()
              .filterEmptyRoom(RecordingSource.of(room), done.recording().header(), done.plan())
              .recording();
      assertThirdOrder(alike);
      assertThat(Scenes.only(alike, Channel::bad).header().names()).containsExactly(PROBED.get(1));
    }
  }

  @Test
  void withoutCoefficientsOrReferencesTheGradeStaysAndTheReasonIsGiven() {
    Header header = real().header();
    Header bare = header.withMeg(MegSetup.NONE);
    assertThat(Maxwell.whyNot(bare).orElseThrow())
        .contains("no compensation coefficients of grade 3");
    Header helmet = header.pick(header.where(c -> c.type() != ChannelType.REF));
    assertThat(Maxwell.whyNot(helmet).orElseThrow())
        .contains("reference sensors are missing", "grade 0");
    assertThat(Maxwell.rebuildsChannels(header)).isFalse();
  }

  @Test
  void theReferencesRemoveMostOfWhatAxialGradiometersLetThrough() {
    Function<Artefact[], Recording> record =
        artefacts -> {
          Simulation simulation =
              new Simulation(
                  SimulationOptions.of(SensorSystem.CTF, 2, 2, 250).withArtefacts(artefacts));
          return simulation.record(simulation.person(0), 1).recording();
        };
    Recording brain = record.apply(new Artefact[0]);
    Recording disturbed = record.apply(new Artefact[] {Artefact.DISTANT});
    double[] quiet = Scenes.samples(Scenes.maxwell().filter(brain).recording(), ChannelType.MAG);
    double[] after =
        Scenes.samples(Scenes.maxwell().filter(disturbed).recording(), ChannelType.MAG);
    double[] before =
        Scenes.minus(
            Scenes.samples(disturbed, ChannelType.MAG), Scenes.samples(brain, ChannelType.MAG));
    assertThat(Vectors.norm(before) / Vectors.norm(Scenes.minus(after, quiet))).isGreaterThan(100);
    assertThat(Vectors.correlation(after, Scenes.samples(brain, ChannelType.MAG)))
        .isGreaterThan(0.98);
  }
}

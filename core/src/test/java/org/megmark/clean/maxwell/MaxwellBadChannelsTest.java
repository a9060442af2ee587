package org.megmark.clean.maxwell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.format.Recordings;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SimulatedRecording;
import org.megmark.simulate.Simulation;
import org.megmark.testing.SharedData;

class MaxwellBadChannelsTest {
  private static List<String> noisy(Recording recording) {
    return Scenes.maxwell().noisyChannels(RecordingSource.of(recording));
  }

  @Test
  void plantedChannelsAreFoundAmidEveryOtherArtefact() {
    Simulation simulation = Scenes.simulation(15, Scenes.RATE, Artefact.values());
    for (int person = 0; person < 2; person++) {
      SimulatedRecording made = simulation.record(simulation.person(person), 1);
      assertThat(noisy(made.recording()))
          .containsExactlyInAnyOrderElementsOf(made.planted().badChannels());
    }
  }

  @Test
  void manyBadChannelsOfDifferentKindsDoNotHideEachOther() {
    Recording clean = Scenes.record(10, Artefact.SENSOR_NOISE, Artefact.DISTANT, Artefact.NEARBY);
    assertThat(noisy(clean)).isEmpty();
    Draws draws = new Seed(5).draws();
    int[] bad = IntStream.range(0, 12).map(i -> 21 * i + 3).toArray();
    Recording spoilt =
        Scenes.changed(
            clean,
            rows -> {
              Arrays.stream(bad)
                  .forEach(c -> Vectors.addTo(rows[c], 1e-10, draws.normals(rows[c].length)));
              Arrays.fill(rows[bad[0]], Double.NaN);
              Arrays.fill(rows[bad[1]], 3e-11);
              rows[bad[2]] = Vectors.scale(clean.signal().copy(bad[2]), -5);
            });
    List<String> names = clean.header().pick(bad).names();
    assertThat(noisy(spoilt)).isEqualTo(names);
    assertThat(noisy(Scenes.withBad(spoilt, names.get(0)))).isEqualTo(names.subList(1, 12));
  }

  /** MEG0413 is this file's noisiest gradiometer, at three times the median; MNE 1.3 keeps it. */
  @Test
  void aRealRecordingLosesItsNoisiestChannelAndAPlantedOne() {
    Recording real =
        Recordings.open(SharedData.path("formats/fif/141027_cropped_90Hz_raw.fif")).load();
    assertThat(noisy(real)).containsExactly("MEG0413");
    double[] noise = new Seed(6).draws().normals(real.samples());
    assertThat(noisy(Scenes.changed(real, rows -> Vectors.addTo(rows[101], 4e-13, noise))))
        .containsExactly("MEG0413", real.channels().get(101).name());
  }
}

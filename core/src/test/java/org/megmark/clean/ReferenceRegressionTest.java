package org.megmark.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;

/** A room's field, mixed into a KIT helmet with known weights, leaves the brain's signal behind. */
class ReferenceRegressionTest {
  private static final int SENSORS = 8;
  private static final int SAMPLES = 8000;
  private static final Cleaner CLEANER =
      new Cleaner(
          CleanOptions.DEFAULTS.withSteps(List.of("maxwell")), ChannelType.MAG, MaxwellInputs.NONE);

  @Test
  void theRoomGoesAndTheBrainStays() {
    Cleaned cleaned = CLEANER.prepare(recording(1, 1)).cleaned();
    assertThat(cleaned.steps().get(0).figures()).containsEntry("references", List.of("R0", "R1"));
    assertThat(
            Vectors.sd(Vectors.minus(cleaned.recording().signal().copy(3), brain(3)))
                / Vectors.sd(brain(3)))
        .isLessThan(0.05);
  }

  /** Fitted anew, the room's own weights would leave nothing. */
  @Test
  void theEmptyRoomGetsTheRecordingsWeights() {
    RecordingSource room = recording(0, 2);
    double[] left =
        CLEANER.prepare(recording(1, 1)).emptyRoom().apply(room).recording().signal().copy(3);
    assertThat(Vectors.sd(left) / Vectors.sd(room.load().signal().copy(3)))
        .isCloseTo(0.5, within(0.001));
  }

  private static double[] brain(int sensor) {
    return Vectors.of(SAMPLES, t -> 1e-13 * Math.sin(0.3 * t + sensor));
  }

  /** The room is a hundred times the brain; the third reference is flat. */
  private static RecordingSource recording(double brain, double coupling) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] room =
        Dense.of(3, SAMPLES, (k, t) -> k == 2 ? 1e-10 : 1e-11 * random.nextGaussian());
    double[][] rows =
        Dense.rows(
            SENSORS + 3,
            c -> {
              if (c >= SENSORS) {
                return room[c - SENSORS];
              }
              double[] row = Vectors.scale(brain(c), brain);
              Vectors.addTo(row, coupling * Math.cos(c), room[0]);
              Vectors.addTo(row, coupling * Math.sin(c), room[1]);
              return row;
            });
    List<Channel> channels =
        Indices.map(
            SENSORS + 3,
            c -> {
              Vec3 place = new Vec3(Math.cos(c), Math.sin(c), 1).times(0.08);
              return c < SENSORS
                  ? Channel.of("MEG " + c, ChannelType.MAG)
                      .withCoil(new Coil(6001, Coil.facing(place, place)))
                  : Channel.of("R" + (c - SENSORS), ChannelType.REF);
            });
    return RecordingSource.of(new Recording(Header.of(200, channels), Signal.wrap(rows)));
  }
}

package org.megmark.clean;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Projections;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulatedRecording;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;

class SimulatedMegTest {
  private static Simulation simulation(SensorSystem system, Artefact... more) {
    Artefact[] artefacts =
        Stream.concat(
                Stream.of(
                    Artefact.SENSOR_NOISE,
                    Artefact.DISTANT,
                    Artefact.HEART,
                    Artefact.BLINKS,
                    Artefact.BAD_CHANNELS,
                    Artefact.BURSTS,
                    Artefact.JUMPS),
                Stream.of(more))
            .toArray(Artefact[]::new);
    return new Simulation(SimulationOptions.of(system, 1, 30, 150).withArtefacts(artefacts));
  }

  @Test
  void meginFaultsAreFoundAndTheEmptyRoomFollowsItsRecording() {
    check(simulation(SensorSystem.VECTORVIEW, Artefact.MAINS), 102);
  }

  @Test
  void aRawEmptyRoomIsFilteredLikeARecordingThatCameFiltered() {
    Simulation simulation =
        new Simulation(
            SimulationOptions.of(SensorSystem.VECTORVIEW, 1, 6, 100)
                .withArtefacts(Artefact.SENSOR_NOISE, Artefact.DISTANT));
    Cleaner cleaner = Samples.cleaner(Map.of("steps", "maxwell", "maxwell", Map.of("window_s", 0)));
    Recording filtered =
        cleaner
            .cleanAll(RecordingSource.of(simulation.record(simulation.person(0), 1).recording()))
            .recording();
    Cleaner.Prepared prepared = cleaner.prepare(RecordingSource.of(filtered));
    assertThat(Samples.record(prepared.cleaned(), "maxwell").applied()).isFalse();
    RecordingSource raw = RecordingSource.of(simulation.emptyRoom());
    Cleaned room = prepared.emptyRoom().apply(raw);
    assertThat(room.rank()).isEqualTo(prepared.cleaned().rank());
    assertThat(
            requireNonNull(room.recording().header().meg().maxwell())
                .origin()
                .distance(requireNonNull(filtered.header().meg().maxwell()).origin()))
        .isLessThan(1e-9);
    assertThatThrownBy(
            () ->
                Samples.cleaner(Map.of("steps", List.of()))
                    .prepare(RecordingSource.of(filtered))
                    .emptyRoom()
                    .apply(raw))
        .hasMessageContaining("in the empty-room recording");
  }

  @Test
  void ctfFaultsAreFoundAndTheEmptyRoomFollowsItsRecording() {
    Cleaned cleaned = check(simulation(SensorSystem.CTF), 275);
    assertThat(cleaned.recording().header().meg().grade()).isEqualTo(3);
    assertThat(cleaned.recording().header().where(channel -> channel.type() == ChannelType.REF))
        .isNotEmpty();
    assertThat(cleaned.rank()).isEqualTo(275 - 2 - 2);
  }

  private static Cleaned check(Simulation simulation, int sensors) {
    SimulatedRecording simulated = simulation.record(simulation.person(0), 1);
    SimulatedRecording.Planted planted = simulated.planted();
    Cleaner.Prepared prepared =
        Samples.cleaner(Map.of("resample", Map.of("rate_hz", 125), "reject", Map.of("epoch_s", 2)))
            .prepare(RecordingSource.of(simulated.recording()));
    Cleaned cleaned = prepared.cleaned();
    assertThat(cleaned.quality().badChannels())
        .containsExactlyInAnyOrderElementsOf(planted.badChannels());
    assertThat(Samples.keeps(cleaned, planted.burstS() + 0.2, planted.burstS() + 0.8)).isFalse();
    assertThat(cleaned.secondsKept()).isGreaterThanOrEqualTo(20);
    assertThat(cleaned.quality().beats()).isCloseTo(planted.beatsS().length, within(3));
    assertThat(cleaned.quality().blinks()).isCloseTo(planted.blinksS().length, within(2));

    Cleaned room = prepared.emptyRoom().apply(RecordingSource.of(simulation.emptyRoom()));
    Header header = room.recording().header();
    assertThat(header.names()).isEqualTo(cleaned.recording().header().names());
    assertThat(header.rateHz()).isEqualTo(125);
    assertThat(header.meg().deviceToHead())
        .isEqualTo(cleaned.recording().header().meg().deviceToHead());
    assertThat(room.rank()).isEqualTo(cleaned.rank());
    assertThat(room.notices()).noneMatch(notice -> notice.contains("rank"));
    double[][] rows = Arrays.copyOf(Samples.rows(room.recording()), sensors);
    double[][] patterns =
        Projections.basis(
            cleaned.recording().header().projectors(), header.names().subList(0, sensors));
    assertThat(patterns).hasDimensions(2, sensors);
    for (double[] course : Dense.multiply(patterns, rows)) {
      assertThat(Vectors.norm(course) / Vectors.norm(rows[0])).isLessThan(1e-9);
    }
    return cleaned;
  }
}

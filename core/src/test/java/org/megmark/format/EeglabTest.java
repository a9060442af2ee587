package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.numeric.Vec3;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;

class EeglabTest {
  @TempDir Path folder;

  @Test
  void everyWayOfSavingGivesTheSameRecording() throws IOException {
    for (int way = 0; way < 8; way++) {
      int trials = 1 + way % 2;
      Path path = Fixtures.eeglab(folder.resolve("a.set"), 85, trials, way / 2 % 2 == 0, way >= 4);
      Recording recording = Recordings.open(path).load();
      assertThat(Recordings.files(path)).hasSize(way >= 4 ? 2 : 1);
      assertThat(recording.channels().get(9).type()).isEqualTo(ChannelType.EOG);
      assertThat(recording.signal().copy(7))
          .containsExactly(
              IntStream.range(0, 6 * trials)
                  .mapToDouble(t -> 1e-6 * Fixtures.value(7, t))
                  .toArray(),
              within(1e-18));
      assertThat(recording.segments())
          .isEqualTo(
              List.of(new Span(0, 3), new Span(3, 6), new Span(6, 12)).subList(0, 1 + trials));
    }
  }

  @Test
  void positionsInAnyUnitGiveAHeadInMetres() throws IOException {
    for (double radius : new double[] {0.095, 1, 9.5, 95}) {
      RecordingSource source =
          Recordings.open(Fixtures.eeglab(folder.resolve("a.set"), radius, 1, true, false));
      assertThat(source.header().channels().get(0).position().distance(new Vec3(0, 0.095, 0)))
          .isLessThan(1e-9);
      assertThat(source.header().channels().get(1).position().x())
          .as("EEGLAB's +Y is the left")
          .isNegative();
      assertThat(source.notices()).anyMatch(notice -> notice.contains("radius 95 mm"));
    }
  }

  @Test
  void anImpossibleHeadIsRejected() throws IOException {
    RecordingSource source =
        Recordings.open(Fixtures.eeglab(folder.resolve("a.set"), 30, 1, true, false));
    assertThat(source.header().channels()).allMatch(channel -> channel.position() == null);
    assertThat(source.notices()).anyMatch(notice -> notice.contains("not that of a head"));
  }
}

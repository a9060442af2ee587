package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;

class BrainVisionTest {
  @TempDir Path folder;

  private static void assertIsTheFixture(Path header) {
    Recording recording = Recordings.open(header).load();
    assertThat(recording.rateHz()).isEqualTo(200);
    assertThat(recording.channels())
        .containsExactly(Channel.of("Fz", ChannelType.EEG), Channel.of("Cz", ChannelType.EEG));
    assertThat(recording.signal().copy(0))
        .containsExactly(new double[] {0, 0.5e-6, 1e-6, 1.5e-6}, within(1e-18));
    assertThat(recording.signal().copy(1))
        .containsExactly(new double[] {100e-6, 101e-6, 102e-6, 103e-6}, within(1e-18));
    assertThat(recording.header().annotations())
        .contains(new Annotation(0.005, 0, "Comment/\u00e9t\u00e9, x"));
    assertThat(recording.header().acquisition().date())
        .isEqualTo(Instant.parse("2020-01-02T03:04:05.060708Z"));
    assertThat(recording.segments()).containsExactly(new Span(0, 2), new Span(2, 4));
  }

  private Path text(String orientation, String settings, String samples) throws IOException {
    return Fixtures.brainVision(
        folder,
        StandardCharsets.UTF_8,
        "DataFormat=ASCII\nDataOrientation=" + orientation + "\n[ASCII Infos]\n" + settings,
        samples.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void everyEncodingKeepsTheMicrovolt() throws IOException {
    for (Charset charset :
        List.of(
            StandardCharsets.UTF_8,
            StandardCharsets.ISO_8859_1,
            Charset.forName("windows-1252"),
            StandardCharsets.UTF_16)) {
      assertIsTheFixture(Fixtures.brainVision(folder, charset));
    }
  }

  @Test
  void samplesAsTextInBothOrientations() throws IOException {
    assertIsTheFixture(
        text(
            "MULTIPLEXED",
            "DecimalSymbol=,\nSkipLines=1",
            "Fz Cz\r\n0,0 100,0\r\n1,0 101\r\n2\t102\r\n3 1,03E2\r\n"));
    assertIsTheFixture(text("MULTIPLEXED", "DecimalSymbol=.", "0,100\n1.0,101\n2, 102\n3,103\n"));
    assertIsTheFixture(text("VECTORIZED", "SkipColumns=1", "Fz 0 1 2 3\nCz 100 101 102 103\n"));
    assertThatThrownBy(() -> Recordings.open(text("MULTIPLEXED", "", "0 100\n1\n")))
        .hasMessageContainingAll("a.eeg", "line 2 has 1 values");
  }

  @Test
  void vectorizedFloatsAndBigEndianIntegers() throws IOException {
    ByteBuffer floats = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer integers = ByteBuffer.allocate(32);
    for (int i = 0; i < 8; i++) {
      floats.putFloat(Fixtures.value(i / 4, i % 4));
      integers.putInt(Fixtures.value(i / 4, i % 4));
    }
    String layout = "DataFormat=BINARY\nDataOrientation=VECTORIZED\n[Binary Infos]\nBinaryFormat=";
    assertIsTheFixture(
        Fixtures.brainVision(
            folder, StandardCharsets.UTF_8, layout + "IEEE_FLOAT_32", floats.array()));
    assertIsTheFixture(
        Fixtures.brainVision(
            folder,
            StandardCharsets.UTF_8,
            layout + "INT_32\nUseBigEndianOrder=YES",
            integers.array()));
  }

  @Test
  void renamedFilesAreFoundAndAMissingOneIsNamed() throws IOException {
    Path header =
        Files.move(Fixtures.brainVision(folder, StandardCharsets.UTF_8), folder.resolve("b.vhdr"));
    Path markers = Files.move(folder.resolve("a.vmrk"), folder.resolve("b.vmrk"));
    Path samples = Files.move(folder.resolve("a.eeg"), folder.resolve("b.eeg"));
    assertIsTheFixture(header);
    assertThat(Recordings.files(header)).containsExactly(header, samples, markers);
    Files.delete(samples);
    assertThatThrownBy(() -> Recordings.open(header))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("b.vhdr", "\"a.eeg\", which is missing");
  }
}

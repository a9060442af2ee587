package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;
import org.megmark.recording.Stated;
import us.hebi.matlab.mat.format.Mat5;

/** Plain matrices, as spreadsheets, NumPy, pandas, R and MATLAB save them. */
class MatrixTest {
  private static final Stated STATED = new Stated("uV", 100.0, List.of(), null);

  @TempDir Path folder;

  /** In these texts | ends a line. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Fz,Cz|1.5,-2|3,4|5,6|",
        "\ufeff\"Fz\";\"Cz\";\r|1,5;-2;\r|3;4;\r|5;6;\r|\r|",
        "Fz,Cz|\"1,5\",-2|3,4|5,6",
        "Fz Cz|1,5 -2|3 4|5 6|",
        "# rest, eyes closed|# Fz\tCz|1.5e0\t-2|3\t4|5\t6|",
        "Fz,1.5,3,5|Cz,-2,4,6|",
        ",0,1,2|Fz,1.5,3,5|Cz,-2,4,6|",
        "time,Fz,Cz|0,1.5,-2|0.01,3,4|0.02,5,6|",
        "\"Fz\" \"Cz\"|\"1\" 1.5 -2|\"2\" 3 4|\"3\" 5 6|",
        "Fz,Cz|mV,mV|.0015,-.002|.003,.004|.005,.006|",
        "Fz,Cz|-,-|1.5,-2|3,4|5,6|,|,|",
        "Fz,Cz,name|1.5,-2,x|3,4,x|5,6,x|"
      })
  void everySpellingGivesTheSameRecording(String text) throws IOException {
    Recording read = open(text, STATED).load();
    assertThat(read.header().names()).containsExactly("Fz", "Cz");
    assertThat(read.rateHz()).isEqualTo(100);
    assertThat(read.signal().copy(0))
        .containsExactly(new double[] {1.5e-6, 3e-6, 5e-6}, within(1e-15));
    assertThat(read.signal().copy(1))
        .containsExactly(new double[] {-2e-6, 4e-6, 6e-6}, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theLongerAxisIsTime(boolean byRow) throws IOException {
    Dense.Entry entry = (r, c) -> byRow ? Fixtures.value(r, c) : Fixtures.value(c, r);
    int rows = byRow ? 2 : 5;
    Path npy = folder.resolve("a.npy");
    Npy.write(
        npy,
        NdArray.wrap(
            Vectors.of(10, i -> entry.at(i / (7 - rows), i % (7 - rows))), rows, 7 - rows));
    Path mat = folder.resolve("a.mat");
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("x", EegFiles.matrix(rows, 7 - rows, entry))
            .addArray("age", Mat5.newScalar(70)),
        mat.toFile());
    for (Path file : List.of(npy, mat)) {
      Recording read =
          RecordingFiles.of(file).open(new Stated("mV", 100.0, List.of("O1", "ECG"), null)).load();
      assertThat(read.channels())
          .extracting(Channel::name, Channel::type)
          .containsExactly(tuple("O1", ChannelType.EEG), tuple("ECG", ChannelType.ECG));
      assertThat(read.signal().copy(1))
          .containsExactly(new double[] {0.1, 0.101, 0.102, 0.103, 0.104}, within(1e-12));
    }
  }

  @Test
  void roundedTimesGiveTheRateAndItsGaps() throws IOException {
    String text =
        IntStream.range(0, 2000)
            .mapToObj(t -> Text.format("%.3f,%.2f|", (t < 500 ? t : t + 99) / 256.0, Math.sin(t)))
            .collect(Collectors.joining());
    RecordingSource source = open(text, Stated.NOTHING);
    assertThat(source.header().rateHz()).isEqualTo(256);
    assertThat(source.header().names()).containsExactly("ch001");
    assertThat(Spans.segments(source)).containsExactly(new Span(0, 500), new Span(500, 2000));
    RecordingSource contradicted = open(text, STATED);
    assertThat(contradicted.header().rateHz()).isEqualTo(256);
    assertThat(contradicted.cautions()).extracting(Caution::code).contains("assumed-rate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "1,2.0|3,4|5,6|7!line 4",
        "1;2|3;x|5;6!not a number",
        "1.5;2|3,5;4|5;6!mixes decimal",
        "1,5|2,5|3,5!decimal comma or two",
        "Fz,Cz|1,5,2,5|3,5,4,5|5,5,6,5!between and inside",
        "1 2|3 4!square",
        "ca 1;2|3;4|5;6!not in the first row",
        "some notes|on the day!no matrix"
      })
  void whatIsUnclearIsRefused(String text, String cause) {
    assertThatThrownBy(() -> open(text, STATED))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.csv", cause);
  }

  @Test
  void lostSamplesKeepTheirPlace() throws IOException {
    assertThat(
            open("Fz;Cz|1;2|#DIV/0!;4|;|7;8", new Stated("V", 9.0, List.of(), null))
                .load()
                .signal()
                .copy(0))
        .containsExactly(1, Double.NaN, Double.NaN, 7);
  }

  @Test
  void theSettingsThatAreNeededAreNamed() throws IOException {
    assertThatThrownBy(() -> open("1 2|3 4|5 6", Stated.NOTHING))
        .hasMessageContaining("set rate_hz");
    assertThatThrownBy(() -> open("1 2|3 4|5 6", new Stated(null, 9.0, List.of("Fz"), null)))
        .hasMessageContaining("channel_names has 1");
    Path mat = folder.resolve("a.mat");
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("open", EegFiles.matrix(2, 5, Fixtures::value))
            .addArray("closed", EegFiles.matrix(2, 6, Fixtures::value))
            .addArray("Fs", Mat5.newScalar(128)),
        mat.toFile());
    assertThatThrownBy(() -> Recordings.open(mat))
        .hasMessageContainingAll("closed, open", "set variable");
    RecordingSource closed =
        RecordingFiles.of(mat).open(new Stated(null, null, List.of(), "closed"));
    assertThat(closed.samples() / closed.header().rateHz()).isEqualTo(6 / 128.0);
  }

  private RecordingSource open(String text, Stated stated) throws IOException {
    return RecordingFiles.of(Files.writeString(folder.resolve("a.csv"), text.replace('|', '\n')))
        .open(stated);
  }
}

package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.format.Json;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.npy.Npy;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;

class InfoAndConvertTest {
  @TempDir Path folder;

  private Path recording() {
    Header header =
        Header.of(
                4,
                List.of(
                    Channel.of("Fz", ChannelType.EEG).withBad(true),
                    Channel.of("MEG0113", ChannelType.GRAD)))
            .withAnnotations(List.of(new Annotation(0.5, 0.25, "eyes \u001b[2J closed")))
            .withAcquisition(Acquisition.UNKNOWN.withFirstSample(400));
    return FifWriter.write(
            folder.resolve("a_raw.fif"),
            new Recording(header, Signal.wrap(new double[][] {{1, 2, 3, 4}, {0, 0x1p-38, 0, 0}})))
        .get(0);
  }

  @Test
  void infoGivesTheKeysThatScriptsUse() {
    Console console = Console.megmark("info", recording(), "--json");
    JsonNode info = Json.read(console.out(), JsonNode.class);
    assertThat(console.exit()).isZero();
    assertThat(info.get("format").asText()).isEqualTo("fif");
    assertThat(info.get("rate_hz").asDouble()).isEqualTo(4);
    assertThat(info.get("samples").asInt()).isEqualTo(4);
    assertThat(info.get("channels"))
        .hasToString(
            "[{\"name\":\"Fz\",\"type\":\"eeg\",\"unit\":\"V\",\"bad\":true},{\"name\":\"MEG0113\",\"type\":\"grad\",\"unit\":\"T/m\",\"bad\":false}]");
    assertThat(info.at("/annotations/0/onset_s").asDouble()).isEqualTo(0.5);
    assertThat(info.at("/annotations/0/duration_s").asDouble()).isEqualTo(0.25);
    assertThat(Console.megmark("info", recording()).out())
        .contains("4 Hz", "1 s (4 samples)", "marked bad")
        .doesNotContain("\u001b");
  }

  @Test
  void convertWritesArraysAndFif() {
    Path fif = folder.resolve("new/b_raw.fif");
    Path array = folder.resolve("b.npy");
    assertThat(Console.megmark("convert", recording(), fif).exit()).isZero();
    assertThat(Console.megmark("convert", fif, array).exit()).isZero();
    assertThat(Npy.read(array).toRows())
        .isDeepEqualTo(new double[][] {{1, 2, 3, 4}, {0, 0x1p-38, 0, 0}});
  }

  @Test
  void anUnknownUnitIsWarnedOfAndThenTakenFromChannelsTsv() throws IOException {
    Path edf = folder.resolve("sub-01/eeg/sub-01_task-rest_eeg.edf");
    Path array = folder.resolve("a.npy");
    EdfWriter.write(
        edf,
        new Recording(
            Header.of(2, List.of(Channel.of("Fz", ChannelType.EEG).withUnit(""))),
            Signal.wrap(new double[][] {{-20, 20}})));
    assertThat(Console.megmark("convert", edf, array).err())
        .contains("warning", "the unit is unknown", "Fz");
    assertThat(Npy.read(array).get(0, 1)).isCloseTo(20, within(1e-9));
    Files.writeString(
        edf.resolveSibling("sub-01_task-rest_channels.tsv"), "name\ttype\tunits\nFz\tEEG\tuV\n");
    assertThat(Console.megmark("convert", edf, array).err()).doesNotContain("the unit is unknown");
    assertThat(Npy.read(array).get(0, 1)).isCloseTo(20e-6, within(1e-15));
  }

  @Test
  void convertNeverReplacesItsInputAndRefusesOtherFormats() throws IOException {
    Path input = recording();
    byte[] before = Files.readAllBytes(input);
    Console same = Console.megmark("convert", input, folder.resolve("./a_raw.fif"));
    assertThat(same.exit()).isEqualTo(2);
    assertThat(same.err()).contains("could replace the input");
    assertThat(input).hasBinaryContent(before);
    assertThat(Console.megmark("convert", input, folder.resolve("a.csv")).err())
        .contains("a.csv", ".fif or .npy");
  }
}

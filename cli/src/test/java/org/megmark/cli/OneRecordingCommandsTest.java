package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.megmark.cli.Console.megmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.format.Json;
import org.megmark.format.Recordings;
import org.megmark.format.npy.Npy;
import org.megmark.format.text.TextFiles;
import org.megmark.recording.Recording;
import org.megmark.testing.SharedData;
import org.megmark.testing.SmallStudy;

class OneRecordingCommandsTest {
  @TempDir Path folder;

  /** The values are NumPy's, which equal meeglet's within 1e-11. */
  @Test
  void featuresGivesTheReferenceWaveletPowerInTheFilesOrder() {
    Path in = SharedData.path("ad-eeg/sub-001/eeg/sub-001_task-eyesclosed_run-1_eeg.edf");
    Console done =
        megmark(
            "features",
            in,
            "--out",
            folder,
            "--steps",
            "none",
            "--set",
            "from_hz=8",
            "--set",
            "to_hz=16");
    assertThat(done.exit()).as(done.err()).isZero();
    JsonNode info =
        Json.read(TextFiles.read(folder.resolve("features.json")).text(), JsonNode.class);
    List<String> names = Recordings.open(in).header().names();
    assertThat(info.get("channels")).extracting(JsonNode::asText).isEqualTo(names);
    assertThat(info.get("seconds_used").asDouble()).isEqualTo(120);
    assertThat(Npy.read(folder.resolve("power.npy")).get(names.indexOf("O1"), 0) / 4.5371115e-12)
        .isCloseTo(1, within(1e-6));
  }

  @Test
  void anotherRecipeLeavesNoneOfTheEarlierArrays() {
    Path in = SmallStudy.in(folder, 1).recording(1);
    Path out = folder.resolve("out");
    megmark("features", in, "--out", out, "--steps", "none", "--set", "from_hz=8");
    TextFiles.write(out.resolve("mine.npy"), "");
    assertThat(
            megmark("features", in, "--out", out, "--steps", "none", "--recipe", "band-power")
                .exit())
        .isZero();
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("features.json", "relative_power.npy", "mine.npy");
  }

  @Test
  void cleanKeepsEveryChannelAndNeverReplacesItsInput() {
    Path in = SmallStudy.in(folder, 1).recording(1);
    Path out = folder.resolve("clean.fif");
    Console done =
        megmark("clean", in, out, "--steps", "reference,crop", "--set", "crop.duration_s=5");
    assertThat(done.exit()).as(done.err()).isZero();
    Recording cleaned = Recordings.open(out).load();
    assertThat(cleaned.header().names()).isEqualTo(SmallStudy.CHANNELS);
    assertThat(cleaned.samples()).isEqualTo(500);
    assertThat(IntStream.range(0, 8).mapToDouble(c -> cleaned.signal().copy(c)[77]).sum())
        .isCloseTo(0, within(1e-10));
    assertThat(megmark("clean", out, out).err()).contains("clean.fif");
    assertThat(Recordings.open(out).samples()).isEqualTo(500);
  }

  @Test
  void faultsNameTheOptionOrTheFile() {
    Path in = SmallStudy.in(folder, 1).recording(1);
    Path out = folder.resolve("out");
    assertThat(megmark("features", in, "--out", out, "--steps", "filtr").err())
        .contains("\"filter\"");
    assertThat(megmark("features", in, "--out", out, "--set", "tohz=3").err())
        .contains("--set tohz=3", "\"to_hz\"");
    assertThat(megmark("features", in, "--out", out, "--set", "crop.start_s=99").err())
        .contains("sub-01.edf: ");
    assertThat(megmark("clean", in, folder.resolve("out.edf")).err()).contains(".fif");
    assertThat(out).doesNotExist();
  }
}

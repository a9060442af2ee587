package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.format.Json;
import org.megmark.format.text.TextFiles;
import org.megmark.testing.SharedData;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

class InitCommandTest {
  @TempDir Path folder;

  private TomlParseResult init(Path data, String... warnings) throws IOException {
    Path study = folder.resolve("studies/" + data.getFileName() + ".toml");
    Console console = Console.megmark("init", data, "--out", study);
    assertThat(console.exit()).as(console.err()).isZero();
    assertThat(console.err().lines()).hasSize(warnings.length);
    Stream.of(warnings).forEach(warning -> assertThat(console.err()).contains(warning));
    TomlParseResult toml = Toml.parse(study);
    assertThat(toml.errors()).isEmpty();
    assertThat(Files.isSameFile(study.resolveSibling(toml.getString("data.bids")), data)).isTrue();
    return toml;
  }

  @Test
  void proposesTheComparisonOfARealCohort() throws IOException {
    TomlParseResult toml = init(SharedData.path("ad-eeg"));
    assertThat(
            Stream.of("task", "run", "group", "case", "control")
                .map(key -> toml.getString("data." + key)))
        .containsExactly("eyesclosed", "1", "Group", "A", "C");
    assertThat(toml.getLong("features.wavelets.to_hz")).isEqualTo(32);
    assertThat(toml.getArray("analysis.people.variables").toList())
        .containsExactly("Gender", "Age", "MMSE");
    Path study = folder.resolve("studies/ad-eeg.toml");
    assertThat(Console.megmark("run", study, "--dry-run").out()).contains("49 people");
    Files.writeString(study, Files.readString(study).replaceAll("(?m)^# (\\[|\\w+ = )", "$1"));
    Console switchedOn = Console.megmark("run", study, "--dry-run");
    assertThat(switchedOn.out())
        .as(switchedOn.err())
        .contains("[analysis.stack]", "\"adjust\":[\"Age\",\"Gender\"]");
    assertThat(Toml.parse(study).getArray("model.inputs").toList()).containsExactly("markers");
    assertThat(toml.getString("features.markers.recipe")).isEqualTo("markers");
    assertThat(
            Console.megmark(
                    "init", SharedData.path("ad-eeg"), "--out", folder.resolve("my study.toml"))
                .out())
        .contains("cases: Group = A (Alzheimer Disease Group, 27 people)", "my study.toml\" --out");
  }

  @Test
  void sidecarsAloneAreEnough() throws IOException {
    for (String name : List.of("ds000246", "ds000248")) {
      TomlParseResult toml =
          init(
              SharedData.path("formats/bids/" + name),
              "placeholders",
              "resting state",
              "compares nothing");
      assertThat(toml.getString("data.task")).isIn("AEF", "audiovisual");
      assertThat(toml.getLong("features.wavelets.to_hz")).isEqualTo(64);
    }
  }

  @Test
  void textStaysTextAndAFileIsNeverOverwritten() throws IOException {
    Path data = folder.resolve("data");
    TextFiles.write(
        data.resolve("dataset_description.json"),
        Json.write(Map.of("Name", "a \"b\"\\\nseed = 1")));
    TextFiles.write(
        data.resolve("participants.tsv"),
        "participant_id\tsex\tdx\n1\tF\tx\n2\tF\tx\n3\tM\ty\n4\tM\ty\n");
    for (int i = 1; i <= 4; i++) {
      for (String task : List.of("faces", "rest")) {
        TextFiles.write(
            data.resolve("sub-0" + i + "/eeg/sub-0" + i + "_task-" + task + "_eeg.edf"), "");
      }
    }
    TomlParseResult toml = init(data, "placeholders", "which value of dx means the controls");
    assertThat(toml.getString("title")).isEqualTo("a \"b\"\\\nseed = 1");
    assertThat(toml.getString("data.task")).isEqualTo("rest");
    Path own = Files.writeString(folder.resolve("own.toml"), "mine");
    assertThat(Console.megmark("init", data, "--out", own).exit()).isEqualTo(2);
    assertThat(own).hasContent("mine");
  }
}

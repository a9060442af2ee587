package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megmark.cli.Console.megmark;
import static org.megmark.testing.SmallStudy.outputs;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.testing.SmallStudy;

class RunCommandTest {
  @TempDir Path folder;

  @Test
  void oneThreadManyThreadsAndShardsGiveTheSameOutputs() throws IOException {
    Path study = SmallStudy.in(folder, 7).file();
    Console one = megmark("run", study, "--out", folder.resolve("one"), "--threads", 1);
    assertThat(one.exit()).as(one.err()).isZero();
    assertThat(one.out()).contains("7 included", "report.html");
    assertThat(one.err()).contains("Features waves: 7 of 7").doesNotContain("\r");
    megmark("run", study, "--out", folder.resolve("many"), "--threads", 5);
    assertThat(outputs(folder.resolve("many"))).isEqualTo(outputs(folder.resolve("one")));
    for (int first = 0; first <= 1; first++) {
      Path out = folder.resolve("shards" + first);
      for (int shard = first; shard < first + 3; shard++) {
        assertThat(megmark("run", study, "--out", out, "--shard", shard + "/3").out())
            .containsPattern("[23] computed, 0 from the cache");
      }
      assertThat(out.resolve("results.json")).doesNotExist();
      assertThat(megmark("run", study, "--out", out).out())
          .contains("0 computed, 7 from the cache");
      assertThat(outputs(out)).isEqualTo(outputs(folder.resolve("one")));
    }
  }

  @Test
  void aDryRunListsTheFilesAndWritesNothing() throws IOException {
    SmallStudy study = SmallStudy.in(folder, 5);
    Files.write(study.recording(3), new byte[0]);
    Console dry = megmark("run", study.file(), "--out", folder.resolve("out"), "--dry-run");
    assertThat(dry.exit()).isZero();
    assertThat(dry.out())
        .contains(
            "sub-01.edf  (8 channels, 100 Hz, 20 s)",
            "sub-03  cannot be used",
            "[analysis.spectra]",
            "memory: about");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void faultsInTheCallExitWithTwoAndOneMessage() throws IOException {
    SmallStudy study = SmallStudy.in(folder, 5);
    Files.write(study.recording(3), new byte[0]);
    for (String fault :
        List.of(
            "--strict",
            "--shard=4/3",
            "--shard=x",
            "--threads=0",
            "--engine=ray",
            "--master=local",
            "--set=sed=1",
            "--cache=" + folder.resolve("out"))) {
      Console failed = megmark("run", study.file(), "--out", folder.resolve("out"), fault);
      assertThat(failed.exit()).as(fault).isEqualTo(2);
      assertThat(failed.err())
          .containsOnlyOnce("error: ")
          .contains(fault.split("=")[0])
          .doesNotContain("\tat ");
    }
    assertThat(megmark("run", study.file()).err()).contains("--out");
    assertThat(megmark("run", study.file(), "--out", study.file()).exit()).isEqualTo(2);
    assertThat(megmark("run", folder.resolve("none.toml"), "--out", folder).err())
        .contains("none.toml: there is no such file");
  }

  @Test
  void aTerminalGetsABarWithTheTimeLeft() {
    StringWriter text = new StringWriter();
    try (ConsoleProgress progress = new ConsoleProgress(new PrintWriter(text), true)) {
      progress.start("Features", 2);
      progress.advance("sub-01");
    }
    assertThat(text.toString())
        .containsPattern(
            "\rFeatures +50% \\[=+>? +] 1/2 \\(\\d:\\d\\d:\\d\\d / \\d:\\d\\d:\\d\\d\\)");
  }
}

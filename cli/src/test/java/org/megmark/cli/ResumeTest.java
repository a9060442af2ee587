package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megmark.cli.Console.megmark;
import static org.megmark.testing.SmallStudy.outputs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.testing.SmallStudy;

/** Runs in processes of their own, which are killed or starved of memory. */
@Timeout(600)
class ResumeTest {
  private static final int KILLS = 20;
  private static final String EARLIER = "features.waves.to_hz=16";

  @TempDir Path folder;

  @Test
  void aRunKilledAtRandomMomentsResumesToTheSameOutputs() throws IOException, InterruptedException {
    Path study = SmallStudy.in(folder, 12).file();
    Path calm = folder.resolve("calm");
    Process undisturbed = start("-Xmx512m", study, calm);
    await(undisturbed, calm.resolve("cache"));
    long begun = System.nanoTime();
    assertThat(undisturbed.waitFor()).isZero();
    long nanos = System.nanoTime() - begun;
    Map<String, String> expected = outputs(calm);
    Draws draws = new Seed(9).draws();
    int killed = 0;
    for (int round = 0; killed < KILLS; round++) {
      // The folder holds the outputs of other settings, which the killed run is to replace.
      Path out = folder.resolve("out" + round);
      megmark("run", study, "--out", out, "--cache", folder.resolve("earlier"), "--set", EARLIER);
      Map<String, String> earlier = outputs(out);
      Process victim = start("-Xmx512m", study, out);

      // Every fourth kill aims at the moment when the outputs are replaced, which is short.
      boolean late = round % 4 == 3;
      await(victim, out.resolve(late ? ".megmark/stage/results.json" : "cache"));
      victim.waitFor((long) (draws.uniform() * (late ? 4e7 : nanos)), TimeUnit.NANOSECONDS);
      killed += victim.destroyForcibly().waitFor() == 0 ? 0 : 1;
      if (Files.exists(out.resolve("results.json"))) {
        Map<String, String> left = outputs(out);
        assertThat(left).as("a folder with results.json is whole").isIn(earlier, expected);
      }
      Console resumed = megmark("run", study, "--out", out);
      assertThat(resumed.exit()).as(resumed.err()).isZero();
      assertThat(outputs(out)).isEqualTo(expected);
    }
  }

  @Test
  void aRecordingTooLargeForMemoryCostsOnlyItself() throws IOException, InterruptedException {
    SmallStudy study = SmallStudy.in(folder, 6);
    study.record(3, SmallStudy.noise(3, SmallStudy.CHANNELS, 100, 20_000));
    Path out = folder.resolve("out");
    assertThat(start("-Xmx64m", study.file(), out).waitFor())
        .as(Files.readString(folder.resolve("log")))
        .isZero();
    JsonNode people = SmallStudy.results(out).get("participants");
    assertThat(people.get("included")).hasSize(5);
    assertThat(people.at("/excluded/0/reason").asText())
        .contains("sub-03.edf", "does not fit in memory");
  }

  private Process start(String heap, Path study, Path out) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            heap,
            "-Xss16m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Djava.awt.headless=true",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "run",
            study.toString(),
            "--out",
            out.toString())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private static void await(Process process, Path sign) throws InterruptedException {
    while (!Files.exists(sign) && process.isAlive()) {
      Thread.sleep(1);
    }
  }
}

package org.megmark.study.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megmark.testing.SmallStudy.CHANNELS;
import static org.megmark.testing.SmallStudy.noise;
import static org.megmark.testing.SmallStudy.outputs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.study.Effort;
import org.megmark.study.RunOptions;
import org.megmark.study.RunOutcome;
import org.megmark.testing.Notices;
import org.megmark.testing.SmallStudy;

class CacheTest {
  @TempDir Path folder;
  private SmallStudy study;
  private Path out;

  @BeforeEach
  void writeStudy() {
    study = SmallStudy.in(folder, 6);
    out = study.out();
  }

  @Test
  void settingAThenBThenAGivesA() throws IOException {
    study.read().run(out);
    Map<String, String> first = outputs(out);
    String[] changed = {
      "features.waves.to_hz=16", "analysis.people={method=cohort, variables=[age]}"
    };
    assertThat(study.read(changed).run(out).effort()).isEqualTo(new Effort(6, 0, 0));
    study.read(changed).run(folder.resolve("fresh"));
    assertThat(outputs(out)).isEqualTo(outputs(folder.resolve("fresh"))).isNotEqualTo(first);
    assertThat(study.read().run(out).effort()).isEqualTo(new Effort(0, 6, 0));
    assertThat(outputs(out)).isEqualTo(first);
    assertThat(out.resolve("people")).doesNotExist();
  }

  @Test
  void aRerunWithNothingChangedTouchesNothingAndSaysTheSame() throws IOException {
    study.record(7, noise(7, CHANNELS, 100, 20));
    Notices heard = new Notices();
    RunOptions options = RunOptions.cachedIn(out.resolve("cache")).withProgress(heard);
    RunOutcome first = study.read().run(out, options);
    Map<String, String> files = outputs(out);
    String results = Files.readString(first.results());
    List<String> notices = heard.take();
    assertThat(study.read().run(out, options))
        .isEqualTo(
            new RunOutcome(
                out,
                first.participants(),
                first.findings(),
                new Effort(0, 6, 0),
                first.cautions()));
    assertThat(heard.take()).isEqualTo(notices).anyMatch(notice -> notice.contains("sub-07"));
    assertThat(Files.readString(first.results())).isEqualTo(results);
    for (String name :
        List.of("report.html", "spectra/power_t.npy", "features/waves/sub-01/power.npy")) {
      overwriteUnseen(out.resolve(name), bytes -> bytes[150] ^= 1);
      study.read().run(out);
      assertThat(outputs(out)).isEqualTo(files);
    }
  }

  @Test
  void anotherAnalysisOrSeedComputesNoFeaturesAndAnotherPersonOne() {
    study.read().run(out);
    JsonNode first = analyses();
    for (String override : List.of("analysis.spectra.draws=199", "seed=5")) {
      assertThat(study.read(override).run(out).effort()).isEqualTo(new Effort(0, 6, 0));
      assertThat(analyses()).isNotEqualTo(first);
    }
    study.enrol(7);
    study.record(7, noise(7, CHANNELS, 100, 20));
    assertThat(study.read().run(out).effort()).isEqualTo(new Effort(1, 6, 0));
  }

  @Test
  void aChangedFileOfTheSameSizeAndDateIsNoticed() throws IOException {
    study.read().run(out);
    JsonNode first = analyses();
    overwriteUnseen(study.recording(2), bytes -> bytes[bytes.length / 2] ^= 0x55);
    assertThat(study.read().run(out).effort()).isEqualTo(new Effort(1, 5, 0));
    JsonNode second = analyses();
    assertThat(second).isNotEqualTo(first);
    overwriteUnseen(
        folder.resolve("people.tsv"),
        bytes -> {
          int at = new String(bytes, StandardCharsets.UTF_8).indexOf("AD");
          bytes[at] = 'H';
          bytes[at + 1] = 'C';
        });
    assertThat(study.read().run(out).effort()).isEqualTo(new Effort(0, 6, 0));
    assertThat(analyses()).isNotEqualTo(second);
  }

  @Test
  void aRememberedChecksumGivesWayToAChangeOfTheSameSizeAndDate()
      throws IOException, InterruptedException {
    Cache cache = new Cache(folder.resolve("cache")).open();
    Path large = Files.write(folder.resolve("large"), new byte[5 << 20]);
    Thread.sleep(InputChecksums.SETTLED.toMillis() + 100);
    InputChecksums.of(List.of(large), cache);
    overwriteUnseen(large, bytes -> bytes[99] = 1);
    Thread.sleep(InputChecksums.SETTLED.toMillis() + 100);
    assertThat(InputChecksums.of(List.of(large), cache)).containsValue(Checksums.sha256(large));
  }

  @Test
  void aSidecarIsPartOfTheKey() {
    IntStream.rangeClosed(1, 6).forEach(person -> study.recordInBids(person, 1));
    study.useBids("");
    study.read().run(out);
    for (int mains : new int[] {50, 60}) {
      TextFiles.write(
          folder.resolve("bids/sub-01/sub-01_task-rest_eeg.json"),
          "{\"PowerLineFrequency\": " + mains + "}");
      assertThat(study.read().run(out).effort()).isEqualTo(new Effort(1, 5, 0));
    }
  }

  @Test
  void damageToAnyCachedFileIsNoticedAndRedone() throws IOException {
    study.read().run(out);
    Map<String, String> first = outputs(out);
    Draws draws = new Seed(1).draws();
    List<Path> files = List.copyOf(FileOperations.filesUnder(out.resolve("cache")).values());
    for (int round = 0; round < 8; round++) {
      for (int i = 0; i < 4; i++) {
        damage(files.get(draws.below(files.size())), draws);
      }
      study.read().run(out);
      assertThat(outputs(out)).isEqualTo(first);
      assertThat(study.read().run(out).effort()).isEqualTo(new Effort(0, 6, 0));
    }
    for (String text : List.of("", "null", "a\nb")) {
      FileOperations.filesUnder(out.resolve("cache"))
          .values()
          .forEach(file -> TextFiles.write(file, text));
      assertThat(study.read().run(out).effort()).isEqualTo(new Effort(6, 0, 0));
    }
  }

  @Test
  void runsShareACacheAtTheSameTime() throws IOException {
    RunOptions shared = RunOptions.cachedIn(folder.resolve("shared"));
    Stream.of("a", "b", "c", "c")
        .map(
            name ->
                CompletableFuture.runAsync(
                    () -> study.read().run(folder.resolve(name), shared),
                    task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    study.read().run(out);
    for (String name : List.of("a", "b", "c")) {
      assertThat(outputs(folder.resolve(name))).isEqualTo(outputs(out));
    }
  }

  @Test
  void aCacheThatCannotBeWrittenStopsTheRunAndLeavesNobodyOut() throws IOException {
    Path obstacle = out.resolve("cache/recordings");
    TextFiles.write(obstacle, "");
    assertThatThrownBy(() -> study.read().run(out))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("recordings")
        .hasMessageNotContaining("sub-0");
    assertThat(out.resolve("results.json")).doesNotExist();
    Files.delete(obstacle);
    assertThat(study.read().run(out).participants().included()).hasSize(6);
  }

  @Test
  void theCodeVersionFollowsTheClassesAndNotTheirPackaging() throws IOException {
    Path classes = folder.resolve("classes");
    TextFiles.write(classes.resolve("clean/Filter.class"), "one");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("core.jar")))) {
      zip.putNextEntry(new ZipEntry("org/megmark/clean/Filter.class"));
      Files.copy(classes.resolve("clean/Filter.class"), zip);
    }
    try (JarFile jar = new JarFile(folder.resolve("core.jar").toFile())) {
      assertThat(CodeVersion.ofJar(jar)).isEqualTo(CodeVersion.ofFolder(classes));
      TextFiles.write(classes.resolve("clean/Filter.class"), "two");
      assertThat(CodeVersion.ofJar(jar)).isNotEqualTo(CodeVersion.ofFolder(classes));
    }
    assertThat(CodeVersion.FILES).containsKey("spectral/Welch.class");
  }

  private JsonNode analyses() {
    return SmallStudy.results(out).get("analyses");
  }

  private static void damage(Path file, Draws draws) throws IOException {
    if (!Files.exists(file) || Files.size(file) == 0) {
      return;
    }
    byte[] bytes = Files.readAllBytes(file);
    switch (draws.below(3)) {
      case 0 -> Files.delete(file);
      case 1 -> Files.write(file, Arrays.copyOf(bytes, draws.below(bytes.length)));
      default -> overwriteUnseen(file, all -> all[draws.below(all.length)] ^= 1);
    }
  }

  private static void overwriteUnseen(Path file, Consumer<byte[]> change) throws IOException {
    FileTime date = Files.getLastModifiedTime(file);
    byte[] bytes = Files.readAllBytes(file);
    change.accept(bytes);
    Files.setLastModifiedTime(Files.write(file, bytes), date);
  }
}

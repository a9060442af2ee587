package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.Version;
import org.megmark.format.Json;

/**
 * Tries what {@code mvn verify} has packaged: the archive, and the library from another project.
 */
class ReleaseCheck {
  private static final String NAME = "megmark-" + Version.current();

  @TempDir Path folder;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theArchiveRunsAStudyFromAPathWithSpaces() throws IOException, InterruptedException {
    Path place = Files.createDirectory(folder.resolve("my tools"));
    try (FileSystem zip =
            FileSystems.newFileSystem(
                Path.of("cli/target", NAME + ".zip"), Map.of("enablePosixFileAttributes", true));
        Stream<Path> entries = Files.walk(zip.getPath("/"))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Path file = place.resolve(entry.toString().substring(1));
        Files.createDirectories(file.getParent());
        Files.setPosixFilePermissions(
            Files.copy(entry, file), Files.getPosixFilePermissions(entry));
      }
    }
    assertThat(place.toFile().list()).containsExactly(NAME);
    Path home = place.resolve(NAME);
    assertThat(
            Stream.of(
                    "bin/megmark.cmd",
                    "LICENSE",
                    "CITATION.cff",
                    "licenses/THIRD-PARTY.txt",
                    "docs/tutorial.md",
                    "examples/gaubert-2025.toml")
                .map(home::resolve))
        .allMatch(Files::isRegularFile);
    assertThat(home.resolve("completion/megmark.bash")).content().contains("--shard");
    launch(home.resolve("bin/megmark-tune"));
    assertThat(home.resolve("classes.jsa")).isNotEmptyFile();
    Path megmark = home.resolve("bin/megmark");
    launch(
        megmark,
        "simulate",
        "--out",
        "a cohort",
        "--people",
        "6",
        "--seconds",
        "20",
        "--rate",
        "100",
        "--runs",
        "1");
    assertThat(launch(megmark, "run", "a cohort/study.toml", "--out", "the results"))
        .contains("6 included");
    assertThat(folder.resolve("the results/report.html")).content().contains("Findings");
  }

  @Test
  void aSeparateProjectAssessedAPersonAsTheManualShows() throws IOException {
    Path made = Path.of("cli/target/examples/library/target");
    Path again = folder.resolve("visit");
    Console.megmark(
        "assess",
        made.resolve("clinic.model"),
        made.resolve("new.edf"),
        "--with",
        "age=71",
        "--out",
        again);
    assertThat(probability(made.resolve("visit")))
        .isStrictlyBetween(0.0, 1.0)
        .isCloseTo(probability(again), within(1e-9));
    String shown =
        Files.readString(Path.of("docs/library.md")).split("```java\n", -1)[1].split("```", -1)[0];
    assertThat(Path.of("examples/library/src/main/java/Clinic.java"))
        .content()
        .containsIgnoringWhitespaces(shown);
  }

  private static double probability(Path visit) throws IOException {
    return Json.read(Files.readString(visit.resolve("assessment.json")), JsonNode.class)
        .get("probability")
        .asDouble();
  }

  private String launch(Path program, String... arguments)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(program.toString()), Stream.of(arguments)).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().clear();
    builder
        .environment()
        .putAll(
            Map.of(
                "PATH",
                "/usr/bin:/bin",
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_OPTS",
                "-Xmx200m"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}

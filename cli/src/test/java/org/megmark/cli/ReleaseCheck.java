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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.Version;
import org.megmark.format.Json;
import org.megmark.format.npy.Npy;
import org.megmark.platform.Platform;

/**
 * Tries what {@code mvn verify} has packaged: the archive, and the library from another project.
 */
class ReleaseCheck {
  private static final String NAME = "megmark-" + Version.current();

  private final Map<String, String> environment =
      new HashMap<>(
          Map.of(
              "PATH",
              "/usr/bin:/bin",
              "JAVA_HOME",
              System.getProperty("java.home"),
              "JAVA_OPTS",
              "-Xmx200m"));

  @TempDir Path folder;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theArchiveRunsAStudyFromAPathWithSpaces() throws IOException, InterruptedException {
    Path home = unpack(NAME);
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
  @DisabledOnOs(OS.WINDOWS)
  void theArchiveWithItsOwnJavaNeedsNoOther() throws IOException, InterruptedException {
    Path home = unpack(NAME + "-" + Platform.current().name());
    assertThat(home.resolve("lib").toFile().list((lib, jar) -> jar.startsWith("openblas")))
        .hasSize(2);
    environment.put("PATH", folder.resolve("nothing").toString());
    environment.put("JAVA_HOME", folder.resolve("nothing").toString());
    Path megmark = home.resolve("bin/megmark");
    launch(megmark, "simulate", "--out", "c", "--people", "6", "--seconds", "20", "--rate", "100");
    assertThat(launch(megmark, "run", "c/study.toml", "--out", "out")).contains("6 included");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theOpenBlasForOldSystemsNeedsGlibc228AndGivesTheSameFeatures()
      throws IOException, InterruptedException {
    Path megmark = unpack(NAME).resolve("bin/megmark");
    Path recording =
        Path.of("core/src/test/resources/org/megmark/study/format-1/visit.edf").toAbsolutePath();
    Console.megmark("features", recording, "--set", "to_hz=32", "--out", folder.resolve("usual"));
    environment.put(
        "JAVA_OPTS", "-Dmegmark.openblas.legacy=true -Dorg.bytedeco.javacpp.cachedir=loaded");
    launch(megmark, "features", recording.toString(), "--set", "to_hz=32", "--out", "legacy");
    assertThat(Npy.read(folder.resolve("legacy/envelope.npy")).values())
        .containsExactly(Npy.read(folder.resolve("usual/envelope.npy")).values(), within(1e-6));
    List<Path> libraries;
    try (Stream<Path> files = Files.walk(folder.resolve("loaded"))) {
      libraries =
          files
              .filter(file -> file.toString().matches(".*(legacy-openblas.*|libjni.*)\\.so.*"))
              .toList();
    }
    assertThat(libraries).anyMatch(file -> file.endsWith("libopenblas_nolapack.so.0"));
    for (Path library : libraries) {
      String bytes = Files.readString(library, StandardCharsets.ISO_8859_1);
      assertThat(Pattern.compile("GLIBC_2\\.(\\d+)").matcher(bytes).results())
          .as(library.toString())
          .allMatch(version -> Integer.parseInt(version.group(1)) <= 28);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anOldJavaIsNamed() throws IOException, InterruptedException {
    Path java = Files.createDirectories(folder.resolve("jdk/bin")).resolve("java");
    Files.createSymbolicLink(java, Path.of("/bin/sh"));
    Files.writeString(folder.resolve("jdk/release"), "JAVA_VERSION=\"11.0.2\"\n");
    environment.put("JAVA_HOME", folder.resolve("jdk").toString());
    assertThat(launch(2, Path.of("cli/src/dist/bin/megmark").toAbsolutePath()))
        .contains("11.0.2", "Java 17 or later");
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

  private Path unpack(String name) throws IOException {
    Path place = Files.createDirectory(folder.resolve("my tools"));
    try (FileSystem zip =
            FileSystems.newFileSystem(
                Path.of("cli/target", name + ".zip"), Map.of("enablePosixFileAttributes", true));
        Stream<Path> entries = Files.walk(zip.getPath("/"))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Path file = place.resolve(entry.toString().substring(1));
        Files.createDirectories(file.getParent());
        Files.setPosixFilePermissions(
            Files.copy(entry, file), Files.getPosixFilePermissions(entry));
      }
    }
    assertThat(place.toFile().list()).containsExactly(name);
    return place.resolve(name);
  }

  private static double probability(Path visit) throws IOException {
    return Json.read(Files.readString(visit.resolve("assessment.json")), JsonNode.class)
        .get("probability")
        .asDouble();
  }

  private String launch(Path program, String... arguments)
      throws IOException, InterruptedException {
    return launch(0, program, arguments);
  }

  private String launch(int exit, Path program, String... arguments)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(program.toString()), Stream.of(arguments)).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(exit);
    return output;
  }
}

package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megmark.cli.Console.megmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megmark.testing.SmallStudy;

class MisuseTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              rnu s.toml                     | nearest valid name is "run"
              s.toml --out o                 | megmark run s.toml
              run s.toml --output o          | nearest valid name is "--out"
              run s.toml \u2014out o         | type --out
              run s.toml o                   | usage: megmark run STUDY.toml --out DIR
              run s.toml --set seed = 3      | no spaces around the =
              run s.toml --threads two       | not a whole number
          run s.toml --out=              | the path is empty
              clean a.edf --out b.fif        | usage: megmark clean IN OUT.fif
              clean a.edf b.fif --steps filt | error: --steps filt:
              clean a.edf b.fif --set order=2| filter.order
          """)
  void aWrongCallIsToldHowToMendIt(String call, String remedy) {
    Console console = megmark((Object[]) call.split(" "));
    assertThat(console.exit()).isEqualTo(2);
    assertThat(console.out()).isEmpty();
    assertThat(console.err()).containsOnlyOnce("error: ").contains(remedy);
  }

  @Test
  void helpIsAlsoACommand() {
    assertThat(megmark("help", "run")).isEqualTo(megmark("run", "--help"));
    assertThat(megmark("help").out()).contains("Commands:");
  }

  @Test
  void pathsMayHaveBackslashesOrATildeThatTheShellLeft() {
    PathArgument paths = new PathArgument();
    assertThat(paths.convert("data\\a.edf")).isEqualTo(Path.of("data", "a.edf"));
    assertThat(paths.convert("~/out")).isEqualTo(Path.of(System.getProperty("user.home"), "out"));
    assertThat(paths.convert(".")).isEqualTo(Path.of("."));
  }

  @Test
  void otherThingsInPlaceOfAStudyAreToldApart() throws IOException {
    SmallStudy study = SmallStudy.in(folder, 4);
    Map<Path, String> remedies =
        Map.of(
            folder,
            "name the one in it",
            folder.resolve("eeg"),
            "megmark init",
            study.recording(1),
            "not a study file",
            Files.write(folder.resolve("clinic.model"), new byte[] {80, 75, 3, 4, 10, -127, 0}),
            "not a study file",
            folder.resolve("people.tsv"),
            "not a study file",
            folder.resolve("study.tml"),
            "is \"study.toml\"");
    remedies.forEach(
        (given, remedy) -> {
          Console console = megmark("run", given, "--out", study.out());
          assertThat(console.exit()).isEqualTo(2);
          assertThat(console.err()).startsWith("error: " + given + ": ").contains(remedy);
        });
    assertThat(megmark("run", study.file(), "--out", study.file()).err())
        .contains("this is a file");
    assertThat(megmark("run", study.file(), "--out", study.file().resolve("x")).err())
        .contains(study.file() + ": this is a file");
  }
}

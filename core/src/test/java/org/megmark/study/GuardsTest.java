package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.InputException;
import org.megmark.format.text.TextFiles;
import org.megmark.study.config.SettingsTree;
import org.megmark.testing.SmallStudy;

/** Absurd input is refused by name, and nobody's files are lost. */
class GuardsTest {
  @TempDir private Path folder;

  @Test
  void endlessNestingIsRefused() {
    Path file = folder.resolve("study.toml");
    for (String deep :
        List.of(
            "a = " + "[".repeat(9000),
            "a = " + "{b=".repeat(9000),
            "a.".repeat(9000) + "b = 1",
            "[" + "'a'.".repeat(9000) + "b]")) {
      TextFiles.write(file, "title = 'x'\n" + deep);
      assertThatThrownBy(() -> Study.read(file))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("line 2", "nested more than 32");
    }
    TextFiles.write(file, "title = '" + "[.".repeat(99) + "' # " + "{".repeat(99));
    assertThat(Study.read(file).file().top().title()).hasSize(198);
    assertThatThrownBy(() -> Study.read(file, List.of("seed=" + "[".repeat(9000))))
        .hasMessageContaining("nested");
  }

  @ParameterizedTest
  @ValueSource(strings = {"power.npy", "frequencies.npy", "features.json"})
  void featuresReplaceOnlyTheirOwnFiles(String name) {
    SmallStudy study = SmallStudy.in(folder, 1);
    OneRecording recording =
        OneRecording.of(study.recording(1), List.of("steps=[]", "from_hz=8", "to_hz=16"));
    recording.writeFeatures(study.out());
    recording.writeFeatures(study.out());
    TextFiles.write(study.out().resolve(name), "mine");
    assertThatThrownBy(() -> recording.writeFeatures(study.out()))
        .hasMessageContainingAll(name, "did not write");
    assertThat(study.out().resolve(name)).hasContent("mine");
    assertThat(study.out().resolve("dwpli.npy")).exists();
  }

  @Test
  void runningOutOfMemoryNamesTheTable() {
    SmallStudy study = SmallStudy.in(folder, 4);
    SettingsTree tree = study.read().file().tree();
    assertThatThrownBy(
            () ->
                tree.check(
                    "analysis.spectra",
                    () -> {
                      throw new OutOfMemoryError();
                    }))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("study.toml, line", "out of memory", "[analysis.spectra]");
  }
}

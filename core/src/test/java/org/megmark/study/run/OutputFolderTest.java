package org.megmark.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.format.text.TextFiles;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.FileOperations;

class OutputFolderTest {
  @TempDir Path folder;

  @Test
  void onlyUntouchedOutputsOfEarlierRunsAreRemoved() throws IOException {
    publish("results.json", "old/table.tsv", "kept/table.tsv", "edited/table.tsv");
    TextFiles.write(folder.resolve("kept/notes.txt"), "mine");
    TextFiles.write(folder.resolve("edited/table.tsv"), "mine");
    publish("results.json");
    assertThat(FileOperations.filesUnder(folder).keySet())
        .filteredOn(name -> !name.startsWith("."))
        .containsExactly("edited/table.tsv", "kept/notes.txt", "results.json");
    assertThat(folder.resolve("old")).doesNotExist();
  }

  @Test
  void aFileThatMegmarkDidNotWriteIsNotReplaced() {
    publish("results.json");
    TextFiles.write(folder.resolve("spectra/power.tsv"), "mine");
    assertThatThrownBy(() -> publish("results.json", "spectra/power.tsv"))
        .hasMessageContainingAll("power.tsv", "did not write");
    assertThat(folder.resolve("spectra/power.tsv")).hasContent("mine");
    assertThat(folder.resolve("results.json")).exists();
  }

  @Test
  void anInputIsNotReplacedEvenIfMegmarkWroteIt() {
    publish("participants.tsv");
    assertThatThrownBy(new OutputFolder(folder, List.of(folder.resolve("participants.tsv")))::check)
        .hasMessageContaining("input of the study");
  }

  @Test
  void aFullDiskLeavesTheEarlierOutputsWhole() {
    publish("results.json", "spectra/power.tsv");
    assertThatThrownBy(
            () ->
                new OutputFolder(folder, List.of())
                    .publish(
                        stage -> {
                          TextFiles.write(stage.resolve("spectra/power.tsv"), "half");
                          throw new IOException("No space left on device");
                        }))
        .hasMessageContaining("free some disk space");
    assertThat(folder.resolve("spectra/power.tsv")).hasContent("spectra/power.tsv");
    assertThat(folder.resolve("results.json")).hasContent("results.json");
  }

  @Test
  void editingALargeOutputReachesNeitherALaterRunNorAnotherFolder() throws IOException {
    Cache cache = new Cache(folder.resolve("cache")).open();
    Cache.Entry entry =
        cache.store(
            "kind", "key", draft -> Files.write(draft.resolve("big.npy"), new byte[2 << 20]));
    for (String name : List.of("a", "b")) {
      OutputFolder out = new OutputFolder(folder.resolve(name), List.of());
      out.add("set", entry);
      out.publish(stage -> {});
    }
    Files.write(folder.resolve("a/set/big.npy"), new byte[] {1}, StandardOpenOption.WRITE);
    assertThat(folder.resolve("b/set/big.npy")).hasBinaryContent(new byte[2 << 20]);
    assertThat(cache.find("kind", "key").isEmpty())
        .isEqualTo(
            Files.isSameFile(folder.resolve("a/set/big.npy"), entry.folder().resolve("big.npy")));
  }

  private void publish(String... names) {
    new OutputFolder(folder, List.of())
        .publish(
            stage ->
                Arrays.stream(names).forEach(name -> TextFiles.write(stage.resolve(name), name)));
  }
}

package org.megmark.study.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megmark.format.text.TextFiles;

/** The pattern that {@code init} guesses for a folder that is not BIDS. */
class FolderLayoutTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "s1.edf s2.edf notes.txt, {participant}.edf, 2",
    "AD_01.edf AD_02.edf HC_01.edf, {participant}.edf, 3",
    "s1_oddball.edf s1_rest.edf s2_oddball.edf s2_rest.edf, {participant}_rest.edf, 2",
    "S01R01.edf S01R02.edf S02R01.edf S02R02.edf S03R01.edf, {participant}R01.edf, 3",
    "p1/rest.con p1/rest_mrk.sqd p2/rest.con, {participant}/rest.con, 2",
    "p1/p1_ec.set p1/p1_eo.set p2/p2_ec.set p2/p2_eo.set, {participant}/{participant}_ec.set, 2",
    "AD/a1.npy AD/a2.npy HC/h1.npy, */{participant}.npy, 3",
    "ann.mat bob.mat, {participant}.mat, 2"
  })
  void theIdIsFound(String files, String pattern, int people) {
    Arrays.stream(files.split(" ")).forEach(file -> TextFiles.write(folder.resolve(file), ""));
    FolderLayout layout = FolderLayout.of(folder).orElseThrow();
    assertThat(layout.pattern()).isEqualTo(pattern);
    assertThat(layout.recordings()).hasSize(people);
    assertThat(layout.doubts()).isEmpty();
  }

  @Test
  void theTableSettlesTheIdAndMatricesAskForTheirRate() throws IOException {
    Stream.of("a", "b", "c", "d")
        .forEach(
            id ->
                TextFiles.write(
                    folder.resolve("eeg/rest_" + id + ".csv"), "Fz,Cz\n1.5,2\n3,4\n5,6\n"));
    TextFiles.write(
        folder.resolve("subjects.csv"), "participant_id,group\na,AD\nb,AD\nc,HC\nd,HC\n");
    StudyDraft draft = StudyDraft.of(folder, folder.resolve("study.toml"));
    draft.write();
    assertThat(Files.readString(folder.resolve("study.toml")))
        .contains(
            "recordings = \"eeg/*_{participant}.csv\"",
            "participants = \"subjects.csv\"",
            "case = \"AD\"",
            "# rate_hz =",
            "# unit =");
    assertThat(draft.warnings()).singleElement().asString().contains("rate_hz and unit");
  }
}

package org.megmark.study.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.analysis.People;
import org.megmark.base.Caution;

/** Cells as people and clinical databases fill them in. */
class TypedValuesTest {
  @TempDir Path folder;

  private Participants read(String text, Charset charset, String caseName) throws IOException {
    return Participants.read(
        Files.write(folder.resolve("p.csv"), text.getBytes(charset)),
        new Participants.Selection("g", caseName, "HC", null));
  }

  @Test
  void aFullStopMakesNoNewLevelAndGroupsKeepTheTablesSpelling() throws IOException {
    People people =
        read("id,g,sex\n1,AD.,F\n2,AD,F.\n3,AD,F\n4,HC,M\n5,HC,M\n", StandardCharsets.UTF_8, "ad")
            .people();
    assertThat(people.classes().isCase()).containsExactly(true, true, true, false, false);
    assertThat(people.classes().name(true)).isEqualTo("AD");
    assertThat(people.table().column("sex").levels()).containsExactly("F", "M");
  }

  @Test
  void codesForMissingValuesArePointedOutAndHighAgesAreNot() throws IOException {
    String text =
        "id,g,age,mmse,years,change\n"
            + "1,AD,99,999,12,-4\n"
            + "2,AD,71,18,-4,-1\n"
            + "3,AD,88,22,16,0\n"
            + "4,HC,66,29,10,2\n"
            + "5,HC,80,30,20,1\n"
            + "6,HC,62,28,11,3\n"
            + "7,HC,77,-9,14,0\n";
    Participants read = read(text, StandardCharsets.UTF_8, "AD");
    assertThat(read.cautions())
        .extracting(Caution::code)
        .containsExactly("id-column", "missing-code", "missing-code");
    assertThat(read.cautions()).extracting(Caution::column).containsExactly("id", "mmse", "years");
    assertThat(read.cautions().get(1).text()).contains(": -9 and 999 in \"mmse\";");
    assertThat(read.cautions().get(2).text()).contains(": -4 in \"years\";");
    assertThat(read.people().table().column("mmse").number(0)).isEqualTo(999);
  }

  @Test
  void onlyAGuessedCodePageIsBlamedForAMissingGroup() {
    String text = "id,g\n1,Démence\n2,HC\n";
    assertThatThrownBy(() -> read(text, Charset.forName("windows-1252"), "AD"))
        .hasMessageContaining("as UTF-8");
    assertThatThrownBy(() -> read(text, StandardCharsets.UTF_8, "AD"))
        .hasMessageNotContaining("as UTF-8");
  }
}

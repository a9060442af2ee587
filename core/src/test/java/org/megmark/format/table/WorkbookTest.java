package org.megmark.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megmark.format.table.WorkbookFiles.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.Caution;
import org.megmark.base.InputException;

class WorkbookTest {
  private static final String EXPECTED = "id\tage\twhen\n1\t1.2340\t2020-01-02\n2\t72.5\tn/a\n";

  @TempDir Path folder;

  @Test
  void theSheetWithTheIdsIsReadAndADateIsNoNumber() throws IOException {
    TableFile read = Tables.read(workbook(), "id");
    assertThat(Tsv.text(read.table())).isEqualTo(EXPECTED);
    assertThat(read.column("age").numbers()).containsExactly(1.234, 72.5);
    assertThat(read.lines()).containsExactly(4, 6);
    assertThat(Caution.texts(read.cautions()))
        .anyMatch(notice -> notice.contains("only data was read"));
  }

  @Test
  void damageGivesAnErrorOrTheSameTable() throws IOException {
    byte[] whole = Files.readAllBytes(workbook());
    SplittableRandom random = new SplittableRandom(3);
    for (int round = 0; round < 60; round++) {
      int at = random.nextInt(8, whole.length);
      byte[] bytes = Arrays.copyOf(whole, round % 2 == 0 ? at + 1 : whole.length);
      bytes[at] ^= 0x55;
      Path file = Files.write(folder.resolve(round + ".xlsx"), bytes);
      try {
        assertThat(Tsv.text(Tables.read(file, "id").table())).isEqualTo(EXPECTED);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(round + ".xlsx").hasMessageContaining("damaged");
      }
    }
  }

  @Test
  void textWithDecimalCommasCastsDoubtOnAPointInAnotherColumn() throws IOException {
    String rows =
        "<row r='1'>"
            + text("A1", "tau")
            + text("B1", "volume")
            + "</row><row r='2'>"
            + text("A2", "310,5")
            + text("B2", "4.210")
            + "</row>";
    assertThat(Tables.read(workbook(rows), "tau").column("volume").numbers()).containsExactly(4210);
    TableFile mixed =
        Tables.read(workbook(rows + "<row r='3'><c r='A3'><v>1.5</v></c></row>"), "tau");
    assertThatThrownBy(() -> mixed.column("volume").numbers())
        .hasMessageContaining("decimals or thousands");
  }

  @Test
  void anAccountingFormatIsNoDateAndAJapaneseDateIsOne() throws IOException {
    String rows =
        "<row r='1'>"
            + text("A1", "cost")
            + text("B1", "when")
            + "</row><row r='2'><c r='A2' s='2'><v>71</v></c><c r='B2'"
            + " s='3'><v>43832</v></c></row>";
    assertThat(Tsv.text(Tables.read(workbook(rows), "cost").table()))
        .isEqualTo("cost\twhen\n71\t2020-01-02\n");
  }

  private Path workbook() throws IOException {
    return workbook(
        "<row r='1'>"
            + text("A1", "Cohort")
            + "</row><row r='3'>"
            + text("A3", "id")
            + text("B3", "age")
            + text("C3", "when")
            + "</row><row r='4'><c r='A4'><v>1</v></c><c"
            + " r='B4'><f>1+0.234</f><v>1.234</v></c><c r='C4' s='1'><v>43832</v></c></row><row"
            + " r='6'><c r='A6'><v>2</v></c>"
            + text("B6", " 72,5")
            + "</row>");
  }

  private Path workbook(String rows) throws IOException {
    return WorkbookFiles.write(folder.resolve("table.xlsx"), rows);
  }
}

package org.megmark.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.Caution;
import org.megmark.base.InputException;

class WorkbookTest {
  private static final String SPREADSHEET =
      "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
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
    Map<String, String> parts = new TreeMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types>" + override("workbook", "sheet.main") + override("styles", "styles") + "</Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns='"
            + SPREADSHEET
            + "' xmlns:r='"
            + RELATIONS
            + "'><sheets><sheet name='notes' sheetId='1' r:id='a'/><sheet name='data' sheetId='2'"
            + " r:id='b'/></sheets></workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Target='a.xml'/><Relationship Id='b'"
            + " Target='b.xml'/></Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164'"
            + " formatCode='#,##0.00_D_M'/></numFmts><cellXfs><xf numFmtId='0'/><xf"
            + " numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='31'/></cellXfs></styleSheet>");
    parts.put("xl/a.xml", sheet("<row r='1'>" + text("A1", "read me") + "</row>"));
    parts.put("xl/b.xml", sheet(rows));
    Path file = folder.resolve("table.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  private static String override(String part, String type) {
    return "<Override PartName='/xl/"
        + part
        + ".xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml."
        + type
        + "+xml'/>";
  }

  private static String sheet(String rows) {
    return "<worksheet xmlns='" + SPREADSHEET + "'><sheetData>" + rows + "</sheetData></worksheet>";
  }

  private static String text(String cell, String text) {
    return "<c r='" + cell + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
  }
}

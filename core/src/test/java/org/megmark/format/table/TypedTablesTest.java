package org.megmark.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.Caution;
import org.megmark.format.text.TextFiles;
import org.megmark.table.Column;
import org.megmark.table.Ids;

/** A table as people type it gives the numbers of the plain one. */
class TypedTablesTest {
  private static final String HEADER = "participant_id\tgroup\tscore\n";
  private static final String ROWS = "p1\tAD\t53\np2\tAD\t74.5\np3\tHC\t89\np4\tHC\t60\n";
  private static final double[] SCORES = {53, 74.5, 89, 60};

  @TempDir private Path folder;

  private TableFile read(String text) {
    TextFiles.write(folder.resolve("people.tsv"), text);
    return Tables.read(folder.resolve("people.tsv"), true, Ids.COLUMNS, List.of());
  }

  private Column column(String... cells) {
    return read(IntStream.range(0, cells.length)
            .mapToObj(k -> "p" + k + "\t" + cells[k] + "\n")
            .collect(Collectors.joining("", "id\tx\n", "")))
        .column("x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%", " %", "y", " years", " pg/mL", "mm³", " Punkte", "kg"})
  void aUnitInEveryCellIsDropped(String unit) {
    assertThat(column("53" + unit, "74,5" + unit, "89" + unit, "60" + unit).numbers())
        .containsExactly(SCORES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"89+", "89 +", ">89", "≥ 89", "89+ years"})
  void aBoundAmongNumbersIsItsNumberWithACaution(String bound) {
    TableFile file = read(HEADER + ROWS.replace("89", bound));
    assertThat(file.column("score").numbers()).containsExactly(SCORES);
    assertThat(file.cautions()).extracting(Caution::code).containsExactly("bounded-value");
  }

  @Test
  void namesAndRangesStayCategories() {
    assertThat(column("1 mild", "2 moderate", "3 severe", "1 mild").isNumeric()).isFalse();
    assertThat(column("70-79", "80+", "60-69", "80+").isNumeric()).isFalse();
    assertThat(column("1a", "2a", "3a", "4a").isNumeric()).isFalse();
    assertThat(column("3T", "3T", "7T", "7T").text(0)).isEqualTo("3T");
  }

  @Test
  void anotherUnitOrAFractionBesidePercentagesIsCited() {
    assertThatThrownBy(() -> column("70 kg", "81 kg", "64 kg", "77 kg", "900 g").numbers())
        .hasMessageContainingAll("line 6", "900 g");
    assertThatThrownBy(() -> column("53%", "0.74", "0.5", "0.6").numbers())
        .hasMessageContaining("53%");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Mean\t\t69\nSD\t\t15\n",
        "n\t4\t4\nMin\t\t53\nMax\t\t89\n",
        "Keskiarvo\t\t69\nHajonta\t\t15\n",
        "\t\t69.1\n",
        "\tMean (SD)\t69 (15)\n",
        "Mean\tAD\t64\nMean\tHC\t74\n"
      })
  void summariesAtTheFootAreSkipped(String foot) {
    TableFile file = read(HEADER + ROWS + foot);
    assertThat(file.column("score").numbers()).containsExactly(SCORES);
    assertThat(file.cautions()).extracting(Caution::code).containsOnly("skipped-content");
  }

  @Test
  void somebodyCalledMaxIsNoSummary() {
    assertThat(read(HEADER + "Ada\tAD\t1\nBo\tAD\t2\nCy\tHC\t3\nMax\tHC\t4\n").table().rows())
        .isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t\tpoints\n", "unit\t-\t[%]\n", "\t\t(0 to 100)\n"})
  void aRowOfUnitsIsSkipped(String units) {
    assertThat(read(HEADER + units + ROWS).column("score").numbers()).containsExactly(SCORES);
  }

  @Test
  void rowNamesOfRDoNotShiftTheColumns() {
    for (String quote : List.of("", "\"")) {
      TableFile file = read(HEADER + ROWS.replaceAll("p(\\d)", quote + "$1" + quote + "\tp$1"));
      assertThat(file.column("score").numbers()).containsExactly(SCORES);
      assertThat(file.table().names()).containsExactly("participant_id", "group", "score");
    }
    assertThatThrownBy(() -> read("id,group,score\n1,AD,5,5\n2,AD,6,5\n3,HC,7,5\n"))
        .hasMessageContaining("the row has 4 cells");
  }

  @Test
  void idsMayStartWithAHashWhileALoneSuchRowIsAComment() {
    assertThat(read(HEADER + ROWS.replace("p", "# ")).column("score").numbers())
        .containsExactly(SCORES);
    assertThat(read(HEADER + ROWS.replace("p2", "# p2")).column("score").numbers())
        .containsExactly(53, 89, 60);
  }

  @Test
  void aWorkbookGivesTimesAndTheDatesOfFormulas() throws IOException {
    String main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    String office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
                "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\">"
                    + "<Override PartName=\"/xl/workbook.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml\"/>"
                    + "<Override PartName=\"/xl/styles.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml\"/></Types>",
            "xl/workbook.xml",
                "<workbook "
                    + main
                    + " xmlns:r=\""
                    + office
                    + "\"><sheets><sheet name=\"a\" sheetId=\"1\" r:id=\"r1\"/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id=\"r1\" Target=\"worksheets/sheet1.xml\"/></Relationships>",
            "xl/styles.xml",
                "<styleSheet "
                    + main
                    + "><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/><xf numFmtId=\"20\"/><xf numFmtId=\"22\"/></cellXfs></styleSheet>",
            "xl/worksheets/sheet1.xml",
                "<worksheet "
                    + main
                    + "><sheetData><row r=\"1\"><c r=\"A1\" s=\"1\"><f>B9+1</f><v>43831</v></c>"
                    + "<c r=\"B1\" s=\"2\"><v>0.395833333333</v></c><c r=\"C1\" s=\"3\"><v>43831.75</v></c></row></sheetData></worksheet>");
    Path file = folder.resolve("book.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    assertThat(Tables.read(file, false, List.of(), List.of()).table().columns())
        .extracting(column -> column.text(0))
        .containsExactly("2020-01-01", "09:30:00", "2020-01-01T18:00:00");
  }
}

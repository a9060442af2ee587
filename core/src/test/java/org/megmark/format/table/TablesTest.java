package org.megmark.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.Caution;
import org.megmark.format.text.TextFiles;
import org.megmark.table.Column;
import org.megmark.table.Table;

class TablesTest {
  private static final String CLEAN =
      "participant_id\tsite\tage\tvolume\n"
          + "sub-01\tMünchen\t71.5\t4210\n"
          + "sub-02\tSão Paulo\tn/a\t980\n"
          + "sub-03\tµ-lab\t-0.25\t1234567\n";

  @TempDir Path folder;

  private TableFile read(String text, String... keys) throws IOException {
    return Tables.read(Files.writeString(folder.resolve("t.csv"), text), keys);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void everyEncodingGivesTheSameTable(String name) throws IOException {
    List<String> marks =
        name.equals("windows-1252")
            ? List.of("")
            : name.equals("UTF-32LE") ? List.of("\uFEFF") : List.of("", "\uFEFF");
    for (String mark : marks) {
      for (String end : List.of("\n", "\r\n", "\r", "\r\r\n")) {
        Path file =
            Files.write(
                folder.resolve("t.tsv"),
                (mark + CLEAN.replace("\n", end)).getBytes(Charset.forName(name)));
        TableFile table = Tables.read(file);
        assertThat(Tsv.text(table.table())).isEqualTo(CLEAN);
        assertThat(table.lines()).containsExactly(2, 3, 4);
        assertThat(Caution.texts(table.cautions())).hasSize(name.equals("windows-1252") ? 1 : 0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "participant_id;site;age;volume\n"
            + "sub-01;München;71,5;4.210\n"
            + "sub-02;São Paulo; N/A ;980\n"
            + "sub-03;µ-lab;-0,25;1.234.567\n",
        "sep=,\n"
            + "participant_id,site,age,volume\n"
            + "sub-01,München,71.5,\"4,210\"\n"
            + "sub-02,São Paulo,NA,980\n"
            + "sub-03,µ-lab,−0.25,\"1,234,567\"",
        "Cohort, spring\n\n"
            + ",,,\n"
            + " participant_id , site,age,volume,\n"
            + "sub-01, \"München\",71.5,4 210,\n\n"
            + "sub-02,São Paulo,,980,\n"
            + "sub-03,µ-lab,-0.25,1234567,\n"
            + ",,,\n",
        "# exported\n"
            + "participant_id|site|age|volume\n"
            + "=\"sub-01\"|München|71.5|4210\n"
            + "sub-02|São Paulo|-|980\n"
            + "sub-03|µ-lab|-0.25|1234567\n"
      })
  void spreadsheetHabitsGiveTheSameTable(String text) throws IOException {
    assertThat(Tsv.text(read(text).table())).isEqualTo(CLEAN);
    assertThat(Tsv.text(read(text, "participant_id").table())).isEqualTo(CLEAN);
  }

  @Test
  void decimalCommaIsNoticedAndADoubtfulOneIsCited() throws IOException {
    assertThat(read("id\tx\na\t1,5\nb\t1,234\n").column("x").numbers()).containsExactly(1.5, 1.234);
    assertThat(Caution.texts(read("x\n1,5\n2,25\n").cautions()))
        .singleElement()
        .asString()
        .contains("line 2", "1,5");
    for (String text : List.of("id\tx\na\t7\nb\t1,234\n", "id\tx\na\t0.98\nb\t1,234\n")) {
      Column doubtful = read(text).column("x");
      assertThatThrownBy(doubtful::numbers)
          .hasMessageContaining("t.csv, line 3, column \"x\"")
          .hasMessageContaining("decimals or thousands");
    }
  }

  @Test
  void rowsThatCannotBeTrustedAreRefused() {
    assertThatThrownBy(() -> read("id,x\na,1\nb,1,5\nc,2\n"))
        .hasMessageContaining("line 3")
        .hasMessageContaining("3 cells");
    assertThatThrownBy(() -> read("id\tnote\na\t\"tall\nb\tok\nc\tok\n"))
        .hasMessageContaining("line 2")
        .hasMessageContaining("quotation mark");
    assertThatThrownBy(() -> read("x\ty\nr1\t1\t2\nr2\t3\t4\n")).hasMessageContaining("line 2");
    assertThatThrownBy(() -> read("1,5\n2,5\n")).hasMessageContaining("decimal comma");
    assertThatThrownBy(() -> read("\n\n")).hasMessageContaining("empty");
    assertThatThrownBy(() -> read("a\0\0b\0\0")).hasMessageContaining("binary");
  }

  @Test
  void aStrayWindowsByteSpoilsNothingElse() {
    TextFiles.Decoded mixed =
        TextFiles.decode(
            new byte[] {'a', '\n', (byte) 0xC3, (byte) 0xA9, (byte) 0xB5, 'V', (byte) 0xE9}, "t");
    assertThat(mixed.text()).isEqualTo("a\néµVé");
    assertThat(Caution.texts(mixed.cautions())).singleElement().asString().contains("line 2");
  }

  @Test
  void rivalColumnsLoseTheirPlainName() throws IOException {
    assertThat(read("id,age,age,x,x\na,1,2,3,3\n").table().names())
        .containsExactly("id", "age (column 2)", "age (column 3)", "x");
  }

  @Test
  void spacesAlignAMatrix() throws IOException {
    Path file =
        Files.writeString(folder.resolve("m.txt"), "   1.5e+00  -2.0e+00\n   3.0e+00   4.0e+00\n");
    assertThat(Tables.read(file, false, List.of(), List.of()).column("2").numbers())
        .containsExactly(-2, 4);
  }

  @Test
  void formulasStayTextAndNumbersStayNumbers() throws IOException {
    Table table =
        Table.builder("=name", "value")
            .row("=1+1", -2.5)
            .row("@SUM(A1)", -1e-30)
            .row("a\t\"b\"", null)
            .row("-x", 3)
            .build();
    String text = Tsv.text(table);
    assertThat(text)
        .isEqualTo(
            "'=name\tvalue\n'=1+1\t-2.5\n'@SUM(A1)\t-1.0E-30\n\"a\t\"\"b\"\"\"\tn/a\n'-x\t3\n");
    assertThat(Tsv.text(read(text).table())).isEqualTo(text);
    assertThat(read(text).column("=name").text(0)).isEqualTo("=1+1");
  }
}

package org.megmark.format.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds XLSX workbooks part by part. */
public final class WorkbookFiles {
  private static final String SPREADSHEET =
      "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private WorkbookFiles() {}

  /** A sheet of notes, and then one with these rows. */
  public static Path write(Path file, String rows) throws IOException {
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

  static String text(String cell, String text) {
    return "<c r='" + cell + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
  }
}

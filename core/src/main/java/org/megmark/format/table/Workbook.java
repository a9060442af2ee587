package org.megmark.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.FileFaults;
import org.megmark.table.Column;
import org.megmark.table.Spelling;

/** The cells of an XLSX workbook. */
final class Workbook {
  private static final long MOST_BYTES = 256L << 20;
  private static final String SAVE_AGAIN = "save it again as .xlsx, .csv or .tsv";
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_PART = Pattern.compile("[dyDY]");

  private static final Pattern TIME_PART = Pattern.compile("(?i):(mm|ss)");
  private static final int LAST_DAY = 2_958_466;
  private static final int LONGEST_DURATION_DAYS = 366;

  private Workbook() {}

  /** Whether the file starts as a ZIP archive does. */
  static boolean isOne(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = HexFormat.of().formatHex(in.readNBytes(4));
      if (start.equals("d0cf11e0")) {
        throw new InputException(
            file, "this is an old .xls workbook or one with a password", SAVE_AGAIN);
      }
      return start.equals("504b0304");
    } catch (IOException e) {
      throw FileFaults.explain(file, e);
    }
  }

  /** The first visible sheet that names one of the keys; failing that, the first with any cells. */
  static List<Row> read(Path file, List<String> keys, List<Caution> cautions) {
    Map<String, List<Row>> sheets = new LinkedHashMap<>();
    try {
      refuseHuge(file);
      try (ReadableWorkbook book =
          new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false))) {
        for (Sheet sheet : book.getSheets().toList()) {
          List<Row> rows =
              sheet.getVisibility() == SheetVisibility.VISIBLE
                  ? rows(sheet, book.isDate1904())
                  : List.of();
          if (!rows.isEmpty()) {
            sheets.put(sheet.getName(), rows);
          }
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library tells of a damaged part with whatever exception it meets there.
      throw new InputException(file, "it is not an XLSX workbook, or it is damaged", SAVE_AGAIN);
    }
    var chosen =
        sheets.entrySet().stream()
            .min(
                Comparator.comparing(
                    sheet ->
                        sheet.getValue().stream()
                                .noneMatch(row -> row.filled() > 1 && row.names(keys))
                            ? 2
                            : hasHeaderOnTop(sheet.getValue(), keys) ? 0 : 1));
    if (chosen.isPresent() && sheets.size() > 1) {
      cautions.add(
          FileCaution.SKIPPED_CONTENT.at(
              file,
              "of the sheets "
                  + Names.list(sheets.keySet())
                  + ", only "
                  + chosen.get().getKey()
                  + " was read"));
    }
    return chosen.map(Map.Entry::getValue).orElse(List.of());
  }

  private static boolean hasHeaderOnTop(List<Row> rows, List<String> keys) {
    return rows.stream().filter(row -> row.filled() > 1).limit(1).anyMatch(row -> row.names(keys));
  }

  private static void refuseHuge(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      long total = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipEntry entry : zip.stream().toList()) {
        var sum = new CRC32();
        try (InputStream in = zip.getInputStream(entry)) {
          for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
            sum.update(buffer, 0, n);
            total += n;
            if (total > MOST_BYTES) {
              throw new InputException(
                  file, "the workbook unpacks to more than 256 MB", "save the one sheet as .tsv");
            }
          }
        }
        if (sum.getValue() != entry.getCrc()) {
          throw new IOException("checksum of " + entry.getName());
        }
      }
    }
  }

  private static List<Row> rows(Sheet sheet, boolean from1904) throws IOException {
    try (var rows = sheet.openStream()) {
      return rows.map(
              row ->
                  new Row(row.getRowNum(), row.stream().map(cell -> text(cell, from1904)).toList()))
          .filter(row -> row.extent() > 0)
          .toList();
    }
  }

  private static String text(@Nullable Cell cell, boolean from1904) {
    if (cell == null) {
      return "";
    }
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    if (cell.getType() == CellType.FORMULA && cell.getValue() == null && raw.isEmpty()) {
      return "=" + cell.getFormula();
    }
    if (cell.getValue() instanceof BigDecimal number) {
      // A value that a spreadsheet took for a date must not pass for its serial number.
      double days = number.doubleValue();
      if (days >= 0 && days < LAST_DAY && (isDate(cell) || isTime(cell))) {
        return moment(days, isDate(cell), from1904);
      }
      String text = Column.of("", new double[] {number.doubleValue()}).text(0);
      // A stored number is never in doubt, and a fourth decimal says so.
      Numeral numeral = Numeral.of(text);
      return numeral != null && numeral.isDoubtful() ? text + "0" : text;
    }
    return cell.getType() == CellType.ERROR ? raw : Spelling.trim(cell.getText());
  }

  /** A date, with its time of day if it has one; or hours, minutes and seconds. */
  private static String moment(double days, boolean dated, boolean from1904) {
    Duration since = Duration.ofSeconds(Math.round(days * Duration.ofDays(1).toSeconds()));
    if (!dated && since.toDays() < LONGEST_DURATION_DAYS) {
      return Text.format(
          "%02d:%02d:%02d", since.toHours(), since.toMinutesPart(), since.toSecondsPart());
    }
    // Spreadsheets count a 29 February 1900.
    LocalDate start =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME
        .format(start.atStartOfDay().plus(since))
        .replace("T00:00:00", "");
  }

  private static boolean isTime(Cell cell) {
    int builtIn = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return (builtIn >= 18 && builtIn <= 21)
        || builtIn == 32
        || builtIn == 33
        || (builtIn >= 45 && builtIn <= 47)
        || TIME_PART.matcher(LITERALS.matcher(format).replaceAll("")).find();
  }

  private static boolean isDate(Cell cell) {
    int builtIn = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    // The higher numbers are the dates of East Asian versions, whose spelling is not stored.
    return (builtIn >= 14 && builtIn <= 17)
        || builtIn == 22
        || (builtIn >= 27 && builtIn <= 31)
        || (builtIn >= 34 && builtIn <= 36)
        || (builtIn >= 50 && builtIn <= 58)
        || DATE_PART.matcher(LITERALS.matcher(format).replaceAll("")).find();
  }
}

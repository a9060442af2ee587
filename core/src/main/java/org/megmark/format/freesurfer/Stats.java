package org.megmark.format.freesurfer;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.text.TextFiles;

/**
 * A file such as {@code aseg.stats} or {@code lh.aparc.stats}, in its own units (mm, mm² and mm³).
 *
 * @param measures the whole-brain measures by their short names, such as "TotalGrayVol"
 * @param columns for each numeric column, such as "Volume_mm3", the value of each structure
 */
@Internal
public record Stats(Map<String, Double> measures, Map<String, Map<String, Double>> columns) {
  private static final String NAME = "StructName";
  private static final Pattern MEASURE =
      Pattern.compile("#\\s*Measure\\s+[^,]*,\\s*([^,\\s]+).*,([^,]*),[^,]*");

  /** Reads a file, and refuses one with fewer rows or cells than it declares. */
  public static Stats read(Path path) {
    Map<String, Double> measures = new LinkedHashMap<>();
    Map<String, Map<String, Double>> columns = new LinkedHashMap<>();
    List<String> header = List.of();
    long declared = 0;
    int rows = 0;
    for (String line :
        TextFiles.read(path)
            .text()
            .lines()
            .map(text -> text.replaceAll("\\p{Z}", " ").strip())
            .toList()) {
      List<String> words = List.of(line.replaceFirst("^#\\s*", "").split("\\s+", -1));
      Matcher measure = MEASURE.matcher(line);
      if (measure.matches()) {
        // Versions before 5.2 call the estimated intracranial volume ICV.
        measures.put(
            measure.group(1).equals("ICV") ? "eTIV" : measure.group(1),
            HeaderText.number(measure.group(2)));
      } else if (line.startsWith("#")) {
        if (words.get(0).equals("ColHeaders")) {
          header = words.subList(1, words.size());
        } else if (words.get(0).equals("NRows") && words.size() == 2) {
          declared = HeaderText.whole(path, "NRows", words.get(1));
        }
      } else if (!line.isEmpty()) {
        addRow(path, header, words, columns);
        rows++;
      }
    }
    if (rows == 0 || rows < declared) {
      throw BinaryFile.damaged(
          path,
          "it holds "
              + rows
              + " rows of statistics"
              + (declared > 0 ? " but declares " + declared : ""));
    }
    return new Stats(measures, columns);
  }

  /** One column by structure; empty when the file lacks it. */
  public Map<String, Double> column(String name) {
    return columns.getOrDefault(name, Map.of());
  }

  /** Writes an {@code aseg.stats} that holds only measures and volumes, both in mm³. */
  public static void writeVolumes(
      Path path, Map<String, Double> measures, Map<String, Double> volumes) {
    StringBuilder text = new StringBuilder("# Title Segmentation Statistics\n");
    measures.forEach(
        (name, value) ->
            text.append(Text.format("# Measure %s, %s, %s, %f, mm^3\n", name, name, name, value)));
    text.append("# NRows ").append(volumes.size()).append("\n# ColHeaders Volume_mm3 StructName\n");
    volumes.forEach((name, value) -> text.append(Text.format("%10.1f  %s\n", value, name)));
    TextFiles.write(path, text.toString());
  }

  private static void addRow(
      Path path,
      List<String> header,
      List<String> cells,
      Map<String, Map<String, Double>> columns) {
    int name = header.indexOf(NAME);
    if (name < 0) {
      throw new InputException(
          path,
          "no ColHeaders line names a " + NAME + " column",
          "give a .stats file as recon-all writes it");
    }
    if (cells.size() != header.size()) {
      throw BinaryFile.damaged(
          path,
          "the row "
              + HeaderText.quote(String.join(" ", cells))
              + " has "
              + cells.size()
              + " cells for "
              + header.size()
              + " columns");
    }
    for (int c = 0; c < cells.size(); c++) {
      if (c != name) {
        String cell = cells.get(c);
        double value =
            cell.matches("(?i)-?(nan|inf)")
                ? Double.NaN
                : HeaderText.number(path, header.get(c) + " of " + cells.get(name), cell);
        columns
            .computeIfAbsent(header.get(c), key -> new LinkedHashMap<>())
            .put(cells.get(name), value);
      }
    }
  }
}

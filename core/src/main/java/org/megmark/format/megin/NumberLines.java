package org.megmark.format.megin;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.megmark.base.InputException;
import org.megmark.format.text.TextFiles;

/** A text file of numbers between blanks, with {@code #} comments. */
final class NumberLines {
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?");

  private NumberLines() {}

  /** A line that is not empty, and where it is. */
  record Line(String place, List<String> words) {
    /** The words from one on, as numbers. */
    double[] numbers(int from, String remedy) {
      return words.subList(from, words.size()).stream()
          .mapToDouble(
              word -> {
                if (!NUMBER.matcher(word).matches()) {
                  throw new InputException(place, "\"" + word + "\" is not a number", remedy);
                }
                return Double.parseDouble(word.replace(',', '.'));
              })
          .toArray();
    }
  }

  static List<Line> read(Path file) {
    List<String> texts = TextFiles.read(file).text().lines().toList();
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      String text = texts.get(i).replaceFirst("#.*", "").replaceAll("\\p{Z}", " ").strip();
      if (!text.isEmpty()) {
        lines.add(new Line(file + ", line " + (i + 1), BLANKS.splitAsStream(text).toList()));
      }
    }
    return lines;
  }
}

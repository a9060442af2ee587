package org.megmark.study;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megmark.base.InputException;
import org.megmark.format.text.TextFiles;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Parses the text of a study file as people type it, Windows paths included. */
final class StudyText {
  /** The keys whose values are paths. */
  static final List<String> PATH_KEYS =
      List.of(
          "bids",
          "recordings",
          "participants",
          "freesurfer",
          "template",
          "table",
          "array",
          "volumes",
          "atlas",
          "mask",
          "maps",
          "calibration",
          "crosstalk",
          "head_positions",
          "destination");

  /** A path in double quotes; it ends at the quote that ends the value, even after a backslash. */
  private static final Pattern QUOTED_PATH =
      Pattern.compile(
          "(?m)((?:^|[{,.])[ \\t]*(?:"
              + String.join("|", PATH_KEYS)
              + ")[ \\t]*=[ \\t]*\")(?!\"\")(.*?)(\"[ \\t]*(?:[#,}]|$))");

  /** The escapes that a program writes in a path. Any other backslash was typed as a separator. */
  private static final Pattern ESCAPE = Pattern.compile("\\\\(\\\\|\"|u\\p{XDigit}{4})");

  private StudyText() {}

  static TomlParseResult parse(TextFiles.Decoded text, Path file) {
    if (text.text().isBlank()) {
      throw new InputException(file, "the study file is empty", "write one with megmark init");
    }
    String plain = withSlashes(text.text());
    TomlParseResult parsed = Toml.parse(plain);
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().get(0);
      int line = error.position().line();
      String content = plain.lines().skip(line - 1L).findFirst().orElse("");
      throw new InputException(
          file + ", line " + line,
          "this is not valid TOML (" + error.getMessage() + ")",
          text.notices().isEmpty() || content.chars().allMatch(letter -> letter < 128)
              ? remedy(content)
              : "the file is not UTF-8: save it as UTF-8, with straight quotes");
    }
    return parsed;
  }

  /** In {@code "data\table.tsv"} TOML would see a tab, and say nothing. */
  private static String withSlashes(String text) {
    Matcher match = QUOTED_PATH.matcher(text);
    StringBuilder mended = new StringBuilder(text);
    for (int from = 0; match.find(from); from = match.end(2)) {
      if (ESCAPE.matcher(match.group(2)).replaceAll("").contains("\\")) {
        mended.replace(match.start(2), match.end(2), match.group(2).replace('\\', '/'));
      }
    }
    return mended.toString();
  }

  private static String remedy(String line) {
    if (line.startsWith("```")) {
      return "remove the Markdown fences that were copied with the text";
    }
    if (line.matches(".*[\u2018\u2019\u201c\u201d\u201e].*")) {
      return "replace the curly quotes with straight ones (\")";
    }
    if (line.matches(".*[\u00a0\u202f\u200b].*")) {
      return "the line holds a non-breaking or invisible space: type its spaces again";
    }
    if (line.matches("[^\"\\[]*=\\s*-?\\d+,\\d+\\s*(#.*)?")) {
      return "write decimals with a point, such as 0.5";
    }
    if (line.contains("\\")) {
      return "put text with backslashes in single quotes";
    }
    return "write each setting once, as key = value, with text in double quotes";
  }
}

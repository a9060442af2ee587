package org.megmark.study.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.format.text.TextFiles;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/**
 * The text of a study file, parsed as people type it, Windows paths included.
 *
 * @param cautions what had to be assumed to decode it
 */
record StudyText(TomlParseResult toml, List<Caution> cautions) {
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

  static StudyText read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(
          file,
          "this is a folder, not a study file",
          Files.isRegularFile(file.resolve("study.toml"))
              ? "name the one in it, " + file.resolve("study.toml")
              : "for a BIDS data set, write one with megmark init " + file);
    }
    TextFiles.Decoded text;
    try {
      text = TextFiles.read(file);
    } catch (InputException e) {
      throw isNamedAsStudy(file) || !Files.isReadable(file) ? e : otherKind(file);
    }
    return parse(text, file);
  }

  private static boolean isNamedAsStudy(Path file) {
    return file.toString().matches("(?is).*\\.(toml|txt)");
  }

  private static InputException otherKind(Path file) {
    return new InputException(
        file,
        "this is not a study file",
        "name a .toml file, such as megmark init writes; a model goes to megmark assess, and one"
            + " recording to megmark features");
  }

  private static StudyText parse(TextFiles.Decoded text, Path file) {
    if (text.text().isBlank()) {
      throw new InputException(file, "the study file is empty", "write one with megmark init");
    }
    String plain = withSlashes(text.text());
    TomlNesting.check(plain, line -> file + ", line " + line);
    TomlParseResult parsed = Toml.parse(plain);
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().get(0);
      int line = error.position().line();
      if (line == 1 && !isNamedAsStudy(file)) {
        throw otherKind(file);
      }
      List<String> lines = plain.lines().toList();
      String fault = String.valueOf(error.getMessage());
      boolean misread =
          !text.cautions().isEmpty()
              && line <= lines.size()
              && lines.get(line - 1).chars().anyMatch(letter -> letter >= 128);
      throw new InputException(
          file + ", line " + line,
          // What the parser expected is a list of tokens, which says less than the remedy.
          "this is not valid TOML (" + fault.replaceFirst(", expected .*", "") + ")",
          misread
              ? "the file is not UTF-8: save it as UTF-8, with straight quotes"
              : TomlRemedies.remedy(lines, line, fault));
    }
    return new StudyText(parsed, text.cautions());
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
}

package org.megmark.study.config;

import java.util.List;

/** The remedies for the usual slips in a line of TOML. */
final class TomlRemedies {
  private static final String KEY = "\\s*[\\w.-]+\\s*=\\s*";
  private static final String END = "\\s*(#.*)?";

  private record Slip(String line, String remedy) {}

  /** The first that fits the whole line is given. */
  private static final List<Slip> SLIPS =
      List.of(
          new Slip("```.*", "remove the Markdown fences that were copied with the text"),
          new Slip(
              "[^#]*[\u2018\u2019\u201c\u201d\u201e].*",
              "replace the curly quotes with straight ones (\")"),
          new Slip(
              "[^#]*[\u00a0\u202f\u200b].*",
              "the line holds a non-breaking or invisible space: type its spaces again"),
          new Slip(KEY + "[\u2013\u2212].*", "type the minus sign as a hyphen"),
          new Slip(
              KEY + "[1-9]\\d{0,2}([, ']\\d{3})+" + END,
              "write thousands with no separator, and decimals with a point"),
          new Slip(KEY + "-?\\d+,\\d+" + END, "write decimals with a point, such as 0.5"),
          new Slip(
              KEY + "-?(\\.\\d+|\\d+\\.)" + END,
              "put a digit on both sides of the point, such as 0.5"),
          new Slip(KEY + "0\\d+" + END, "put a label with a leading zero in double quotes"),
          new Slip(
              KEY + "-?[\\d.]+ *(Hz|hz|s|ms|mm|%)" + END,
              "give the number alone, in the unit that the key names"),
          new Slip(
              KEY + "(True|TRUE|False|FALSE|yes|no)" + END,
              "write true or false, in small letters"),
          new Slip(
              KEY + "(None|null|NULL|NA)?" + END,
              "give a value, or remove the line for the default"),
          new Slip(KEY + "[^\"'\\[{#]*" + END, "put the text in double quotes"),
          new Slip(KEY + "\"[^\"]*", "close the double quotes"),
          new Slip(".*\\\\.*", "put text with backslashes in single quotes"),
          new Slip(KEY + "[\\[\"].*", "write a list as [\"a\", \"b\"], and one text as \"a\""),
          new Slip("\\s*(//|%|;).*", "start a comment with #"),
          new Slip(
              "\\s*\\[.*", "write a heading as [data] or [features.NAME], on a line of its own"));

  private TomlRemedies() {}

  /** The remedy for a fault at this line, from 1, which the parser told in these words. */
  static String remedy(List<String> lines, int line, String fault) {
    String content = line <= lines.size() ? lines.get(line - 1) : "";
    if (fault.contains("previously defined")) {
      return content.strip().startsWith("[")
          ? "give each table a name of its own, or put all its keys under one heading"
          : "keep one of the two lines, or start a new table above this one";
    }
    // The parser meets a list that was never closed only at the next setting.
    boolean nextSetting = content.matches(KEY + ".*|\\s*\\[\\w.*|\\s*");
    if (nextSetting && depth(lines.subList(0, Math.min(line - 1, lines.size()))) > 0) {
      return "close the list above this line with ]";
    }
    return SLIPS.stream()
        .filter(slip -> content.matches(slip.line()))
        .map(Slip::remedy)
        .findFirst()
        .orElse("write each setting as key = value, with text in double quotes");
  }

  private static int depth(List<String> lines) {
    return lines.stream()
        .flatMapToInt(line -> line.replaceAll("\"[^\"]*\"|'[^']*'|#.*", "").chars())
        .map(letter -> letter == '[' ? 1 : letter == ']' ? -1 : 0)
        .sum();
  }
}

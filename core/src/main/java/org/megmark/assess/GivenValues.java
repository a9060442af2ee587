package org.megmark.assess;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.table.Column;
import org.megmark.table.Spelling;

/** What the user says of a new person, as one cell for each column that the model uses. */
final class GivenValues {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

  /** 1,250 is one and a quarter in some countries and over a thousand in others. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private static final List<String> MISSING = List.of("", "n/a", "na", "nan");

  private final Map<String, Column> cells = new LinkedHashMap<>();

  /** The texts are by the columns' own names. */
  GivenValues(List<ColumnSummary> traits, Map<String, String> texts) {
    for (ColumnSummary trait : traits) {
      cells.put(trait.name(), cell(trait, Spelling.trim(texts.getOrDefault(trait.name(), ""))));
    }
  }

  Column cell(String column) {
    return requireNonNull(cells.get(column), column);
  }

  /** The number in a text with a decimal point or comma; NaN if it holds none, or could be two. */
  static double number(String text) {
    return NUMBER.matcher(text).matches() && !AMBIGUOUS.matcher(text).matches()
        ? Double.parseDouble(text.replace(',', '.'))
        : Double.NaN;
  }

  /** As {@link #number}, but only a text that says "missing" gives NaN. */
  static double requireNumber(String name, String text) {
    refuseSeveral(name, text);
    double number = number(text);
    if (!Double.isFinite(number) && !isMissing(text)) {
      throw new InputException(
          name + "=" + text,
          AMBIGUOUS.matcher(text).matches()
              ? "the comma could mark decimals or thousands"
              : "this is not a number",
          "write a plain number such as 71 or 71.5, or leave " + name + " out to have it imputed");
    }
    return number;
  }

  private static void refuseSeveral(String name, String text) {
    if (text.contains("=")) {
      throw new InputException(
          name + "=" + text,
          "this is more than one value",
          "give each its own --with, as in --with Age=71 --with MMSE=24");
    }
  }

  private static boolean isMissing(String text) {
    return MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  private static Column cell(ColumnSummary trait, String text) {
    if (trait.levels().isEmpty()) {
      return Column.of(trait.name(), new double[] {requireNumber(trait.name(), text)});
    }
    int level = trait.level(Column.of(trait.name(), List.of(text), new double[] {number(text)}), 0);
    if (level < 0 && !isMissing(text)) {
      refuseSeveral(trait.name(), text);
      throw new InputException(
          trait.name() + "=" + text,
          "nobody in the model's cohort has this value",
          Names.suggest(text, trait.levels())
              + "; or leave "
              + trait.name()
              + " out to have it imputed");
    }
    String known = level < 0 ? "" : trait.levels().get(level);
    return Column.of(trait.name(), List.of(known), new double[] {number(known)});
  }
}

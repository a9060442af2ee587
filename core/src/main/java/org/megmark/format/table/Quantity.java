package org.megmark.format.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Grouping;
import org.megmark.table.Spelling;

/**
 * A number as people type it into a cell: with its unit, as in "53%" and "71 y", or as a bound, as
 * in "89+".
 *
 * @param number the text without the rest
 * @param unit in one spelling; empty for none
 */
record Quantity(String number, String unit, boolean isBound) {
  private static final Pattern TYPED =
      Pattern.compile(
          "([<>≤≥]=?)?\\p{Z}*([-+−]?[\\d.,]{0,30}\\d)(\\p{Z}*)(\\+?)\\p{Z}*([%‰°\\p{L}][\\p{L}%°/²³23^.\\p{Z}]{0,15})?");
  private static final Pattern YEARS =
      Pattern.compile("y|yo|yrs?|years?( old)?|jahre?|j|ans?|años|anni|jaar|lat|let|år|歳|岁");
  private static final Pattern KNOWN =
      Pattern.compile(
          "%|‰|°c?|year|months?|mos?|weeks?|wks?|days?|d|h|hrs?|hours?|mins?|sec|[mμ]?s|k?hz|bpm|[mck]?m\\^?[23]?|cc|mmhg|db|[mμ]v|pts?|points?"
              + "|[kmμunp]?g(/([mμud]?l|m\\^?2|day|d))?|[mμud]l|[mμunp]?mol/l|m?i?u/m?l");

  /** Null for a plain number, and for any other text. */
  static @Nullable Quantity of(String cell) {
    if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
      return null;
    }
    Matcher typed = TYPED.matcher(cell);
    if (!typed.matches() || Numeral.of(typed.group(2)) == null) {
      return null;
    }
    String unit =
        Spelling.fold(Objects.requireNonNullElse(typed.group(5), "")).replaceFirst("\\.$", "");
    boolean bound = typed.group(1) != null || !typed.group(4).isEmpty();
    // A letter that touches the number and is no unit belongs to a name, as in "2b".
    boolean named = !unit.isEmpty() && typed.group(3).isEmpty() && !isKnown(unit);
    return named || (unit.isEmpty() && !bound)
        ? null
        : new Quantity(
            typed.group(2),
            YEARS.matcher(unit).matches() ? "year" : unit.replaceFirst("(?<=\\p{L}{2})s$", ""),
            bound);
  }

  /** Whether the text is the name of a unit. */
  static boolean isKnown(String text) {
    String unit = Spelling.fold(text);
    return KNOWN.matcher(unit).matches() || YEARS.matcher(unit).matches();
  }

  /**
   * By row, the cells that count as numbers: those in the one unit of their column, and bounds
   * among numbers. "1 mild" and "2 severe", or "70-79" and "80+", are categories.
   */
  static Map<Integer, Quantity> in(List<String> cells) {
    Map<Integer, Quantity> found = new TreeMap<>();
    for (int row = 0; row < cells.size(); row++) {
      Quantity quantity = Numeral.isSimple(cells.get(row)) ? null : of(cells.get(row));
      if (quantity != null) {
        found.put(row, quantity);
      }
    }
    if (found.isEmpty()) {
      return found;
    }
    String unit =
        Grouping.commonest(
                found.values().stream().map(Quantity::unit).filter(own -> !own.isEmpty()))
            .orElse("");
    List<Quantity> measured = found.values().stream().filter(own -> !own.unit.isEmpty()).toList();
    List<Quantity> usual = measured.stream().filter(own -> own.unit.equals(unit)).toList();
    double[] plain =
        cells.stream()
            .map(Numeral::of)
            .filter(Objects::nonNull)
            .mapToDouble(Numeral::value)
            .toArray();
    boolean shared =
        5 * usual.size() >= 4 * measured.size()
            && (isKnown(unit)
                || usual.stream().map(Quantity::number).distinct().count()
                    > Math.max(2, plain.length));
    // 0.74 beside 53% may mean 74%.
    boolean fractions =
        unit.equals("%")
            && Arrays.stream(plain).anyMatch(value -> value > 0)
            && Arrays.stream(plain).allMatch(value -> value <= 1);
    found
        .values()
        .removeIf(own -> !own.unit.isEmpty() && (!shared || fractions || !own.unit.equals(unit)));
    long bounds = found.values().stream().filter(Quantity::isBound).count();
    if (bounds >= plain.length + found.size() - bounds) {
      found.values().removeIf(Quantity::isBound);
    }
    return found;
  }
}

package org.megmark.format.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.format.FileCaution;
import org.megmark.table.Column;
import org.megmark.table.Spelling;

/**
 * Infers the type of one table column: which cells are numbers, which are missing, and which are
 * stray text among numbers.
 */
final class Cells {
  // Excel translates #N/A, and Stata and SAS write a point.
  private static final Set<String> MISSING =
      Set.of(
          "", "n/a", "na", "n.a.", "nan", "#n/a", "#nv", "#n/d", "#n/b", "#null!", "<na>", "null",
          ".", "?");
  private static final Set<String> MISSING_NUMBER = Set.of("-", "--", "–", "—", "none");
  private static final Pattern DIGIT = Pattern.compile("\\d");

  /** The decimal mark that cells give away. */
  enum Mark {
    UNKNOWN,
    POINT,
    COMMA,
    BOTH;

    Mark and(Mark other) {
      if (this == UNKNOWN || this == other) {
        return other;
      }
      return other == UNKNOWN ? this : BOTH;
    }
  }

  private final String name;
  private final List<String> texts = new ArrayList<>();
  private final @Nullable Numeral[] numerals;
  private final List<Numeral> certain = new ArrayList<>();
  private final Map<Integer, Quantity> quantities;
  private Mark mark = Mark.UNKNOWN;

  Cells(String name, List<String> cells) {
    this.name = name;
    numerals = new Numeral[cells.size()];
    quantities = Quantity.in(cells);
    for (int row = 0; row < numerals.length; row++) {
      String cell = cells.get(row);
      Quantity quantity = quantities.get(row);
      Numeral numeral = Numeral.of(quantity == null ? cell : quantity.number());
      numerals[row] = numeral;
      texts.add(numeral == null && isMissing(cell) ? "" : cell);
      if (numeral != null && !numeral.isDoubtful()) {
        certain.add(numeral);
        if (numeral.needsPoint() || numeral.needsComma()) {
          mark = mark.and(numeral.needsPoint() ? Mark.POINT : Mark.COMMA);
        }
      }
    }
  }

  /** Whether the text says that a value is missing. */
  static boolean isMissing(String cell) {
    return MISSING.contains(Spelling.fold(cell));
  }

  /** The mark of this column; a column of text says nothing about the file's numbers. */
  Mark mark() {
    return holdsNumbers() ? mark : Mark.UNKNOWN;
  }

  /**
   * The typed column.
   *
   * @param fileMark what the other columns show
   * @param place names a row's cell for messages
   * @param notes takes one example of each assumption, by its kind
   */
  Column typed(Supplier<Mark> fileMark, IntFunction<String> place, Map<String, Caution> notes) {
    boolean numeric = holdsNumbers();
    double[] numbers = new double[numerals.length];
    List<String> shown = new ArrayList<>(texts);
    Map<Integer, Column.Stray> strays = new TreeMap<>();
    for (int row = 0; row < numbers.length; row++) {
      Numeral numeral = numerals[row];
      String text = texts.get(row);
      Quantity quantity = quantities.get(row);
      numbers[row] =
          numeral == null
              ? Double.NaN
              : value(numeral, quantity == null ? text : quantity.number(), fileMark);
      if (!numeric || text.isEmpty()) {
        continue;
      }
      if (numeral == null && MISSING_NUMBER.contains(text.toLowerCase(Locale.ROOT))) {
        shown.set(row, "");
      } else if (numeral == null) {
        strays.put(
            row,
            new Column.Stray(
                place.apply(row),
                "\"" + text + "\" is not a number, while the column holds numbers",
                "write a number, or n/a for a missing value"));
      } else if (Double.isNaN(numbers[row])) {
        strays.put(
            row,
            new Column.Stray(
                place.apply(row),
                "the mark in \"" + text + "\" may separate decimals or thousands",
                "save the table with decimal points and without thousands separators"));
      } else if (quantity != null) {
        String read =
            "\"" + text + "\" was read as " + Column.of(name, new double[] {numbers[row]}).text(0);
        Caution note =
            quantity.isBound()
                ? FileCaution.BOUNDED_VALUE.at(
                    place.apply(row), "a bound counts as the number itself, so " + read)
                : FileCaution.NUMBER_FORMAT.at(
                    place.apply(row), "numbers have their unit in the cell, so " + read);
        notes.putIfAbsent(quantity.isBound() ? "bound in " + name : "unit", note.aboutColumn(name));
      } else if (!Tsv.isPlainNumber(text) || numbers[row] != numeral.withPoint()) {
        String plain = Column.of(name, new double[] {numbers[row]}).text(0);
        String kind =
            numbers[row] == numeral.withPoint()
                ? "numbers have thousands separators or special signs"
                : "numbers follow the decimal-comma convention";
        notes.putIfAbsent(
            kind,
            FileCaution.NUMBER_FORMAT
                .at(place.apply(row), kind + ", so \"" + text + "\" was read as " + plain)
                .aboutColumn(name));
        shown.set(row, plain);
      }
    }
    return Column.of(name, shown, numbers).withStrays(strays);
  }

  /** Whether half the cells are numbers, or some are and the rest look like ranges or bounds. */
  private boolean holdsNumbers() {
    int numbers = 0;
    int others = 0;
    int words = 0;
    for (int row = 0; row < numerals.length; row++) {
      String text = texts.get(row);
      if (numerals[row] != null) {
        numbers++;
      } else if (!text.isEmpty() && !MISSING_NUMBER.contains(text.toLowerCase(Locale.ROOT))) {
        others++;
        words += Character.isLetter(text.charAt(0)) || !DIGIT.matcher(text).find() ? 1 : 0;
      }
    }
    return numbers > 0 && (numbers >= others || words == 0);
  }

  /** NaN when nothing settles whether the cell's one mark separates decimals or thousands. */
  private double value(Numeral numeral, String text, Supplier<Mark> fileMark) {
    if (!numeral.isDoubtful()) {
      return numeral.value();
    }
    Mark own = text.contains(",") ? Mark.COMMA : Mark.POINT;
    Mark settled = mark == Mark.UNKNOWN ? fileMark.get() : mark;
    double decimal = own == Mark.COMMA ? numeral.withComma() : numeral.withPoint();
    if (settled == own || (settled == Mark.UNKNOWN && own == Mark.POINT)) {
      return decimal;
    }
    if (settled == Mark.UNKNOWN || settled == Mark.BOTH) {
      return Double.NaN;
    }
    // Among small numbers, the other convention's mark is likelier a slip than a thousand.
    boolean fits = certain.isEmpty() || certain.stream().anyMatch(n -> Math.abs(n.value()) >= 100);
    if (!fits) {
      return Double.NaN;
    }
    return own == Mark.COMMA ? numeral.withPoint() : numeral.withComma();
  }

  /** A cell such as "1.234" that only the default of a decimal point settles, if there is one. */
  OptionalInt assumedPoint(Supplier<Mark> fileMark) {
    return IntStream.range(
            0, mark == Mark.UNKNOWN && fileMark.get() == Mark.UNKNOWN ? numerals.length : 0)
        .filter(row -> isDoubtful(row) && texts.get(row).contains("."))
        .findFirst();
  }

  private boolean isDoubtful(int row) {
    Numeral numeral = numerals[row];
    return numeral != null && numeral.isDoubtful();
  }
}

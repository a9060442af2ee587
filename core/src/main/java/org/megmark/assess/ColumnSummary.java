package org.megmark.assess;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.table.Codes;
import org.megmark.table.Column;

/**
 * A column of the participants table, as far as a model keeps it.
 *
 * @param levels its categories; empty for numbers
 * @param mean like {@code sd}, NaN for categories
 * @param min like {@code max}, NaN for categories and in a model of format 1
 */
@Internal
public record ColumnSummary(
    String name, List<String> levels, double mean, double sd, double min, double max) {
  public ColumnSummary {
    requireNonNull(name);
    levels = List.copyOf(levels);
  }

  static ColumnSummary of(People people, String key, String name) {
    Column column = people.column(key, name);
    if (!Levels.holdsQuantities(people, key, name)) {
      return new ColumnSummary(
          column.name(), Levels.of(column).names(), Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double[] values = Arrays.stream(column.numbers()).filter(Double::isFinite).toArray();
    return new ColumnSummary(
        column.name(),
        List.of(),
        Vectors.mean(values),
        Vectors.sd(values),
        Arrays.stream(values).min().orElse(Double.NaN),
        Arrays.stream(values).max().orElse(Double.NaN));
  }

  /** A caution, which withholds the probability, for a value that is a code for a missing one. */
  Optional<Caution> missingCode(double value) {
    return Optional.of(value)
        .filter(given -> levels.isEmpty() && Codes.isApart(given, mean, sd, min, max))
        .map(
            code ->
                Caution.serious(
                        "missing-code",
                        name
                            + " "
                            + Codes.spelled(code)
                            + " lies apart from the cohort's values, and looks like a code for a missing one")
                    .withRemedy("leave " + name + " out to have it imputed")
                    .aboutColumn(name));
  }

  /** How many columns of a regression it takes. */
  int width() {
    return levels.isEmpty() ? 1 : levels.size() - 1;
  }

  /** The cell's category; -1 when it is missing or unknown. */
  int level(Column column, int row) {
    return IntStream.range(0, levels.size())
        .filter(k -> isLevel(levels.get(k), column, row))
        .findFirst()
        .orElse(-1);
  }

  /** The number, or an indicator for each category but the first; NaN where it is not known. */
  double[] terms(Column column, int row) {
    if (levels.isEmpty()) {
      return new double[] {column.number(row)};
    }
    int own = level(column, row);
    return IntStream.range(1, levels.size())
        .mapToDouble(k -> own < 0 ? Double.NaN : own == k ? 1 : 0)
        .toArray();
  }

  private static boolean isLevel(String level, Column column, int row) {
    return level.equalsIgnoreCase(column.text(row).strip())
        || (column.isNumber(row) && GivenValues.number(level) == column.number(row));
  }
}

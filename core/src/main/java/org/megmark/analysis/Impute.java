package org.megmark.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;
import org.megmark.table.Table;

/** Imputation of missing numbers in the participants table. */
@Internal
public enum Impute {
  /** The person is left out. */
  NONE,
  /** It is the column's mean. */
  MEAN;

  /**
   * The people with the gaps in these columns filled from the whole participants table, as Gaubert
   * et al. (2025) do. A caution names them.
   */
  public People fill(People people, String key, List<String> columns, List<Caution> cautions) {
    for (Column column : fillable(people, key, columns)) {
      String message =
          Text.format(
              "A missing %s counts as %s, the mean of the whole participants table",
              column.name(), Text.number(mean(people.wholeTable(), column)));
      people.tell(
          cautions, Caution.note("imputed", message).aboutColumn(column.name()), column::isMissing);
    }
    return fill(people, key, columns, people.wholeTable());
  }

  /** The same with the means of some rows, such as those of a training set. */
  public People fill(People people, String key, List<String> columns, Table from) {
    List<Column> filled = new ArrayList<>(people.table().columns());
    for (Column column : fillable(people, key, columns)) {
      double mean = mean(from, column);
      filled.set(
          filled.indexOf(column),
          Column.of(
              column.name(),
              Arrays.stream(column.numbers()).map(v -> Double.isNaN(v) ? mean : v).toArray()));
    }
    return new People(
        people.ids(),
        new Table(filled),
        people.source(),
        people.outcome(),
        people.roles(),
        people.wholeTable());
  }

  /** The mean of the column of this name in a table; NaN if it has no number there. */
  public static double mean(Table table, Column column) {
    return Vectors.mean(
        Arrays.stream(table.column(column.name()).numbers()).filter(Double::isFinite).toArray());
  }

  /** Whether a column has a mean that can stand for someone; codes such as 0 and 1 have none. */
  public static boolean hasMean(People people, String key, String name) {
    return Levels.holdsQuantities(people, key, name)
        && Levels.of(people.wholeTable().column(name)).names().size() != 2;
  }

  private List<Column> fillable(People people, String key, List<String> columns) {
    return columns.stream()
        .filter(name -> this == MEAN && hasMean(people, key, name))
        .map(name -> people.column(key, name))
        .distinct()
        .toList();
  }
}

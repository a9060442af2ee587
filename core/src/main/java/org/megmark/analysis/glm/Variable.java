package org.megmark.analysis.glm;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.linear.Term;

/**
 * An explanatory variable: a number, or a category.
 *
 * @param values by row: the number, or the index into the levels; NaN where missing
 * @param levels as the table spells them, the reference first; empty for a number
 * @param labels the levels as a sentence has them
 */
@Internal
public record Variable(String name, double[] values, List<String> levels, List<String> labels) {
  public static Variable number(String name, double[] values) {
    return new Variable(name, values, List.of(), List.of());
  }

  /** A column, or one number of a feature set. The study's groups keep their order. */
  static Variable read(Cohort cohort, String key, String name, boolean asCategory) {
    People people = cohort.people();
    Classes groups = people.groups();
    if (groups != null && groups.column().equalsIgnoreCase(name)) {
      return category(name, groups.names(), groups.codes(), groups.labels());
    }
    if (people.table().find(name).isEmpty()) {
      Measures measures = Measures.read(cohort, key, name, FrequencyRange.DEFAULTS);
      if (measures.axes().size() > 1) {
        throw new SettingException(
            key,
            Text.format(
                "\"%s\" has %d values for each person, and a term is one number",
                name, measures.axes().size()),
            "name one marker in one region, or one column of a table");
      }
      return number(name, measures.column(0));
    }
    if (!asCategory && Levels.holdsQuantities(people, key, name)) {
      return number(name, people.column(key, name).numbers());
    }
    Levels levels = Levels.of(people.column(key, name));
    return category(name, levels.names(), levels.codes(), Map.of());
  }

  private static Variable category(
      String name, List<String> levels, int[] codes, Map<String, String> labels) {
    return new Variable(
        name,
        Arrays.stream(codes).mapToDouble(code -> code < 0 ? Double.NaN : code).toArray(),
        levels,
        levels.stream()
            .map(
                level ->
                    labels.getOrDefault(level, level.length() > 3 ? level : name + " " + level))
            .toList());
  }

  public boolean isCategory() {
    return !levels.isEmpty();
  }

  public Variable with(double[] other) {
    return new Variable(name, other, levels, labels);
  }

  public Variable pick(int[] rows) {
    return with(Vectors.pick(values, rows));
  }

  /** The same without the levels that no row has. */
  Variable pruned() {
    if (!isCategory()) {
      return this;
    }
    double[] used = Arrays.stream(values).distinct().sorted().toArray();
    IntPredicate isUsed = level -> Arrays.binarySearch(used, level) >= 0;
    return new Variable(
        name,
        Arrays.stream(values).map(code -> Arrays.binarySearch(used, code)).toArray(),
        Indices.select(levels, isUsed),
        Indices.select(labels, isUsed));
  }

  /** The number, or an indicator of each level but the first, less its mean. */
  List<double[]> columns() {
    Term term =
        isCategory()
            ? Term.factor(
                name, levels, Arrays.stream(values).mapToInt(code -> (int) code).toArray())
            : Term.number(name, values);
    return term.columns().stream().map(Vectors::centered).toList();
  }
}

package org.megmark.analysis.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.Term;

/**
 * A term of a formula: one variable, or the interaction of several. Variables are centred before
 * they are multiplied, so a term within an interaction is its effect at the others' means.
 */
@Internal
public record Effect(List<Variable> variables) {
  /**
   * One estimable comparison: level {@code a} less level {@code b} of the first category. An effect
   * without a category has one, its slope, where {@code a} is its name.
   *
   * @param of for several categories, the difference between the others' levels that is compared
   * @param weights of the term's columns
   */
  public record Comparison(
      String a, String b, String of, int levelA, int levelB, double[] weights) {}

  public String name() {
    return variables.stream().map(Variable::name).collect(Collectors.joining(":"));
  }

  public List<Variable> categories() {
    return variables.stream().filter(Variable::isCategory).toList();
  }

  /** Whether it is a single category, whose comparisons are differences of means. */
  public boolean isGrouping() {
    return variables.size() == 1 && variables.get(0).isCategory();
  }

  public Term term() {
    List<double[]> columns = variables.get(0).columns();
    for (Variable next : variables.subList(1, variables.size())) {
      List<double[]> factors = next.columns();
      columns =
          columns.stream()
              .flatMap(a -> factors.stream().map(b -> Vectors.of(a.length, i -> a[i] * b[i])))
              .toList();
    }
    return new Term(name(), Indices.map(columns.size() + 1, Integer::toString), columns);
  }

  /** Each row's combination of the categories, as an index into {@link #cellNames}. */
  public int[] cells() {
    int[] cells = new int[variables.get(0).values().length];
    for (Variable category : categories()) {
      Arrays.setAll(cells, i -> cells[i] * category.levels().size() + (int) category.values()[i]);
    }
    return cells;
  }

  /** One empty name if there is no category. */
  public List<String> cellNames() {
    List<String> names = List.of("");
    for (Variable category : categories()) {
      names =
          names.stream()
              .flatMap(a -> category.labels().stream().map(b -> a.isEmpty() ? b : a + ", " + b))
              .toList();
    }
    return names;
  }

  /** Every later level less every earlier one. */
  public List<Comparison> comparisons() {
    List<Comparison> all = List.of(new Comparison(name(), "", "", -1, -1, new double[] {1}));
    for (Variable category : categories()) {
      List<Comparison> wider = new ArrayList<>();
      for (Comparison sofar : all) {
        for (int b = 0; b < category.levels().size(); b++) {
          for (int a = b + 1; a < category.levels().size(); a++) {
            wider.add(across(sofar, category.levels(), a, b));
          }
        }
      }
      all = wider;
    }
    return all;
  }

  private static Comparison across(Comparison sofar, List<String> levels, int a, int b) {
    int width = levels.size() - 1;
    double[] weights =
        Vectors.of(
            sofar.weights.length * width,
            k -> sofar.weights[k / width] * (k % width + 1 == a ? 1 : k % width + 1 == b ? -1 : 0));
    if (sofar.levelA < 0) {
      return new Comparison(levels.get(a), levels.get(b), "", a, b, weights);
    }
    String of = (sofar.of.isEmpty() ? "" : sofar.of + ", ") + levels.get(a) + " - " + levels.get(b);
    return new Comparison(sofar.a, sofar.b, of, sofar.levelA, sofar.levelB, weights);
  }

  /** Refuses a cell with fewer than so many of the rows that count, which {@code who} describes. */
  public void requireCells(IntPredicate counts, int least, String who, String remedy) {
    int[] cells = cells();
    List<String> names = cellNames();
    for (int cell = 0; cell < names.size(); cell++) {
      int own = cell;
      int size = Indices.where(cells.length, row -> cells[row] == own && counts.test(row)).length;
      if (size < least) {
        String where = names.size() == 1 ? "the study" : "the cell \"" + names.get(cell) + "\"";
        throw new SettingException(
            "effect",
            Text.format(
                "too few people to test %s: %s %s %s, and needs at least %d",
                name(),
                where,
                size == 0
                    ? "is empty: it has nobody"
                    : "has " + Text.count(size, "person", "people"),
                who,
                least),
            remedy);
      }
    }
  }
}

package org.megmark.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.Contingency;
import org.megmark.stats.RankTest;
import org.megmark.table.Column;
import org.megmark.table.Dates;

/** Finds the columns in which groups differ, and which may therefore pass for the disease. */
@Internal
public final class Confounds {
  private static final double ALPHA = 0.05;
  private static final double SERIOUS_P = 0.01;

  private Confounds() {}

  /**
   * How far the groups differ in one column.
   *
   * @param p of a rank test for numbers and dates, and of Fisher's for categories
   * @param auc of the column alone, in-sample; of several groups, the highest against the reference
   */
  public record Imbalance(double p, double auc) {

    /**
     * Serious at p &lt; 0.01, or at 0.05 over the number of tests if that is less; empty from p =
     * 0.05.
     */
    public Optional<Caution> caution(int tests, String message) {
      Caution.Severity severity =
          p < Math.min(SERIOUS_P, ALPHA / tests)
              ? Caution.Severity.SERIOUS
              : Caution.Severity.CHECK;
      return p < ALPHA ? Optional.of(Caution.of("confound", severity, message)) : Optional.empty();
    }

    /** Such as "in-sample AUC 0.71, p = 0.004". */
    public String figures() {
      return Text.format("in-sample AUC %.2f, %s", auc, Text.pEquals(p));
    }
  }

  /** A caution for each such column of people who have groups. A person counts once. */
  public static List<Caution> of(People rows) {
    People people = rows.oneRowEach();
    Classes groups = people.classes();
    Map<Column, ColumnKind> kinds = ColumnKind.in(people, groups);
    List<Caution> cautions = new ArrayList<>();
    kinds.forEach(
        (column, kind) -> {
          boolean named = kind.isNamedIn(column) || column.name().equals(people.siteColumn());
          boolean coded = kind == ColumnKind.SITE && !named && column.isNumeric();
          List<double[]> dates = Dates.readings(column);
          Imbalance found =
              !dates.isEmpty()
                  ? ofNumbers(dates.get(0), groups)
                  : column.isNumeric() && kind != ColumnKind.SEX && kind != ColumnKind.SITE
                      ? ofNumbers(column.numbers(), groups)
                      : ofCategories(Levels.of(column), groups);
          String message =
              Text.format(
                  "%s%s differs between the groups and alone predicts them (%s), so its effect may pass for that of the disease.",
                  column.name(),
                  named
                      ? ""
                      : ", which looks like "
                          + (coded ? "a code for sex or site" : kind.words())
                          + ",",
                  found.figures());
          // Unnamed codes may as well restate the diagnosis, and 0 and 1 often mark a symptom.
          if (!coded || (found.auc < 1 && !marksPatients(column, groups))) {
            found
                .caution(kinds.size(), message)
                .map(
                    caution ->
                        coded && ColumnKind.isFlag(column)
                            ? Caution.check("confound", message)
                            : caution)
                .ifPresent(caution -> cautions.add(caution.aboutColumn(column.name())));
          }
        });
    return cautions;
  }

  /** Whether the column is a flag that no control has, such as a treatment. */
  private static boolean marksPatients(Column column, Classes groups) {
    return ColumnKind.isFlag(column)
        && Arrays.stream(groups.rowsOf(0)).noneMatch(row -> column.number(row) == 1);
  }

  /** NaN is a missing value. */
  public static Imbalance ofNumbers(double[] values, Classes groups) {
    List<double[]> samples =
        Indices.map(
                groups.names().size(),
                code -> Vectors.finite(Vectors.pick(values, groups.rowsOf(code))))
            .stream()
            .filter(sample -> sample.length > 0)
            .toList();
    return samples.size() < 2
        ? new Imbalance(1, 0.5)
        : new Imbalance(RankTest.p(samples), auc(groups, code -> values));
  }

  /** A category predicts by its share of cases. */
  public static Imbalance ofCategories(Levels levels, Classes groups) {
    int[][] counts = TwoGroups.crossTable(groups, levels);
    int reference = counts.length - 1;
    IntFunction<double[]> shares =
        code ->
            Arrays.stream(levels.codes())
                .mapToDouble(
                    k ->
                        k < 0
                            ? Double.NaN
                            : (double) counts[reference - code][k]
                                / (counts[reference - code][k] + counts[reference][k]))
                .toArray();
    return Contingency.test(counts)
        .map(test -> new Imbalance(test.pFisher(), auc(groups, shares)))
        .orElse(new Imbalance(1, 0.5));
  }

  private static double auc(Classes groups, IntFunction<double[]> scores) {
    return IntStream.range(1, groups.names().size())
        .mapToDouble(
            code -> {
              int[] rows =
                  Indices.where(
                      groups.size(),
                      row -> groups.codes()[row] == 0 || groups.codes()[row] == code);
              double auc =
                  Metrics.auc(
                      Vectors.pick(scores.apply(code), rows),
                      Indices.flags(rows.length, k -> groups.codes()[rows[k]] == code));
              return Math.max(auc, 1 - auc);
            })
        .filter(Double::isFinite)
        .max()
        .orElse(0.5);
  }
}

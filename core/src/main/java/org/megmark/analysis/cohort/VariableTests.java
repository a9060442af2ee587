package org.megmark.analysis.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.TwoGroups;
import org.megmark.analysis.cohort.CohortResult.Category;
import org.megmark.analysis.cohort.CohortResult.Summary;
import org.megmark.analysis.cohort.CohortResult.Variable;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.Contingency;
import org.megmark.stats.PValues;
import org.megmark.stats.TwoSamples;
import org.megmark.table.Column;

/**
 * The tests of a cohort table, one column at a time: Student's t for numbers and chi-squared for
 * categories.
 */
final class VariableTests {
  private static final double NONE = Double.NaN;
  private static final int LEAST_EXPECTED = 5;

  private final Classes groups;
  private final List<Caution> cautions;

  VariableTests(People people, List<Caution> cautions) {
    groups = people.classes();
    this.cautions = cautions;
  }

  /** Student's t with pooled variance. A finite {@code fill} replaces the missing values. */
  Variable numbers(Column column, double fill) {
    double[] values =
        Arrays.stream(column.numbers()).map(v -> Double.isNaN(v) ? fill : v).toArray();
    TwoSamples all = TwoSamples.of(values, groups);
    TwoSamples known = new TwoSamples(Vectors.finite(all.first()), Vectors.finite(all.second()));
    Summary a = summarise(known.first());
    Summary b = summarise(known.second());
    int missing = missing(column);
    double imputed = missing > 0 ? fill : NONE;
    boolean few = a.n() < 2 || b.n() < 2 || missing == column.size();
    if (few || (a.min() == a.max() && b.min() == b.max())) {
      notTested(
          column, few ? "a group has fewer than two values" : "it does not vary within the groups");
      return new Variable(
          CohortResult.T, NONE, NONE, NONE, missing, NONE, NONE, imputed, a, b, List.of());
    }
    if (Double.isFinite(imputed)) {
      cautions.add(
          Caution.note(
                  "imputed",
                  Text.format(
                      "%s: %s replaced by %s, the mean of the whole participants table. That understates"
                          + " the spread and can shift the difference.",
                      column.name(),
                      Text.count(missing, "missing value was", "missing values were"),
                      Text.number(fill)))
              .aboutColumn(column.name()));
    }
    int df = known.degreesOfFreedom();
    double d = known.cohensD();
    double t = known.difference() / known.pooledSe();
    return new Variable(
        CohortResult.T, t, df, PValues.ofT(t, df), missing, NONE, d, imputed, a, b, List.of());
  }

  /** Chi-squared on the people who have a value. */
  Variable categories(Column column) {
    int missing = missing(column);
    Levels levels = Levels.of(column);
    int[][] counts = TwoGroups.crossTable(groups, levels);
    List<Category> categories =
        IntStream.range(0, levels.names().size())
            .mapToObj(k -> new Category(levels.names().get(k), counts[0][k], counts[1][k]))
            .toList();
    Optional<Contingency> test = Contingency.test(counts);
    double pExact = test.map(Contingency::pExact).orElse(NONE);
    if (test.isEmpty()) {
      notTested(column, "it has fewer than two categories, or a group has no value");
    } else if (test.get().leastExpected() < LEAST_EXPECTED) {
      cautions.add(
          Caution.check(
                  "small-expected-count",
                  column.name()
                      + ": an expected count is below 5, so the p of chi-squared is only rough"
                      + (Double.isNaN(pExact)
                          ? "."
                          : "; Fisher's exact test gives " + Text.pEquals(pExact) + "."))
              .aboutColumn(column.name()));
    }
    return new Variable(
        CohortResult.CHI_SQUARED,
        test.map(Contingency::chiSquared).orElse(NONE),
        test.map(found -> (double) found.degreesOfFreedom()).orElse(NONE),
        test.map(Contingency::p).orElse(NONE),
        missing,
        pExact,
        NONE,
        NONE,
        null,
        null,
        categories);
  }

  private void notTested(Column column, String reason) {
    String name = column.name();
    cautions.add(
        Caution.note("not-tested", name + " was not tested: " + reason + ".").aboutColumn(name));
  }

  private static int missing(Column column) {
    return (int) IntStream.range(0, column.size()).filter(column::isMissing).count();
  }

  private static Summary summarise(double[] known) {
    return new Summary(
        known.length,
        Vectors.mean(known),
        Vectors.sd(known),
        Arrays.stream(known).min().orElse(NONE),
        Arrays.stream(known).max().orElse(NONE));
  }
}

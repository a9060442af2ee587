package org.megmark.analysis.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.analysis.Levels;
import org.megmark.analysis.cohort.CohortResult.Category;
import org.megmark.analysis.cohort.CohortResult.Summary;
import org.megmark.analysis.cohort.CohortResult.Variable;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Contingency;
import org.megmark.stats.OneWay;
import org.megmark.stats.PValues;
import org.megmark.stats.TwoSamples;
import org.megmark.table.Column;

/**
 * The tests of a cohort table, one column at a time: t or F for numbers, with and without equal
 * variances, and chi-squared and Fisher's test for categories.
 */
final class VariableTests {
  private static final double NONE = Double.NaN;
  private static final int LEAST_EXPECTED = 5;

  private final List<int[]> groups;
  private final List<Caution> cautions;

  /** Each group is its people's rows. One group is described, and not tested. */
  VariableTests(List<int[]> groups, List<Caution> cautions) {
    this.groups = groups;
    this.cautions = cautions;
  }

  /** A finite {@code fill} replaces the missing values. */
  Variable numbers(Column column, double fill) {
    double[] values =
        Arrays.stream(column.numbers()).map(v -> Double.isNaN(v) ? fill : v).toArray();
    List<double[]> samples =
        groups.stream().map(rows -> Vectors.finite(Vectors.pick(values, rows))).toList();
    List<Summary> summaries = samples.stream().map(VariableTests::summarise).toList();
    int missing = missing(column);
    double imputed = missing > 0 ? fill : NONE;
    String test = groups.size() > 2 ? CohortResult.F : CohortResult.T;
    boolean few = summaries.stream().anyMatch(s -> s.n() < 2) || missing == column.size();
    if (groups.size() < 2 || few || summaries.stream().allMatch(s -> s.min() == s.max())) {
      notTested(
          column, few ? "a group has fewer than two values" : "it does not vary within the groups");
      return new Variable(
          test, NONE, NONE, NONE, NONE, NONE, NONE, NONE, missing, NONE, NONE, imputed, summaries,
          List.of());
    }
    if (Double.isFinite(imputed)) {
      cautions.add(
          Caution.note(
                  "imputed",
                  Text.format(
                      "%s: %s replaced by %s, the mean of the whole participants table. That understates the spread and can shift the difference.",
                      column.name(),
                      Text.count(missing, "missing value was", "missing values were"),
                      Text.number(fill)))
              .aboutColumn(column.name()));
    }
    OneWay welch = OneWay.welch(samples);
    if (groups.size() > 2) {
      OneWay pooled = OneWay.pooled(samples);
      if (Double.isNaN(welch.p())) {
        notTested(
            column, "Welch's test needs it to vary in every group; list it under categorical");
      }
      return new Variable(
          test,
          pooled.f(),
          pooled.df2(),
          pooled.p(),
          welch.f(),
          welch.df2(),
          welch.p(),
          NONE,
          missing,
          NONE,
          NONE,
          imputed,
          summaries,
          List.of());
    }
    TwoSamples pair = new TwoSamples(samples.get(0), samples.get(1));
    int df = pair.degreesOfFreedom();
    double t = pair.difference() / pair.pooledSe();
    return new Variable(
        test,
        t,
        df,
        PValues.ofT(t, df),
        pair.welchT(),
        welch.df2(),
        welch.p(),
        NONE,
        missing,
        NONE,
        pair.cohensD(),
        imputed,
        summaries,
        List.of());
  }

  /** Of the people who have a value. */
  Variable categories(Column column) {
    Levels levels = Levels.of(column);
    int[][] counts = new int[groups.size()][levels.names().size()];
    for (int group = 0; group < counts.length; group++) {
      for (int code :
          Arrays.stream(groups.get(group))
              .map(row -> levels.codes()[row])
              .filter(own -> own >= 0)
              .toArray()) {
        counts[group][code]++;
      }
    }
    List<Category> categories =
        Indices.map(
            levels.names().size(),
            k ->
                new Category(
                    levels.names().get(k), Arrays.stream(counts).map(own -> own[k]).toList()));
    Optional<Contingency> test = Contingency.test(counts);
    double fisher = test.map(Contingency::pFisher).orElse(NONE);
    if (test.isEmpty()) {
      notTested(column, "it has fewer than two categories, or a group has no value");
    } else if (test.get().leastExpected() < LEAST_EXPECTED) {
      cautions.add(
          Caution.note(
                  "small-expected-count",
                  column.name()
                      + ": an expected count is below 5, so the p of chi-squared is only rough; Fisher's exact test gives "
                      + Text.pEquals(fisher)
                      + ".")
              .aboutColumn(column.name()));
    }
    return new Variable(
        CohortResult.CHI_SQUARED,
        test.map(Contingency::chiSquared).orElse(NONE),
        test.map(found -> (double) found.degreesOfFreedom()).orElse(NONE),
        test.map(Contingency::p).orElse(NONE),
        NONE,
        NONE,
        NONE,
        fisher,
        missing(column),
        test.map(Contingency::pExact).orElse(NONE),
        NONE,
        NONE,
        List.of(),
        categories);
  }

  private void notTested(Column column, String reason) {
    String name = column.name();
    if (groups.size() > 1) {
      cautions.add(
          Caution.note("not-tested", name + " was not tested: " + reason + ".").aboutColumn(name));
    }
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

package org.megmark.report.cohort;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Impute;
import org.megmark.analysis.cohort.CohortOptions;
import org.megmark.analysis.cohort.CohortResult;
import org.megmark.analysis.cohort.CohortResult.Summary;
import org.megmark.analysis.cohort.CohortResult.Variable;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.report.GroupNames;
import org.megmark.report.Presenter;
import org.megmark.report.page.Section;
import org.megmark.table.Table;

/**
 * The report section of a {@code cohort} analysis: the table of participants that opens a clinical
 * paper.
 */
@Internal
public final class CohortPresenter implements Presenter<CohortOptions, CohortResult> {
  private static final double ALPHA = 0.05;

  @Override
  public void present(CohortOptions options, CohortResult result, Cohort cohort, Section section) {
    String cases = GroupNames.of(result.by(), result.caseName());
    String controls = GroupNames.of(result.by(), result.controlName());
    section.title("The people, by " + result.by()).finding(finding(result, cases, controls));
    Table.Builder table =
        Table.builder(
            "Variable",
            cases + " (n = " + result.nCase() + ")",
            controls + " (n = " + result.nControl() + ")",
            "Test",
            "p",
            "Missing");
    result.variables().forEach((name, variable) -> addRows(table, name, variable));
    section.table(
        "Mean (standard deviation) and range, or count (share). A positive t means a higher mean in"
            + " "
            + cases
            + ". The p-values are not corrected.",
        table.build());
    section.method(
        "People were compared by "
            + result.by()
            + " with Student's two-sample t-test for numbers and Pearson's chi-squared test for"
            + " categories, with Yates' correction for 2 x 2 tables. "
            + (options.impute() == Impute.MEAN
                ? "Missing numbers were replaced by the mean of the whole participants table."
                : "People who lacked a value were left out of that variable's test."));
  }

  private static String finding(CohortResult result, String cases, String controls) {
    List<String> different = new ArrayList<>();
    List<String> alike = new ArrayList<>();
    List<String> untested = new ArrayList<>();
    result
        .variables()
        .forEach(
            (name, variable) -> {
              Summary a = variable.cases();
              Summary b = variable.controls();
              String means =
                  a == null || b == null
                      ? ""
                      : "mean "
                          + Text.number(a.mean())
                          + " against "
                          + Text.number(b.mean())
                          + ", ";
              if (variable.p() < ALPHA) {
                different.add(name + " (" + means + Text.pEquals(variable.p()) + ")");
              } else {
                (Double.isNaN(variable.p()) ? untested : alike).add(name);
              }
            });
    return Text.format(
            "The %d people of %s were compared with the %d of %s, without correction for the number"
                + " of variables.",
            result.nCase(), cases, result.nControl(), controls)
        + (different.isEmpty() ? "" : " They differ in " + Text.and(different) + ".")
        + (alike.isEmpty()
            ? ""
            : " No significant difference was found in " + Text.and(alike) + ".")
        + (untested.isEmpty() ? "" : " No test was possible for " + Text.and(untested) + ".");
  }

  private static void addRows(Table.Builder table, String name, Variable variable) {
    String test =
        Double.isNaN(variable.statistic())
            ? "not tested"
            : Text.format(
                "%s(%.0f) = %.2f",
                variable.test().equals(CohortResult.T) ? "t" : "χ²",
                variable.df(),
                variable.statistic());
    table.row(
        name,
        describe(variable.cases()),
        describe(variable.controls()),
        test,
        Text.p(variable.p()),
        variable.missing() + (Double.isNaN(variable.imputed()) ? "" : " (imputed)"));
    int cases = variable.categories().stream().mapToInt(CohortResult.Category::cases).sum();
    int controls = variable.categories().stream().mapToInt(CohortResult.Category::controls).sum();
    for (CohortResult.Category category : variable.categories()) {
      table.row(
          "\u2003" + category.name(),
          share(category.cases(), cases),
          share(category.controls(), controls),
          "",
          "",
          "");
    }
  }

  private static String share(int count, int of) {
    return of == 0 ? "0" : Text.format("%d (%.0f%%)", count, 100.0 * count / of);
  }

  private static String describe(@Nullable Summary s) {
    if (s == null || s.n() == 0) {
      return "";
    }
    boolean everyday = s.sd() >= 0.5 && s.sd() < 1000;
    return Text.format(
        "%s (%s), %s to %s",
        everyday ? Text.fixed(s.mean(), 2) : Text.number(s.mean()),
        everyday ? Text.fixed(s.sd(), 2) : Text.number(s.sd()),
        Text.number(s.min()),
        Text.number(s.max()));
  }
}

package org.megmark.report.cohort;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Impute;
import org.megmark.analysis.cohort.CohortOptions;
import org.megmark.analysis.cohort.CohortResult;
import org.megmark.analysis.cohort.CohortResult.Summary;
import org.megmark.analysis.cohort.CohortResult.Variable;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.report.GroupNames;
import org.megmark.report.Presenter;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;
import org.megmark.table.Table;

/**
 * The report section of a {@code cohort} analysis: the table of participants that opens a clinical
 * paper.
 */
@Internal
public final class CohortPresenter implements Presenter<CohortOptions, CohortResult> {
  private static final double ALPHA = 0.05;
  private static final int MOST_NAMED = 20;

  @Override
  public void present(CohortOptions options, CohortResult result, Cohort cohort, Section section) {
    List<CohortResult.Group> groups = result.groups();
    Classes own = cohort.people().groups();
    List<String> names =
        groups.stream()
            .map(
                group ->
                    groups.size() == 1
                        ? "Everyone"
                        : own != null && own.column().equals(result.by())
                            ? GroupNames.of(own, own.names().indexOf(group.name()))
                            : GroupNames.of(result.by(), group.name()))
            .toList();
    boolean tested = groups.size() > 1;
    List<String> headings = new ArrayList<>(List.of("Variable"));
    headings.addAll(
        Indices.map(names.size(), k -> names.get(k) + " (n = " + groups.get(k).n() + ")"));
    headings.addAll(tested ? List.of("Test", "p", "Missing") : List.of("Missing"));
    Table.Builder table = Table.builder(headings.toArray(String[]::new));
    result.variables().forEach((name, variable) -> addRows(table, name, variable, groups.size()));
    String caption = "Mean (standard deviation) and range, or count (share).";
    if (!tested) {
      section
          .title("The people")
          .finding(
              "The study has "
                  + Text.count(groups.get(0).n(), "person", "people")
                  + " and no groups to compare.")
          .table(caption, table.build());
      return;
    }
    section.title("The people, by " + result.by()).finding(finding(result, names));
    section.table(
        caption
            + (groups.size() == 2
                ? " A positive t means a higher mean in " + names.get(0) + "."
                : "")
            + " The p-values are not corrected.",
        table.build());
    section.method(
        "People were compared by "
            + result.by()
            + " with Welch's "
            + (groups.size() == 2 ? "t-test" : "analysis of variance")
            + " for numbers and Fisher's exact test for categories; beyond 2 x 2, its p came from random tables with the same margins, or from chi-squared where the counts were large. "
            + (options.impute() == Impute.MEAN
                ? "Missing numbers were replaced by the mean of the whole participants table."
                : "People who lacked a value were left out of that variable's test."));
  }

  private static String finding(CohortResult result, List<String> names) {
    List<String> different = new ArrayList<>();
    List<String> alike = new ArrayList<>();
    List<String> untested = new ArrayList<>();
    result
        .variables()
        .forEach(
            (name, variable) -> {
              List<String> means =
                  variable.summaries().stream()
                      .map(summary -> Text.number(summary.mean()))
                      .toList();
              if (variable.finding() < ALPHA) {
                String figures =
                    means.isEmpty()
                        ? ""
                        : means.size() == 2
                            ? "mean " + String.join(" against ", means) + ", "
                            : "means " + Text.and(means) + ", ";
                different.add(name + " (" + figures + Text.pEquals(variable.finding()) + ")");
              } else {
                (Double.isNaN(variable.finding()) ? untested : alike).add(name);
              }
            });
    return Text.and(
            Indices.map(
                names.size(),
                k ->
                    names.get(k)
                        + " ("
                        + Text.count(result.groups().get(k).n(), "person", "people")
                        + ")"))
        + " were compared, without correction for the number of variables."
        + sentence("They differ in", different)
        + sentence("No significant difference was found in", alike)
        + sentence("No test was possible for", untested);
  }

  private static String sentence(String opening, List<String> variables) {
    return variables.isEmpty()
        ? ""
        : " "
            + opening
            + " "
            + (variables.size() > MOST_NAMED ? Names.list(variables) : Text.and(variables))
            + ".";
  }

  private static void addRows(Table.Builder table, String name, Variable variable, int groups) {
    List<String> cells = new ArrayList<>(List.of(name));
    cells.addAll(
        Indices.map(
            groups,
            k -> variable.summaries().isEmpty() ? "" : describe(variable.summaries().get(k))));
    if (groups > 1) {
      cells.addAll(List.of(test(variable, groups), Text.p(variable.finding())));
    }
    cells.add(variable.missing() + (Double.isNaN(variable.imputed()) ? "" : " (imputed)"));
    table.row(cells.toArray());
    for (CohortResult.Category category : variable.categories()) {
      List<String> shares = new ArrayList<>(List.of("\u2003" + category.name()));
      shares.addAll(
          Indices.map(
              groups,
              k ->
                  share(
                      category.counts().get(k),
                      variable.categories().stream()
                          .mapToInt(each -> each.counts().get(k))
                          .sum())));
      shares.addAll(Collections.nCopies(cells.size() - shares.size(), ""));
      table.row(shares.toArray());
    }
  }

  private static String test(Variable variable, int groups) {
    if (Double.isNaN(variable.finding())) {
      return "not tested";
    }
    return variable.test().equals(CohortResult.CHI_SQUARED)
        ? "Fisher's"
        : Text.format(
            "%s(%s%.1f) = %.2f",
            variable.test(),
            groups > 2 ? (groups - 1) + ", " : "",
            variable.dfWelch(),
            variable.statisticWelch());
  }

  private static String share(int count, int of) {
    return of == 0 ? "0" : Text.format("%d (%.0f%%)", count, 100.0 * count / of);
  }

  private static String describe(Summary s) {
    if (s.n() == 0) {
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

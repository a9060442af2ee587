package org.megmark.analysis.cohort;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Result;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/**
 * The result of a {@code cohort} analysis.
 *
 * @param by the column that splits the people; differences are its case value less its control
 *     value
 */
@Internal
public record CohortResult(
    String by,
    String caseName,
    String controlName,
    int nCase,
    int nControl,
    Map<String, Variable> variables,
    List<Caution> cautions)
    implements Result {
  /** The {@code test} of numbers. */
  public static final String T = "t";

  /** The {@code test} of categories. */
  public static final String CHI_SQUARED = "chi-squared";

  /**
   * One column's comparison. The statistic and p are NaN where a caution says why there is no test.
   *
   * @param missing how many lack a value, imputed or not
   * @param pExact Fisher's p, for 2 x 2 tables
   * @param cohensD the difference of the means over their pooled standard deviation
   * @param imputed the value put in for the missing ones
   * @param cases null for categories, as is {@code controls}
   * @param categories empty for numbers
   */
  public record Variable(
      String test,
      double statistic,
      double df,
      double p,
      int missing,
      double pExact,
      double cohensD,
      double imputed,
      @Nullable Summary cases,
      @Nullable Summary controls,
      List<Category> categories) {}

  /** One group's numbers. */
  public record Summary(int n, double mean, double sd, double min, double max) {}

  /** How many of each group have a value. */
  public record Category(String name, int cases, int controls) {}

  @Override
  public Map<String, Table> tables() {
    Rows<Variable> tests =
        Rows.named("variable", variables)
            .with("test", Variable::test)
            .with("statistic", Variable::statistic)
            .with("df", Variable::df)
            .with("p", Variable::p)
            .with("p_exact", Variable::pExact)
            .with("cohens_d", Variable::cohensD)
            .with("missing", Variable::missing)
            .with("imputed", Variable::imputed);
    Table.Builder groups =
        Table.builder("variable", "category", "group", "n", "mean", "sd", "min", "max");
    variables.forEach(
        (name, v) -> {
          addSummary(groups, name, caseName, v.cases);
          addSummary(groups, name, controlName, v.controls);
          for (Category category : v.categories) {
            groups.row(name, category.name, caseName, category.cases, null, null, null, null);
            groups.row(name, category.name, controlName, category.controls, null, null, null, null);
          }
        });
    return new TreeMap<>(Map.of("tests", tests.build(), "groups", groups.build()));
  }

  private static void addSummary(
      Table.Builder table, String variable, String group, @Nullable Summary s) {
    if (s != null) {
      table.row(variable, null, group, s.n, s.mean, s.sd, s.min, s.max);
    }
  }
}

package org.megmark.analysis.cohort;

import com.fasterxml.jackson.annotation.JsonProperty;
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
 * The result of a {@code cohort} analysis. The keys of cases and controls are null, or 0, unless
 * there are two groups.
 *
 * @param by the column that splits the people, or empty; differences are its case value less its
 *     control value
 * @param groups cases before controls; of more than two, the reference first
 */
@Internal
public record CohortResult(
    String by,
    @Nullable String caseName,
    @Nullable String controlName,
    int nCase,
    int nControl,
    List<Group> groups,
    Map<String, Variable> variables,
    List<Caution> cautions)
    implements Result {

  /** The {@code test} of numbers in two groups. */
  public static final String T = "t";

  /** The {@code test} of numbers in more groups. */
  public static final String F = "F";

  /** The {@code test} of categories. */
  public static final String CHI_SQUARED = "chi-squared";

  /** One column of the table. */
  public record Group(String name, int n) {}

  /**
   * One column's comparison. A figure is NaN where it does not apply, or a caution says why there
   * is no test.
   *
   * @param df of t or chi-squared, or the denominator's of F
   * @param statisticWelch t or F without the assumption of equal variances, as are {@code dfWelch}
   *     and {@code pWelch}
   * @param pFisher Fisher's p for a table of any size
   * @param missing how many lack a value, imputed or not
   * @param pExact Fisher's p, for 2 x 2 tables
   * @param cohensD the difference of the means over their pooled standard deviation
   * @param imputed the value put in for the missing ones
   * @param summaries one for each group; empty for categories
   * @param categories empty for numbers
   */
  public record Variable(
      String test,
      double statistic,
      double df,
      double p,
      double statisticWelch,
      double dfWelch,
      double pWelch,
      double pFisher,
      int missing,
      double pExact,
      double cohensD,
      double imputed,
      List<Summary> summaries,
      List<Category> categories) {

    @JsonProperty
    public @Nullable Summary cases() {
      return summaries.size() == 2 ? summaries.get(0) : null;
    }

    @JsonProperty
    public @Nullable Summary controls() {
      return summaries.size() == 2 ? summaries.get(1) : null;
    }

    /** The p that findings rest on: Welch's for numbers and Fisher's for categories. */
    public double finding() {
      return test.equals(CHI_SQUARED) ? pFisher : pWelch;
    }
  }

  /** One group's numbers. */
  public record Summary(int n, double mean, double sd, double min, double max) {}

  /** How many of each group have a value. */
  public record Category(String name, List<Integer> counts) {
    @JsonProperty
    public @Nullable Integer cases() {
      return counts.size() == 2 ? counts.get(0) : null;
    }

    @JsonProperty
    public @Nullable Integer controls() {
      return counts.size() == 2 ? counts.get(1) : null;
    }
  }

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
            .with("imputed", Variable::imputed)
            .with("statistic_welch", Variable::statisticWelch)
            .with("df_welch", Variable::dfWelch)
            .with("p_welch", Variable::pWelch)
            .with("p_fisher", Variable::pFisher);
    Table.Builder rows =
        Table.builder("variable", "category", "group", "n", "mean", "sd", "min", "max");
    variables.forEach(
        (name, v) -> {
          for (int k = 0; k < v.summaries.size(); k++) {
            Summary s = v.summaries.get(k);
            rows.row(name, null, groups.get(k).name, s.n, s.mean, s.sd, s.min, s.max);
          }
          for (Category category : v.categories) {
            for (int k = 0; k < groups.size(); k++) {
              rows.row(
                  name,
                  category.name,
                  groups.get(k).name,
                  category.counts.get(k),
                  null,
                  null,
                  null,
                  null);
            }
          }
        });
    return new TreeMap<>(Map.of("tests", tests.build(), "groups", rows.build()));
  }
}

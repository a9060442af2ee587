package org.megmark.analysis;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.stats.Nuisance;
import org.megmark.table.Column;

/**
 * Columns of the participants table as a design matrix without its intercept. A column of numbers
 * enters as it is, and one of text, or the site, as an indicator for each category but the first.
 *
 * @param names of the matrix's columns, such as "age" and "site=CTB"
 * @param values [person][covariate]
 */
@Internal
public record Covariates(List<String> names, double[][] values) {
  /** Who lacks a value in any of the columns that the setting {@code key} names, by number. */
  public static boolean[] missing(People people, String key, List<String> columns) {
    boolean[] missing = new boolean[people.size()];
    for (String name : columns) {
      Column column = Levels.unmixed(people, key, name);
      for (int person = 0; person < missing.length; person++) {
        missing[person] |= column.isMissing(person);
      }
    }
    return missing;
  }

  /** The cohort without the people who are {@link #missing}; a notice names them. */
  public static Cohort complete(
      Cohort cohort, String key, List<String> columns, List<String> notices) {
    People people = cohort.people();
    for (String name : columns) {
      boolean[] lacks = missing(people, key, List.of(name));
      List<String> ids = people.idsWhere(i -> lacks[i]);
      if (!ids.isEmpty()) {
        notices.add(
            Text.format(
                "Left out of this analysis for lack of %s: %s (%s).",
                name, Text.count(ids.size(), "person", "people"), String.join(", ", ids)));
      }
    }
    boolean[] missing = missing(people, key, columns);
    return cohort.where(person -> !missing[person]);
  }

  /**
   * The matrix for people who are all {@link #complete}; a constant or collinear column is refused.
   */
  public static Covariates of(People people, String key, List<String> columns) {
    List<String> names = new ArrayList<>();
    List<double[]> variables = new ArrayList<>();
    Nuisance span = Nuisance.intercept(people.size());
    for (String name : columns) {
      Column column = Levels.unmixed(people, key, name);
      Levels levels = Levels.of(column);
      require(Arrays.stream(levels.codes()).allMatch(code -> code >= 0), "someone lacks %s", name);
      if (levels.names().size() < 2) {
        throw new SettingException(
            key,
            Text.format(
                "column \"%s\" of %s does not vary among the %d people analysed",
                name, people.source(), people.size()),
            "remove it from " + key);
      }
      for (Map.Entry<String, double[]> term :
          terms(column, levels, Levels.holdsQuantities(people, key, name)).entrySet()) {
        if (span.explains(term.getValue())) {
          throw new SettingException(
              key,
              Text.format(
                  "column \"%s\" of %s is collinear with %s",
                  name, people.source(), Names.list(names)),
              "remove one of them from " + key);
        }
        span = span.with(term.getValue());
        names.add(term.getKey());
        variables.add(term.getValue());
      }
    }
    double[][] values = new double[people.size()][];
    Arrays.setAll(values, person -> variables.stream().mapToDouble(v -> v[person]).toArray());
    return new Covariates(List.copyOf(names), values);
  }

  /**
   * Refuses covariates that leave nothing of the tested term, or no degree of freedom to test it.
   *
   * @param what the term in a message, such as "the group"
   */
  public void requireApart(String key, double[] term, String what) {
    if (values.length < names.size() + 3) {
      throw new SettingException(
          key,
          Text.format(
              "%d people are too few to test %s beside %d covariates",
              values.length, what, names.size()),
          "name fewer columns in " + key + ", or add people");
    }
    if (Nuisance.of(values).explains(term)) {
      throw new SettingException(
          key,
          names.isEmpty()
              ? what + " does not vary among the people analysed"
              : what + " follows wholly from " + Names.list(names) + ", so nothing is left to test",
          names.isEmpty() ? "check the participants table" : "remove that column from " + key);
    }
  }

  private static Map<String, double[]> terms(Column column, Levels levels, boolean quantities) {
    Map<String, double[]> terms = new LinkedHashMap<>();
    if (quantities) {
      terms.put(column.name(), column.numbers());
      return terms;
    }
    for (int level = 1; level < levels.names().size(); level++) {
      int own = level;
      terms.put(
          column.name() + "=" + levels.names().get(level),
          Arrays.stream(levels.codes()).mapToDouble(code -> code == own ? 1 : 0).toArray());
    }
    return terms;
  }
}

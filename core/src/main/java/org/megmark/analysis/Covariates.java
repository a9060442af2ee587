package org.megmark.analysis;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.stats.Classes;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Term;
import org.megmark.table.Column;

/**
 * Columns of the participants table as the terms of a {@link DesignMatrix}. A column of numbers
 * enters as it is, and one of text, or the site, as a factor.
 */
@Internal
public final class Covariates {
  private Covariates() {}

  /** Who lacks a value in any of the columns that the setting {@code key} names, by number. */
  public static boolean[] missing(People people, String key, List<String> columns) {
    List<Column> all = columns.stream().map(name -> Levels.unmixed(people, key, name)).toList();
    return Indices.flags(people.size(), i -> all.stream().anyMatch(column -> column.isMissing(i)));
  }

  /** The cohort without the people who are {@link #missing}; a caution names them. */
  public static Cohort completeCases(
      Cohort cohort, String key, List<String> columns, List<Caution> cautions) {
    People people = cohort.people();
    for (String name : columns) {
      people.tell(
          cautions,
          Caution.check("left-out", "Left out of this analysis for lack of " + name)
              .aboutColumn(name),
          Levels.unmixed(people, key, name)::isMissing);
    }
    boolean[] missing = missing(people, key, columns);
    return cohort.where(person -> !missing[person]);
  }

  /**
   * The matrix for people who are all {@link #completeCases}; a constant or collinear column is
   * refused.
   */
  public static DesignMatrix of(People people, String key, List<String> columns) {
    DesignMatrix design = DesignMatrix.intercept(people.size());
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
      Term term =
          Levels.holdsQuantities(people, key, name)
              ? Term.number(column.name(), column.numbers())
              : Term.factor(column.name(), levels.names(), levels.codes());
      DesignMatrix wider = design.with(List.of(term));
      if (!wider.aliased().isEmpty()) {
        throw new SettingException(
            key,
            Text.format(
                "column \"%s\" of %s is collinear with %s",
                name, people.source(), Names.list(design.labels())),
            "remove one of them from " + key);
      }
      design = wider;
    }
    return design;
  }

  /** Refuses covariates that leave nothing of the groups, or no degree of freedom to test them. */
  public static void requireApart(DesignMatrix covariates, String key, Classes groups) {
    List<String> names = covariates.labels();
    if (covariates.degreesOfFreedom() < 2) {
      throw new SettingException(
          key,
          Text.format(
              "%d people are too few to test the group beside %d covariates",
              covariates.rows(), names.size()),
          "name fewer columns in " + key + ", or add people");
    }
    if (covariates.explains(groups.indicator())) {
      throw new SettingException(
          key,
          names.isEmpty()
              ? "the group does not vary among the people analysed"
              : "the group follows wholly from "
                  + Names.list(names)
                  + ", so nothing is left to test",
          names.isEmpty() ? "check the participants table" : "remove that column from " + key);
    }
  }
}

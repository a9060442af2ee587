package org.megmark.analysis.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.Impute;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.TwoGroups;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Seed;
import org.megmark.stats.Classes;
import org.megmark.table.Column;

/** The {@code cohort} method: the table of who is in the two groups. */
@Internal
public final class CohortAnalysis implements Analysis<CohortOptions, CohortResult> {
  private static final int MOST_CATEGORIES = 10;

  @Override
  public void check(CohortOptions options, StudyOutline design) {
    options.cleaning().forEach(name -> CleaningMetrics.check(design, name));
    compare(options, design.people(), List.of());
  }

  @Override
  public CohortResult run(CohortOptions options, Cohort cohort, Seed seed) {
    return compare(
        options, cohort.people(), options.cleaning().stream().map(cohort::features).toList());
  }

  private static CohortResult compare(
      CohortOptions options, People everyone, List<FeatureSet> cleaned) {
    List<Caution> cautions = new ArrayList<>();
    People people = split(options.by(), everyone, cautions);
    Classes groups = people.classes();
    TwoGroups.requireTwoEach(groups, people.source());
    List<String> coded =
        options.categorical().stream()
            .map(name -> people.column("categorical", name).name())
            .toList();
    VariableTests comparison = new VariableTests(people, cautions);
    Map<String, CohortResult.Variable> variables = new LinkedHashMap<>();
    for (String name : options.variables().isEmpty() ? describable(people) : options.variables()) {
      Column column = people.column("variables", name);

      if (coded.contains(column.name()) || !Impute.hasMean(people, "variables", name)) {
        variables.put(name, comparison.categories(column));
      } else {
        double fill =
            options.impute() == Impute.MEAN ? Impute.mean(people.wholeTable(), column) : Double.NaN;
        variables.put(name, comparison.numbers(column, fill));
      }
    }
    for (FeatureSet set : cleaned) {
      CleaningMetrics.of(set, people)
          .forEach(column -> variables.put(column.name(), comparison.numbers(column, Double.NaN)));
    }
    return new CohortResult(
        groups.column(),
        groups.name(true),
        groups.name(false),
        groups.cases(),
        groups.controls(),
        Collections.unmodifiableMap(variables),
        List.copyOf(cautions));
  }

  /** The people in the two groups that {@code by} makes. */
  private static People split(@Nullable String by, People people, List<Caution> cautions) {
    if (by == null) {
      return people;
    }
    String name = people.column("by", by).name();
    if (people.outcome() instanceof Classes own
        && name.equals(people.column("by", own.column()).name())) {
      return people;
    }
    Levels all = Levels.of(people.column("by", name));
    if (all.names().size() != 2) {
      throw new SettingException(
          "by",
          Text.format(
              "column \"%s\" of %s has %s among the people of this study (%s)",
              name,
              people.source(),
              Text.count(all.names().size(), "value", "values"),
              Names.list(all.names())),
          "name a column with exactly two");
    }

    people.tell(
        cautions,
        Caution.check("left-out", "Left out of this table for lack of " + name).aboutColumn(name),
        i -> all.codes()[i] < 0);
    // The first value is that of the cases, which Classes has second.
    int[] codes = Arrays.stream(all.codes()).map(code -> code == 0 ? 1 : 0).toArray();
    return people
        .withOutcome(new Classes(name, List.of(all.names().get(1), all.names().get(0)), codes))
        .where(i -> all.codes()[i] >= 0);
  }

  private static List<String> describable(People people) {
    Column split = people.column("by", people.classes().column());
    return people.table().columns().stream()
        .filter(
            column ->
                !column.name().equals(split.name())
                    && !column.name().equalsIgnoreCase("participant_id"))
        .filter(
            column -> {
              int values = Levels.of(column).names().size();
              return values > 1
                  && (column.hasStrays()
                      || column.isNumeric()
                      || (values <= MOST_CATEGORIES && values < people.size()));
            })
        .map(Column::name)
        .toList();
  }
}

package org.megmark.analysis.cohort;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Impute;
import org.megmark.analysis.Input;
import org.megmark.analysis.InputName;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.TwoGroups;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.table.Column;

/** The {@code cohort} method: the table of who is in each group. */
@Internal
public final class CohortAnalysis implements Analysis<CohortOptions, CohortResult> {
  private static final int MOST_CATEGORIES = 10;

  @Override
  public boolean comparesPair(CohortOptions options) {
    return false;
  }

  @Override
  public void check(CohortOptions options, StudyOutline design) {
    options.cleaning().forEach(name -> CleaningMetrics.check(design, name));
    People people = split(options.by(), design.people(), new ArrayList<>());
    options.categorical().forEach(name -> people.column("categorical", name));
    for (String name : variables(options, people)) {
      if (isFeature(design, name)) {
        InputName.parse(design, "variables", name);
      } else if (options.categorical().stream().noneMatch(name::equalsIgnoreCase)) {
        Impute.hasMean(people, "variables", name);
      }
    }
  }

  @Override
  public CohortResult run(CohortOptions options, Cohort everyone, Seed seed) {
    List<Caution> cautions = new ArrayList<>();
    People people = split(options.by(), everyone.people(), cautions);
    Cohort cohort = new Cohort(people, everyone.features());
    StudyOutline design = cohort.design();
    Classes groups =
        Objects.requireNonNullElse(
            people.groups(), new Classes("", List.of("everyone"), new int[people.size()]));
    boolean pair = groups.names().size() == 2;
    List<Integer> order = pair ? List.of(1, 0) : Indices.map(groups.names().size(), code -> code);
    List<String> coded =
        options.categorical().stream()
            .map(name -> people.column("categorical", name).name())
            .toList();
    VariableTests comparison =
        new VariableTests(order.stream().map(groups::rowsOf).toList(), cautions);
    Map<String, CohortResult.Variable> variables = new LinkedHashMap<>();
    for (String name : variables(options, people)) {
      if (isFeature(design, name)) {
        variables.put(name, comparison.numbers(feature(cohort, name, cautions), Double.NaN));
        continue;
      }
      Column column = people.column("variables", name);
      if (coded.contains(column.name()) || !Impute.hasMean(people, "variables", name)) {
        variables.put(name, comparison.categories(column));
      } else {
        double fill =
            options.impute() == Impute.MEAN ? Impute.mean(people.wholeTable(), column) : Double.NaN;
        variables.put(name, comparison.numbers(column, fill));
      }
    }
    for (String set : options.cleaning()) {
      CleaningMetrics.of(cohort.features(set), people)
          .forEach(column -> variables.put(column.name(), comparison.numbers(column, Double.NaN)));
    }
    return new CohortResult(
        groups.column(),
        pair ? groups.name(true) : null,
        pair ? groups.name(false) : null,
        pair ? groups.cases() : 0,
        pair ? groups.controls() : 0,
        order.stream()
            .map(code -> new CohortResult.Group(groups.names().get(code), groups.count(code)))
            .toList(),
        Collections.unmodifiableMap(variables),
        List.copyOf(cautions));
  }

  private static boolean isFeature(StudyOutline design, String name) {
    return design.people().table().find(name).isEmpty()
        && design.features().keySet().stream().anyMatch(set -> name.startsWith(set + "."));
  }

  private static Column feature(Cohort cohort, String name, List<Caution> cautions) {
    Input input = Inputs.resolve(cohort, "variables", name, new Inputs.Style(true, 1));
    List<double[]> values = Parallel.map(cohort.people().size(), row -> input.values(cohort, row));
    if (values.stream().anyMatch(own -> own.length > 1)) {
      throw new SettingException(
          "variables",
          "\"" + name + "\" has several values for each person",
          "name one of them, or test all with method = \"glm\"");
    }
    if (input.log()) {
      cautions.add(
          Caution.note("log-scale", name + " is described and tested as its base-10 logarithm.")
              .inFeatures(input.set()));
    }
    return Column.of(name, Vectors.of(values, own -> own.length == 0 ? Double.NaN : own[0]));
  }

  /** The people in the groups that {@code by} makes, of whom each must have two. */
  private static People split(@Nullable String by, People people, List<Caution> cautions) {
    boolean own =
        by == null
            || (people.outcome() instanceof Classes groups
                && people.column("by", by).equals(people.column("by", groups.column())));
    People split = by == null || own ? people : byColumn(people.column("by", by), people, cautions);
    if (split.outcome() instanceof Classes groups) {
      TwoGroups.requireTwoEach(groups, people.source());
    }
    return split;
  }

  private static People byColumn(Column column, People people, List<Caution> cautions) {
    String name = column.name();
    Levels all = Levels.of(column);
    int count = all.names().size();
    if (count < 2 || count > MOST_CATEGORIES) {
      throw new SettingException(
          "by",
          Text.format(
              "column \"%s\" of %s has %s among the people of this study (%s)",
              name, people.source(), Text.count(count, "value", "values"), Names.list(all.names())),
          "name a column with two to ten");
    }
    people.tell(
        cautions,
        Caution.check("left-out", "Left out of this table for lack of " + name).aboutColumn(name),
        i -> all.codes()[i] < 0);
    // Of two values the first is that of the cases, which Classes has second.
    Classes classes =
        count > 2
            ? new Classes(name, all.names(), all.codes())
            : Classes.of(
                name,
                all.names().get(0),
                all.names().get(1),
                Indices.flags(people.size(), i -> all.codes()[i] == 0));
    return people.withOutcome(classes).where(i -> all.codes()[i] >= 0);
  }

  private static List<String> variables(CohortOptions options, People people) {
    if (!options.variables().isEmpty()) {
      return options.variables();
    }
    return people.traits().stream()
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

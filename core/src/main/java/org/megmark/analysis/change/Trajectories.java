package org.megmark.analysis.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.glm.Formula;
import org.megmark.analysis.glm.GlmResult;
import org.megmark.analysis.glm.InputTests;
import org.megmark.analysis.glm.Measures;
import org.megmark.analysis.glm.Variable;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Observations;
import org.megmark.table.Spelling;

/** Change over visits: value ~ time * effect + adjust + (1 + time | person), for each value. */
final class Trajectories {
  static final String TIME = "time";

  /** A covariate whose change within people correlates so with time takes over the slope. */
  private static final double MOVES_WITH_TIME = 0.9;

  private Trajectories() {}

  static void check(ChangeOptions options, StudyOutline design) {
    Measures.check(design, "inputs", options.inputs());
    formula(options, design).requireApart(design, "inputs", options.inputs());
    if (!design.people().hasVisits()) {
      throw new SettingException(
          "inputs",
          "nobody has a second visit with a time, so there is no change to follow",
          "set person and time under [data], or use first and second for two states");
    }
  }

  static GlmResult run(ChangeOptions options, Cohort everyone) {
    List<Caution> cautions = new ArrayList<>();
    People people = everyone.people();
    Formula formula = formula(options, everyone.design());
    Map<String, Variable> read =
        Grouping.values(
            formula.read(everyone, Variable.number(TIME, people.times())),
            variable ->
                variable.name().equals(TIME)
                    ? variable
                    : byPerson(variable, formula, people, cautions));
    int[] complete = Formula.complete(people, read, cautions);
    Cohort cohort = new Cohort(people.pick(complete), everyone.features());
    Map<String, Variable> variables = Grouping.values(read, variable -> variable.pick(complete));
    Map<String, InputTests> inputs = new LinkedHashMap<>();
    for (String name : options.inputs()) {
      Measures measures = Measures.read(cohort, "inputs", name, options.range());
      int[] rows = measures.present(cohort.people(), cautions);
      GrowthTests tests =
          new GrowthTests(
              formula, options.variance(), variables, rows, cohort.people().pick(rows), name);
      inputs.put(name, tests.run(measures.pick(rows), cautions));
    }
    variables
        .values()
        .forEach(variable -> movesWithTime(variable, cohort.people()).ifPresent(cautions::add));
    return GlmResult.of(formula, inputs, cautions);
  }

  private static Formula formula(ChangeOptions options, StudyOutline design) {
    Map<String, String> spellings = new HashMap<>(Map.of(TIME, TIME));
    Optional.ofNullable(design.people().roles().time())
        .ifPresent(column -> spellings.put(Spelling.fold(column), TIME));
    Formula given =
        Formula.parse(
            design,
            options.effectIn(design.people()),
            options.adjust(),
            options.categories(),
            spellings);
    List<String> effect = new ArrayList<>(given.effect());
    effect.remove(TIME);
    SettingException.check(
        effect.size() <= 1,
        "effect",
        options.effect(),
        "one variable, whose effect on the slope is tested");
    effect.add(TIME);
    return given.testing(effect);
  }

  /**
   * The effect keeps its value of the first visit. So does a covariate that nobody has twice, as
   * when sex is entered only once.
   */
  private static Variable byPerson(
      Variable variable, Formula formula, People people, List<Caution> cautions) {
    Observations visits = people.observations();
    double[] values = variable.values();
    double[] times = people.times();
    List<int[]> known =
        Indices.map(
            visits.people(),
            person ->
                Indices.select(
                    visits.rowsOf(person), k -> !Double.isNaN(values[visits.rowsOf(person)[k]])));
    if (!formula.effect().contains(variable.name())
        && known.stream().anyMatch(rows -> rows.length > 1)) {
      return variable;
    }
    double[] first =
        Vectors.of(
            known,
            rows ->
                rows.length == 0
                    ? Double.NaN
                    : values[rows[Indices.best(rows.length, k -> -times[rows[k]])]]);
    double[] carried = Vectors.of(values.length, row -> first[visits.personOf(row)]);
    if (!Arrays.equals(carried, values)) {
      cautions.add(
          Caution.note(
                  "first-value",
                  "Each person's earliest value of "
                      + variable.name()
                      + " stands for all their visits.")
              .aboutColumn(variable.name()));
    }
    return variable.with(carried);
  }

  private static Optional<Caution> movesWithTime(Variable variable, People people) {
    Observations visits = people.observations();
    double r =
        Vectors.correlation(within(variable.values(), visits), within(people.times(), visits));
    return variable.name().equals(TIME) || variable.isCategory() || !(Math.abs(r) > MOVES_WITH_TIME)
        ? Optional.empty()
        : Optional.of(
            Caution.check(
                    "moves-with-time",
                    Text.format(
                        "Within people %s moves with time (r = %.2f), so each slope is only the change beyond what %s explains.",
                        variable.name(), r, variable.name()))
                .withRemedy(
                    "For the whole rate of change, adjust for a column that holds its value at the first visit.")
                .aboutColumn(variable.name()));
  }

  /** Each value less that of its person's first row. */
  static double[] within(double[] values, Observations visits) {
    return Vectors.of(
        values.length, row -> values[row] - values[visits.rowsOf(visits.personOf(row))[0]]);
  }
}

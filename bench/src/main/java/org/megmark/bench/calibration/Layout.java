package org.megmark.bench.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.bench.SyntheticSet;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;
import org.megmark.stats.Classes;
import org.megmark.table.Column;
import org.megmark.table.Table;

/**
 * Who is in a simulated cohort, and what disturbs their values. The cases come first.
 *
 * @param caseSd the cases' standard deviation, the controls' being 1
 * @param confounded whether two thirds of the cases and a third of the controls are at a second
 *     site, which shifts every value and doubles its spread, and the cases are older, which shifts
 *     it too
 * @param seed draws the sites and ages
 */
record Layout(String name, int cases, int controls, double caseSd, boolean confounded, Seed seed) {
  static final Layout BALANCED = new Layout("20 v 20", 20, 20, 1, false, new Seed(0));
  static final Layout UNEQUAL = new Layout("15 v 45, SD 2 v 1", 15, 45, 2, false, new Seed(0));
  static final Layout SITES = new Layout("24 v 24, sites, age", 24, 24, 1, true, new Seed(0));
  static final int PERMUTATIONS = 199;

  /** Draws and analyses one cohort of a layout. */
  interface Trial {
    void run(Layout layout, Seed seed, Tally tally);
  }

  /** One scenario for each layout. */
  static List<Calibration.Scenario> each(Trial trial) {
    return Stream.of(BALANCED, UNEQUAL, SITES)
        .map(layout -> layout.scenario(layout.name, trial))
        .toList();
  }

  /** For predictors: balanced groups with an effect of 0, and each layout with one of 1. */
  static List<Calibration.Scenario> planted(DoubleFunction<Trial> ofEffect) {
    return Stream.concat(
            Stream.of(BALANCED.scenario("Noise", ofEffect.apply(0))),
            each(ofEffect.apply(1)).stream())
        .toList();
  }

  /** This layout with fresh people in each cohort. */
  Calibration.Scenario scenario(String title, Trial trial) {
    return new Calibration.Scenario(
        title, (own, tally) -> trial.run(withPeople(own.child("people")), own, tally));
  }

  Layout withPeople(Seed people) {
    return new Layout(name, cases, controls, caseSd, confounded, people);
  }

  /** A set from a table, [person][column]. */
  static FeatureSet table(String name, double[][] rows) {
    return new SyntheticSet(
        new FeatureOutline(name, "table", Space.SENSOR, List.of()),
        rows[0].length,
        new double[0],
        Optional.empty(),
        (person, array) -> NdArray.wrap(rows[person]));
  }

  int size() {
    return cases + controls;
  }

  boolean isCase(int person) {
    return person < cases;
  }

  /** The columns that an analysis must adjust for. */
  List<String> adjust() {
    return confounded ? List.of("site", "age") : List.of();
  }

  /** With the columns site and age where those matter, and these. */
  People people(Column... more) {
    List<String> ids = SyntheticSet.numbers(size());
    List<Column> columns = new ArrayList<>(List.of(more));
    columns.add(0, Column.of("participant_id", ids));
    if (confounded) {
      columns.add(Column.of("site", Indices.map(size(), i -> isAway(i) ? "b" : "a")));
      columns.add(Column.of("age", Vectors.of(size(), this::age)));
    }
    return new People(
        ids,
        new Table(columns),
        "bench",
        Classes.of("group", "case", "control", Indices.flags(size(), this::isCase)),
        confounded ? "site" : null);
  }

  /** What site and age add to each of a person's values. */
  double shift(int person) {
    return confounded ? (isAway(person) ? 1 : 0) + (age(person) - 70) / 20 : 0;
  }

  double sd(int person) {
    return (isCase(person) ? caseSd : 1) * (confounded && isAway(person) ? 2 : 1);
  }

  /**
   * Normal values, [person][column], with each person's spread and shift.
   *
   * @param correlation of neighbouring columns
   * @param effect what the cases have more in every column
   */
  double[][] values(Draws draws, int columns, double correlation, double effect) {
    return Dense.rows(
        size(),
        i -> {
          double[] z = draws.normals(columns);
          for (int j = 1; j < columns; j++) {
            z[j] = correlation * z[j - 1] + Math.sqrt(1 - correlation * correlation) * z[j];
          }
          double mean = shift(i) + (isCase(i) ? effect : 0);
          double sd = sd(i);
          return Vectors.of(columns, j -> mean + sd * z[j]);
        });
  }

  /** One such column. */
  Column column(String label, Draws draws, double effect) {
    return Column.of(label, Dense.transpose(values(draws, 1, 0, effect))[0]);
  }

  private boolean isAway(int person) {
    // Each site has at least two of each group.
    int place = isCase(person) ? person : person - cases;
    return place < 4 ? place < 2 : (seed.child(person).draws().below(3) == 0) != isCase(person);
  }

  private double age(int person) {
    return seed.child(-1 - person).draws().uniform(60, 80) + (isCase(person) ? 4 : 0);
  }
}

package org.megmark.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.People;
import org.megmark.analysis.Visits;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.Space;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;
import org.megmark.table.Column;
import org.megmark.table.Table;

/** People in groups "0", "1" and so on, seen about yearly, of whom some leave early. */
public record SyntheticVisits(People people) {
  /** Everyone has a first visit, and comes to each of the next with a chance of 0.85. */
  public static SyntheticVisits draw(int[] sizes, int mostVisits, Draws draws) {
    Map<String, Visits.Entry> entries = new LinkedHashMap<>();
    IntStream.Builder groups = IntStream.builder();
    for (int group = 0; group < sizes.length; group++) {
      for (int member = 0; member < sizes[group]; member++) {
        String person = "p" + group + "-" + member;
        for (int visit = 0; visit < mostVisits && (visit == 0 || draws.uniform() < 0.85); visit++) {
          double time = visit == 0 ? 0 : visit + draws.uniform(-0.2, 0.2);
          entries.put(
              Integer.toString(entries.size()),
              new Visits.Entry(person, person, visit, time, "", ""));
          groups.add(group);
        }
      }
    }
    List<String> ids = List.copyOf(entries.keySet());
    Classes classes =
        new Classes("group", SyntheticSet.numbers(sizes.length), groups.build().toArray());
    Table table =
        Table.of(
            Column.of("participant_id", ids),
            Column.of("group", Indices.map(ids.size(), classes::nameOf)));
    People.Roles roles =
        new People.Roles(null, null, null, null, new Visits(entries, "year", true));
    return new SyntheticVisits(new People(ids, table, "bench", classes, roles, table));
  }

  /**
   * Independent values, [visit][value], with levels of SD 1, slopes of SD 0.3 and noise of SD 0.4.
   *
   * @param slopes each group's mean
   * @param spreads each group's multiple of those standard deviations
   */
  public double[][] values(int count, double[] slopes, double[] spreads, Draws draws) {
    Observations visits = people.observations();
    double[] times = people.times();
    double[][] own = Dense.rows(2 * visits.people(), k -> draws.normals(count));
    return Dense.of(
        times.length,
        count,
        (row, v) -> {
          int person = visits.personOf(row);
          int group = people.classes().codes()[row];
          double random =
              own[2 * person][v] + 0.3 * own[2 * person + 1][v] * times[row] + 0.4 * draws.normal();
          return slopes[group] * times[row] + spreads[group] * random;
        });
  }

  /** The cohort with these as its feature set "values". */
  public Cohort cohort(double[][] values) {
    FeatureOutline outline = new FeatureOutline("values", "table", Space.SENSOR, List.of());
    return new Cohort(
        people,
        Map.of(
            "values",
            new SyntheticSet(
                outline,
                values[0].length,
                new double[0],
                Optional.empty(),
                (row, array) -> NdArray.wrap(values[row]))));
  }
}

package org.megmark.analysis.slowing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.DesignMatrix;

/**
 * The patients of a {@code slowing} analysis, with their maps of the index and of band power.
 *
 * @param posi by case, one value for each location; NaN where it is not defined
 * @param power by case, [band][location]
 * @param subgroup 0 or 1; NaN without one
 */
record CaseMaps(
    People people,
    List<double[]> posi,
    List<double[][]> power,
    DesignMatrix covariates,
    double[] subgroup) {
  int size() {
    return people.size();
  }

  List<String> ids() {
    return people.ids();
  }

  CaseMaps where(IntPredicate test) {
    int[] kept = IntStream.range(0, size()).filter(test).toArray();
    return new CaseMaps(
        people.pick(kept),
        Indices.select(posi, test),
        Indices.select(power, test),
        covariates.pick(kept),
        Vectors.pick(subgroup, kept));
  }

  /** Those with a value in each of the columns. */
  CaseMaps having(List<String> columns) {
    boolean[] missing = Covariates.missing(people, "scores", columns);
    return where(i -> !missing[i]);
  }

  /** Those with a subgroup. */
  CaseMaps grouped() {
    return where(i -> !Double.isNaN(subgroup[i]));
  }

  /** Names the cases who lack something that one part of the analysis needs. */
  void tellAbsent(List<Caution> cautions, CaseMaps kept, String what) {
    String column = people.table().find(what).isPresent() ? what : "";
    people.tell(
        cautions,
        Caution.check("left-out", "Left out of the models that need " + what).aboutColumn(column),
        i -> !kept.ids().contains(ids().get(i)));
  }

  /** The covariates, a variable and the subgroup: the model to which their interaction is added. */
  DesignMatrix mainEffects(double[] variable) {
    return covariates.with("variable", variable).with("subgroup", subgroup);
  }

  /** The column of a variable's interaction with the subgroup. */
  double[] interaction(double[] variable) {
    return Vectors.of(size(), i -> variable[i] * subgroup[i]);
  }

  /** Whether each subgroup has at least so many. */
  boolean hasInEachSubgroup(int least) {
    return IntStream.of(0, 1)
        .allMatch(level -> Arrays.stream(subgroup).filter(own -> own == level).count() >= least);
  }

  double[] column(String name) {
    return people.column("scores", name).numbers();
  }

  double[] at(int location) {
    return posi.stream().mapToDouble(map -> map[location]).toArray();
  }

  double[] powerAt(int band, int location) {
    return power.stream().mapToDouble(own -> own[band][location]).toArray();
  }

  /** Each case's mean over the locations. */
  double[] means() {
    return posi.stream().mapToDouble(Vectors::finiteMean).toArray();
  }

  /** The maps with 0 where the index is not defined, which takes a location out of a test. */
  double[][] filled() {
    return filled(posi);
  }

  static double[][] filled(List<double[]> posi) {
    return Dense.rows(
        posi, map -> Arrays.stream(map).map(value -> Double.isNaN(value) ? 0 : value).toArray());
  }

  /** The mean of one or more maps at each location. */
  static double[] meanMap(List<double[]> maps) {
    double[] mean = new double[maps.get(0).length];
    maps.forEach(map -> Vectors.addTo(mean, 1.0 / maps.size(), map));
    return mean;
  }
}

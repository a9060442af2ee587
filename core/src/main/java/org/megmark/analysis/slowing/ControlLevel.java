package org.megmark.analysis.slowing;

import java.util.Arrays;
import org.megmark.analysis.People;
import org.megmark.base.Protocol;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.DesignMatrix;

/**
 * The index that a control would have at a case's covariates, from index ~ covariates + group at
 * each location. Age or a site has a pattern of its own on the cortex, which can pass for that of a
 * pathology unless this level is taken out. It is zero without covariates.
 *
 * @param covariates [person][term], less the controls' mean
 * @param slopes [term][location]
 * @param influence [person][term], by how much a residual of theirs moves each slope
 * @param residuals [person][location]
 */
record ControlLevel(
    People people,
    double[][] covariates,
    double[][] slopes,
    double[][] influence,
    double[][] residuals) {
  /** With no terms under the paper's protocol, or where the group follows from the covariates. */
  static ControlLevel of(
      SlowingOptions options, BandZScores zScores, People people, DesignMatrix covariates) {
    double[] isCase = people.classes().indicator();
    int terms = covariates.rank() - 1;
    if (options.protocol() == Protocol.PAPER || terms == 0 || !covariates.canTest(isCase)) {
      return new ControlLevel(
          people, new double[isCase.length][0], new double[0][], new double[0][], new double[0][]);
    }
    DesignMatrix design = covariates.with("group", isCase);
    double[][] maps = CaseMaps.filled(Parallel.map(isCase.length, zScores::posi));
    double[][] weights = Arrays.copyOfRange(design.weights(), 1, 1 + terms);
    double[] centre =
        CaseMaps.meanMap(
            Arrays.stream(people.classes().members(false)).mapToObj(covariates::row).toList());
    double[] left =
        Vectors.of(
            isCase.length, i -> 1 - design.basis().stream().mapToDouble(q -> q[i] * q[i]).sum());
    return new ControlLevel(
        people,
        Dense.rows(isCase.length, i -> Vectors.minus(covariates.row(i), centre)),
        Dense.multiply(weights, maps),
        Dense.of(isCase.length, terms, (i, k) -> left[i] > 1e-9 ? weights[k][i] / left[i] : 0),
        Dense.transpose(Dense.mapRows(Dense.transpose(maps), design::residuals)));
  }

  boolean adjusts() {
    return slopes.length > 0;
  }

  /** A case's map less the level. */
  double[] adjusted(String id, double[] map) {
    double[] own = covariates[people.ids().indexOf(id)];
    double[] rest = map.clone();
    for (int k = 0; k < slopes.length; k++) {
      Vectors.addTo(rest, -own[k], slopes[k]);
    }
    return rest;
  }

  /** The level had one person, by number, not been recorded; for a jackknife. */
  ControlLevel without(int person) {
    double[][] others = Dense.mapRows(slopes, double[]::clone);
    for (int k = 0; k < others.length; k++) {
      Vectors.addTo(others[k], -influence[person][k], residuals[person]);
    }
    double share = people.classes().isCase()[person] ? 0 : -1.0 / (people.classes().controls() - 1);
    double[] moved = Vectors.scale(covariates[person], share);
    return new ControlLevel(
        people,
        Dense.mapRows(covariates, row -> Vectors.minus(row, moved)),
        others,
        influence,
        residuals);
  }
}

package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.slowing.Posi;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;

/**
 * The normative model of one feature set, fitted to the controls: a regression on the covariates
 * for each cell.
 *
 * @param cells of the measure's decibels
 * @param posiWeights for each cell, its band's weight in the slope over its residual SD and the
 *     number of regions; empty without a POSI
 * @param posi of the relative powers summed with those weights, whose residual is the POSI
 */
@Internal
public record Norms(
    NormedMeasure measure, List<Norm> cells, double[] posiWeights, @Nullable Norm posi) {
  public Norms {
    cells = List.copyOf(cells);
    require(
        cells.size() == measure.cells() && posiWeights.length == (posi == null ? 0 : cells.size()),
        "the norms of %s do not fit its axes",
        measure.set());
  }

  /** From controls who all have the set, and their covariates as [person][term]. */
  public static Norms fit(FeatureSet set, List<String> ids, double[][] covariates) {
    NormedMeasure measure = NormedMeasure.of(set);
    return fit(measure, ids.size(), i -> set.read(ids.get(i), measure.array()), covariates);
  }

  static Norms fit(
      NormedMeasure measure, int controls, IntFunction<NdArray> arrays, double[][] covariates) {
    double[][] decibels = new double[controls][];
    double[][] shares = new double[controls][];
    Parallel.forEach(
        controls,
        i -> {
          NdArray array = arrays.apply(i);
          decibels[i] = measure.decibels(array);
          shares[i] = measure.hasPosi() ? measure.byRegion(array) : new double[0];
        });
    if (!measure.hasPosi()) {
      return new Norms(measure, byCell(decibels, covariates), new double[0], null);
    }
    double[] weights =
        posiWeights(
            measure,
            byCell(shares, covariates).stream()
                .mapToDouble(norm -> norm.expect(covariates[0]).sd())
                .toArray());
    return new Norms(
        measure,
        byCell(decibels, covariates),
        weights,
        Norm.fit(
            Arrays.stream(shares).mapToDouble(own -> sum(weights, own)).toArray(), covariates));
  }

  /** One person against the norms. */
  public NormProfile compare(NdArray array, double[] covariates) {
    double[] values = measure.decibels(array);
    return NormProfile.of(
        measure,
        Indices.map(values.length, cell -> cells.get(cell).compare(values[cell], covariates)),
        posi == null
            ? null
            : residual(posi.compare(sum(posiWeights, measure.byRegion(array)), covariates)));
  }

  boolean takes(int terms) {
    return Stream.concat(cells.stream(), Stream.ofNullable(posi))
        .allMatch(norm -> norm.takes(terms));
  }

  static List<Norm> byCell(double[][] people, double[][] covariates) {
    return Arrays.stream(Dense.transpose(people)).map(cell -> Norm.fit(cell, covariates)).toList();
  }

  /** A region in which some band has no norm weighs nothing. */
  private static double[] posiWeights(NormedMeasure measure, double[] sds) {
    Posi slope = Posi.over(measure.bands());
    int bands = measure.bands().size();
    int regions = sds.length / bands;
    int[] whole =
        Indices.where(
            regions, r -> IntStream.range(0, bands).allMatch(b -> sds[b * regions + r] > 0));
    double[] weights = new double[sds.length];
    for (int r : whole) {
      for (int b = 0; b < bands; b++) {
        weights[b * regions + r] = slope.weight(b) / sds[b * regions + r] / whole.length;
      }
    }
    return weights;
  }

  private static double sum(double[] weights, double[] shares) {
    return IntStream.range(0, weights.length)
        .filter(cell -> weights[cell] != 0)
        .mapToDouble(cell -> weights[cell] * shares[cell])
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  private static Deviation residual(Deviation sum) {
    double expected = sum.expected();
    return new Deviation(
        sum.value() - expected, 0, sum.low() - expected, sum.high() - expected, sum.z(), sum.p());
  }
}

package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.slowing.Posi;
import org.megmark.learn.Folds;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;

/**
 * The controls' norms in one feature set.
 *
 * @param cells of the measure's decibels
 * @param shares of relative power itself, whose z-scores make the POSI; empty without one
 * @param posi of each control's POSI against the other controls; null without one
 */
public record Norms(Measure measure, List<Norm> cells, List<Norm> shares, @Nullable Norm posi) {
  public Norms {
    cells = List.copyOf(cells);
    shares = List.copyOf(shares);
    require(
        cells.size() == measure.cells() && shares.size() == (posi == null ? 0 : cells.size()),
        "the norms of %s do not fit its axes",
        measure.set());
  }

  /** From controls who all have the set, and their covariates as [person][term]. */
  static Norms fit(FeatureSet set, List<String> ids, double[][] covariates) {
    Measure measure = Measure.of(set);
    double[][] decibels = new double[ids.size()][];
    double[][] shares = new double[ids.size()][];
    Parallel.forEach(
        ids.size(),
        i -> {
          NdArray array = set.read(ids.get(i), measure.array());
          decibels[i] = measure.decibels(array);
          shares[i] = measure.hasPosi() ? measure.byRegion(array) : new double[0];
        });
    if (!measure.hasPosi()) {
      return new Norms(measure, byCell(decibels, covariates), List.of(), null);
    }
    double[] heldOut = new double[ids.size()];
    Parallel.forEach(
        ids.size(),
        i -> {
          int[] others = IntStream.range(0, ids.size()).filter(j -> j != i).toArray();
          heldOut[i] =
              posi(
                  measure,
                  byCell(Folds.pick(shares, others), Folds.pick(covariates, others)),
                  shares[i],
                  covariates[i]);
        });
    return new Norms(
        measure, byCell(decibels, covariates), byCell(shares, covariates), Norm.fit(heldOut));
  }

  Profile compare(NdArray array, double[] covariates) {
    double[] values = measure.decibels(array);
    return Profile.of(
        measure,
        IntStream.range(0, values.length)
            .mapToObj(cell -> cells.get(cell).compare(values[cell], covariates))
            .toList(),
        posi == null
            ? null
            : posi.compare(posi(measure, shares, measure.byRegion(array), covariates)));
  }

  boolean takes(int terms) {
    return Stream.concat(cells.stream(), shares.stream()).allMatch(norm -> norm.takes(terms))
        && (posi == null || posi.takes(0));
  }

  private static List<Norm> byCell(double[][] people, double[][] covariates) {
    return Arrays.stream(Dense.transpose(people)).map(cell -> Norm.fit(cell, covariates)).toList();
  }

  /** The mean over the regions of the slope of the bands' z-scores. */
  private static double posi(
      Measure measure, List<Norm> norms, double[] shares, double[] covariates) {
    Posi slope = Posi.over(measure.bands());
    int regions = measure.regions().names().size();
    IntToDoubleFunction z =
        cell -> {
          Norm.Expectation fit = norms.get(cell).expect(covariates);
          return (shares[cell] - fit.mean()) / fit.sd();
        };
    return Measure.mean(
        IntStream.range(0, regions)
            .mapToDouble(
                r ->
                    slope.of(
                        IntStream.range(0, measure.bands().size())
                            .map(b -> b * regions + r)
                            .mapToDouble(z)
                            .toArray())));
  }
}

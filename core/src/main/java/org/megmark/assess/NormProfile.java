package org.megmark.assess;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.numeric.NdArray;
import org.megmark.recording.Band;
import org.megmark.stats.PValues;

/**
 * One person against the norms of one feature set, in decibels. Arrays are [band][region], or
 * [1][frequency] for a spectrum, and their entries are those of a {@link Deviation}. Standard
 * markers stand in place of the bands, each in its own unit.
 *
 * @param correctedP by Holm's method over the whole profile
 * @param posi in z per Hz; null unless the set is relative power in two bands or more
 */
@Internal
public record NormProfile(
    List<String> bands,
    List<String> regions,
    double[] frequencies,
    double[][] value,
    double[][] expected,
    double[][] low,
    double[][] high,
    double[][] z,
    double[][] p,
    double[][] correctedP,
    @Nullable Deviation posi) {

  /** From one deviation for each cell, row after row. */
  static NormProfile of(NormedMeasure measure, List<Deviation> cells, @Nullable Deviation posi) {
    return of(
        measure.bands().stream().map(Band::name).toList(),
        measure.regions().names(),
        measure.frequencies(),
        cells,
        posi);
  }

  static NormProfile of(
      List<String> bands,
      List<String> regions,
      double[] frequencies,
      List<Deviation> cells,
      @Nullable Deviation posi) {
    int rows = Math.max(1, bands.size());
    Function<ToDoubleFunction<Deviation>, double[][]> part =
        field -> rows(cells.stream().mapToDouble(field).toArray(), rows);
    return new NormProfile(
        bands,
        regions,
        frequencies,
        part.apply(Deviation::value),
        part.apply(Deviation::expected),
        part.apply(Deviation::low),
        part.apply(Deviation::high),
        part.apply(Deviation::z),
        part.apply(Deviation::p),
        rows(PValues.holm(cells.stream().mapToDouble(Deviation::p).toArray()), rows),
        posi);
  }

  /** Whether it runs over frequencies, and not over bands and regions. */
  public boolean isSpectrum() {
    return bands.isEmpty();
  }

  /** Values in this profile's layout, by band and then by region. */
  Map<String, Map<String, Double>> named(double[][] values) {
    return Grouping.zip(bands, b -> Grouping.zip(regions, r -> values[b][r]));
  }

  private static double[][] rows(double[] values, int count) {
    return NdArray.wrap(values, count, values.length / count).toRows();
  }
}

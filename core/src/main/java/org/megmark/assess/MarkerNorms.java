package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.megmark.analysis.FeatureSet;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.Features;
import org.megmark.recipe.MarkerArrays;
import org.megmark.spectral.markers.Marker;
import org.megmark.spectral.markers.Region;

/**
 * The norms of a set of standard markers, each in each region, on the scale of tests. Those that
 * follow the gain have none.
 *
 * @param cells marker after marker
 */
@Internal
public record MarkerNorms(String set, List<Norm> cells) {
  private static final List<Marker> NORMED =
      Marker.ALL.stream().filter(marker -> !MarkerArrays.followsGain(marker)).toList();

  public MarkerNorms {
    cells = List.copyOf(cells);
    require(
        cells.size() == NORMED.size() * Region.EVERY.size(),
        "the norms of %s do not fit its markers",
        set);
  }

  /** From controls who all have the set, and their covariates as [person][term]. */
  static MarkerNorms fit(FeatureSet set, List<String> ids, double[][] covariates) {
    double[][] people = Dense.rows(ids, id -> values(array -> set.read(id, array)));
    return new MarkerNorms(set.outline().name(), Norms.byCell(people, covariates));
  }

  /** With the markers in place of bands, and values in the markers' own units. */
  NormProfile compare(Features features, double[] covariates) {
    double[] values = values(features::array);
    return NormProfile.of(
        NORMED.stream().map(Marker::label).toList(),
        Region.EVERY.stream().map(Region::label).toList(),
        new double[0],
        Indices.map(
            values.length,
            cell ->
                unscaled(
                    NORMED.get(cell / Region.EVERY.size()),
                    cells.get(cell).compare(values[cell], covariates))),
        null);
  }

  private static double[] values(Function<String, NdArray> arrays) {
    return NORMED.stream()
        .flatMapToDouble(
            marker ->
                Arrays.stream(arrays.apply(marker.label()).values())
                    .map(value -> MarkerArrays.scaled(marker, value)))
        .toArray();
  }

  private static Deviation unscaled(Marker marker, Deviation own) {
    return marker.isSkewed()
        ? new Deviation(
            Math.pow(10, own.value()),
            Math.pow(10, own.expected()),
            Math.pow(10, own.low()),
            Math.pow(10, own.high()),
            own.z(),
            own.p())
        : own;
  }
}

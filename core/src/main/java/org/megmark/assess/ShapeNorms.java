package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.List;
import org.megmark.analysis.FeatureSet;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureInfo;
import org.megmark.spectral.markers.Markers;

/**
 * The norms of the shape of the sensors' mean spectrum: each bin in decibels above the mean of all
 * from 1 to 30 Hz. Skulls and amplifiers move the level of a spectrum far more than disease does,
 * and leave its shape alone.
 *
 * @param set whose cleaning gives the spectrum
 */
@Internal
public record ShapeNorms(String set, List<Norm> cells) {
  public ShapeNorms {
    cells = List.copyOf(cells);
    require(
        cells.size() == Markers.frequencies().length,
        "the norms of %s do not fit its spectrum",
        set);
  }

  /** From controls who all have the set, and their covariates as [person][term]. */
  static ShapeNorms fit(FeatureSet set, List<String> ids, double[][] covariates) {
    return new ShapeNorms(
        set.outline().name(),
        Norms.byCell(Dense.rows(ids, id -> decibels(set.info(id).orElseThrow())), covariates));
  }

  NormProfile compare(FeatureInfo info, double[] covariates) {
    double[] values = decibels(info);
    return NormProfile.of(
        List.of(),
        List.of(),
        Markers.frequencies(),
        Indices.map(values.length, k -> cells.get(k).compare(values[k], covariates)),
        null);
  }

  /** The quality's spectrum has the bins of the markers, and more. */
  private static double[] decibels(FeatureInfo info) {
    double[] power = info.quality().after();
    return Vectors.centered(
        Vectors.of(
            Markers.frequencies().length,
            k -> k < power.length ? 10 * Math.log10(power[k]) : Double.NaN));
  }
}

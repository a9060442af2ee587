package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.slowing.Posi;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.base.Internal;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.ArraySpec;
import org.megmark.recipe.Recipes;
import org.megmark.recording.Band;

/**
 * The quantity that a normative model describes in one feature set: the power of each band in each
 * region, or the mean spectrum of all locations.
 *
 * @param array the set's array, which is [location, band] or [location, frequency]
 * @param bands empty for a spectrum
 * @param regions of the locations; none for a spectrum
 */
@Internal
public record NormedMeasure(
    String set, String array, List<Band> bands, double[] frequencies, Parcellation regions) {

  public NormedMeasure {
    bands = List.copyOf(bands);
    require(
        spec(array).hasFrequencies() == bands.isEmpty()
            && bands.isEmpty() == (frequencies.length > 0),
        "a norm has no axis");
    int count = regions.names().size();
    require(
        Arrays.stream(regions.labels()).allMatch(label -> label < count), "a region has no name");
  }

  static NormedMeasure of(FeatureSet set) {
    String name = set.outline().name();
    ArraySpec array = Recipes.named(set.outline().kind()).normed().orElseThrow();
    return array.hasFrequencies()
        ? new NormedMeasure(
            name,
            array.name(),
            List.of(),
            set.frequencies(),
            new Parcellation(List.of(), new int[0]))
        : new NormedMeasure(name, array.name(), set.bands(), new double[0], regions(set));
  }

  /** A model stores the array's name alone, which means one thing in all recipes with norms. */
  private static ArraySpec spec(String array) {
    return Recipes.ALL.stream()
        .flatMap(recipe -> recipe.normed().stream())
        .filter(spec -> spec.name().equals(array))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(array + " has no norms"));
  }

  int cells() {
    return bands.isEmpty() ? frequencies.length : bands.size() * regions.names().size();
  }

  boolean hasPosi() {
    return spec(array).kind() == ArraySpec.Kind.SHARE && Posi.accepts(bands);
  }

  /** One value for each cell. Power is skewed, and its logarithm is close to normal. */
  double[] decibels(NdArray values) {
    if (!bands.isEmpty()) {
      return Arrays.stream(byRegion(values)).map(power -> 10 * Math.log10(power)).toArray();
    }
    boolean logged = spec(array).unit() == ArraySpec.Unit.LOG_DENSITY;
    return Vectors.of(
        frequencies.length,
        f ->
            10
                * mean(
                    IntStream.range(0, values.shape()[0])
                        .mapToDouble(
                            l -> logged ? values.get(l, f) : Math.log10(values.get(l, f)))));
  }

  /** The mean power of each region, band after band. */
  double[] byRegion(NdArray values) {
    int count = regions.names().size();
    double[] sums = new double[cells()];
    int[] members = new int[sums.length];
    for (int location = 0; location < regions.labels().length; location++) {
      int region = regions.labels()[location];
      for (int b = 0; region >= 0 && b < bands.size(); b++) {
        double value = values.get(location, b);
        if (Double.isFinite(value)) {
          sums[b * count + region] += value;
          members[b * count + region]++;
        }
      }
    }
    Arrays.setAll(sums, cell -> sums[cell] / members[cell]);
    return sums;
  }

  /** The mean of the values that are finite; NaN if none is. */
  static double mean(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** Channels and parcels are their own regions; vertices are pooled. */
  private static Parcellation regions(FeatureSet set) {
    int size = set.locations().size();
    return set.brain()
        .filter(brain -> brain.size() == size)
        .map(brain -> brain.atlas(Brain.DESIKAN).orElseGet(() -> hemispheres(brain)))
        .orElseGet(() -> new Parcellation(set.locations(), IntStream.range(0, size).toArray()));
  }

  private static Parcellation hemispheres(Brain brain) {
    return new Parcellation(
        List.of("lh", "rh"),
        IntStream.range(0, brain.size())
            .map(v -> v < brain.left().size() ? 0 : v < brain.cortexSize() ? 1 : -1)
            .toArray());
  }
}

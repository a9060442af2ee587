package org.megmark.analysis.slowing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.anatomy.Brain;
import org.megmark.base.Caution;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.stats.linear.Moments;

/**
 * The cases who have a map of pathology, such as amyloid PET, with those maps.
 *
 * @param values by case, one for each cortical vertex; NaN where it or the index is missing
 */
record PathologyMaps(CaseMaps cases, List<double[]> values) {
  static PathologyMaps read(
      FeatureSet set, CaseMaps all, Locations locations, List<Caution> cautions) {
    Brain brain = locations.brain().orElseThrow(PathologyMaps::notOnVertices);
    requireSameMesh(set, brain);
    CaseMaps cases = all.where(i -> set.has(all.ids().get(i)));
    List<double[]> values =
        cases.ids().stream()
            .map(
                id ->
                    Arrays.copyOf(set.read(id, FeatureOutline.VALUES).values(), brain.cortexSize()))
            .toList();
    int masked = 0;
    for (int vertex = 0; vertex < brain.cortexSize() && !values.isEmpty(); vertex++) {
      int at = vertex;
      boolean blank = values.stream().allMatch(map -> map[at] == 0);
      masked += blank ? 1 : 0;
      if (blank || Double.isNaN(cases.posi().get(0)[at])) {
        values.forEach(map -> map[at] = Double.NaN);
      }
    }
    if (masked > 0) {
      cautions.add(
          Caution.note(
                  "masked-vertices",
                  Text.format(
                      "%s is exactly 0 in every case at %s, as on a masked medial wall; these are left"
                          + " out.",
                      set.outline().name(), Text.count(masked, "vertex", "vertices")))
              .inFeatures(set.outline().name()));
    }
    cases
        .people()
        .tell(
            cautions,
            Caution.check(
                    "zeros-in-map",
                    set.outline().name()
                        + " is exactly 0 at vertices where other cases have a value; these zeros count as"
                        + " measured, so write NaN there if they are a mask")
                .inFeatures(set.outline().name()),
            i -> Arrays.stream(values.get(i)).anyMatch(value -> value == 0));
    IntPredicate varies = i -> Moments.of(values.get(i)).scatter()[0][0] > 0;
    CaseMaps kept = cases.where(varies);
    all.tellAbsent(cautions, kept, "a map of " + set.outline().name() + " that varies");
    return new PathologyMaps(kept, Indices.select(values, varies));
  }

  static SettingException notOnVertices() {
    return new SettingException(
        "pathology",
        "maps on the cortex can only be compared with band power at its vertices",
        "set space = \"source\" in the band-power features, or remove pathology");
  }

  private static void requireSameMesh(FeatureSet set, Brain brain) {
    int vertices = set.brain().map(Brain::cortexSize).orElse(set.locations().size());
    int left = set.brain().map(own -> own.left().size()).orElse(brain.left().size());
    if (vertices != brain.cortexSize() || left != brain.left().size()) {
      throw new SettingException(
          "pathology",
          Text.format(
              "the maps of [features.%s] are on a mesh of %d vertices, but the band power is on"
                  + " another, of %d and %d a side",
              set.outline().name(), vertices, brain.left().size(), brain.right().size()),
          "resample the maps to the template, for example with mri_surf2surf");
    }
  }

  /** By case, the moments over the vertices of a predictor and a response. */
  List<Moments> pairs(IntFunction<double[]> predictor, IntFunction<double[]> response) {
    // A slowing map may go on into the cerebellum, where the pathology has no values.
    int[] vertices = IntStream.range(0, values.get(0).length).toArray();
    return IntStream.range(0, cases.size())
        .mapToObj(i -> Moments.of(new double[][] {predictor.apply(i), response.apply(i)}, vertices))
        .toList();
  }

  /**
   * A case's pair as the variables of a mixed model: the predictor times each factor, the terms
   * that are constant within a case, and the response.
   */
  static Moments model(Moments pair, double[] constants, double... factors) {
    int size = factors.length + constants.length + 1;
    int[] sources = new int[size];
    double[] scales = Arrays.copyOf(factors, size);
    double[] offsets = new double[size];
    System.arraycopy(constants, 0, offsets, factors.length, constants.length);
    sources[size - 1] = 1;
    scales[size - 1] = 1;
    return pair.mapped(sources, scales, offsets);
  }
}

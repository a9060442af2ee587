package org.megmark.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.numeric.Affine;
import org.megmark.numeric.PointTree;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.source.geometry.Directions;

/**
 * Morphing from a person's sources to the template: the cortex through the registered spheres and
 * the cerebellum through the Talairach transforms. Of the eight nearest sources, at squared
 * distances q, the first seven have the weights ((q8 - q) / (q8 q))^2.
 */
final class TemplateMap {
  private static final int NEAREST = 8;

  private final SourceInputs inputs;

  TemplateMap(SourceInputs inputs) {
    this.inputs = inputs;
  }

  /** One blend for each location of the template. */
  List<SourceWeights> locations() {
    Anatomy own = inputs.own();
    Brain to = inputs.template().brain();
    if (own == null) {
      return IntStream.range(0, to.size()).mapToObj(SourceWeights::of).toList();
    }
    Brain from = own.brain();
    List<SourceWeights> blends = new ArrayList<>();
    blends.addAll(
        blends(Directions.of(from.left().sphere()), Directions.of(to.left().sphere()), 0));
    blends.addAll(
        blends(
            Directions.of(from.right().sphere()),
            Directions.of(to.right().sphere()),
            from.left().size()));
    if (!to.cerebellum().isEmpty()) {
      blends.addAll(blends(inTalairach(own), inTalairach(inputs.template()), from.cortexSize()));
    }
    return blends;
  }

  /** The template's Desikan-Killiany parcels. */
  Parcellation atlas() {
    Anatomy template = inputs.template();
    return template
        .brain()
        .atlas(Brain.DESIKAN)
        .orElseThrow(
            () ->
                new InputException(
                    "the template " + template.name() + " has no Desikan-Killiany parcels",
                    "add label/lh.aparc.annot and label/rh.aparc.annot to its folder"));
  }

  /**
   * The mean over each parcel of the template's atlas: over the person's own parcel of that name,
   * or else over the template's vertices.
   */
  List<SourceWeights> parcels(List<Caution> cautions) {
    Parcellation atlas = atlas();
    Optional<Parcellation> own =
        inputs
            .imaged()
            .brain()
            .atlas(Brain.DESIKAN)
            .filter(a -> a.names().containsAll(atlas.names()));
    if (own.isPresent()) {
      return means(own.get(), atlas.names(), SourceWeights::of);
    }
    cautions.add(
        Caution.note(
            "template-parcels",
            "The parcels are the template's, carried through the registered spheres, as the aparc"
                + " of "
                + inputs.imaged().name()
                + " is missing or incomplete."));
    return means(atlas, atlas.names(), locations()::get);
  }

  private static List<SourceWeights> means(
      Parcellation atlas, List<String> names, IntFunction<SourceWeights> at) {
    return names.stream()
        .map(atlas.names()::indexOf)
        .map(
            parcel ->
                SourceWeights.mean(
                    IntStream.range(0, atlas.labels().length)
                        .filter(location -> atlas.labels()[location] == parcel)
                        .mapToObj(at)
                        .toList()))
        .toList();
  }

  private static List<Vec3> inTalairach(Anatomy anatomy) {
    Affine map = anatomy.toTalairach();
    if (map == null || anatomy.brain().cerebellum().isEmpty()) {
      throw new InputException(
          "the cerebellum of " + anatomy.name() + " cannot be matched to the template's",
          "give it mri/aseg.mgz and mri/transforms/talairach.xfm, or set cerebellum = false");
    }
    return anatomy.brain().cerebellum().stream().map(map::apply).toList();
  }

  private static List<SourceWeights> blends(List<Vec3> from, List<Vec3> to, int offset) {
    PointTree tree = new PointTree(from);
    return to.stream()
        .map(target -> blend(from, tree.nearest(target, NEAREST), target, offset))
        .toList();
  }

  private static SourceWeights blend(List<Vec3> from, int[] near, Vec3 target, int offset) {
    double[] q =
        Arrays.stream(near).mapToDouble(v -> Math.pow(from.get(v).distance(target), 2)).toArray();
    int last = q.length - 1;
    if (q[0] <= 1e-12 * q[last]) {
      return SourceWeights.of(offset + near[0]);
    }
    // Equally distant sources, as round the middle of a grid's cell, share alike.
    boolean tied = q[0] >= (1 - 1e-9) * q[last];
    double[] weights =
        Vectors.of(
            tied ? q.length : last,
            k -> tied ? 1 : Math.pow((q[last] - q[k]) / (q[last] * q[k]), 2));
    return SourceWeights.of(
        Arrays.stream(near, 0, weights.length).map(v -> offset + v).toArray(), weights);
  }
}

package org.megmark.source;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.source.coregistration.Landmarks;

/**
 * One FreeSurfer subject, in its surface RAS and in metres.
 *
 * @param brain the cortex at the size that is imaged, and the cerebellar grid if it is asked for
 * @param normals one for each cortical vertex, taken before the mesh was reduced
 * @param landmarks the fiducials as marked on the MRI
 * @param toTalairach from surface RAS to MNI305
 * @param outerSkin a scalp that was made for a boundary-element model, without ears and nose
 */
@Internal
public record Anatomy(
    String name,
    Brain brain,
    List<Vec3> normals,
    @Nullable Surface scalp,
    @Nullable Surface innerSkull,
    @Nullable Landmarks landmarks,
    @Nullable Affine toTalairach,
    @Nullable Surface outerSkull,
    @Nullable Surface outerSkin) {
  public Anatomy {
    require(normals.size() == brain.cortexSize(), "need one normal for each cortical vertex");
  }

  /** A cortex alone, reduced if it has over one and a half times this many vertices. */
  public static Anatomy of(String name, Hemisphere left, Hemisphere right, int vertices) {
    boolean fine = left.size() + right.size() > CortexReduction.TOLERATED * vertices;
    List<Hemisphere> sides = new ArrayList<>();
    List<Vec3> normals = new ArrayList<>();
    for (Hemisphere side : List.of(left, right)) {
      List<Vec3> all = side.white().normals();
      if (fine) {
        CortexReduction reduction = CortexReduction.of(side.sphere(), vertices / 2);
        sides.add(reduction.apply(side));
        normals.addAll(reduction.pick(all));
      } else {
        sides.add(side);
        normals.addAll(all);
      }
    }
    Brain brain = new Brain(sides.get(0), sides.get(1), List.of());
    return new Anatomy(name, brain, List.copyOf(normals), null, null, null, null, null, null);
  }

  public Anatomy withName(String value) {
    return new Anatomy(
        value, brain, normals, scalp, innerSkull, landmarks, toTalairach, outerSkull, outerSkin);
  }

  public Anatomy withHead(@Nullable Surface outer, @Nullable Surface inner) {
    return new Anatomy(
        name, brain, normals, outer, inner, landmarks, toTalairach, outerSkull, outerSkin);
  }

  public Anatomy withOuterLayers(@Nullable Surface skull, @Nullable Surface skin) {
    return new Anatomy(
        name, brain, normals, scalp, innerSkull, landmarks, toTalairach, skull, skin);
  }

  public Anatomy withLandmarks(@Nullable Landmarks value) {
    return new Anatomy(
        name, brain, normals, scalp, innerSkull, value, toTalairach, outerSkull, outerSkin);
  }

  public Anatomy withTalairach(@Nullable Affine value) {
    return new Anatomy(
        name, brain, normals, scalp, innerSkull, landmarks, value, outerSkull, outerSkin);
  }

  public Anatomy withCerebellum(List<Vec3> grid) {
    Brain whole = new Brain(brain.left(), brain.right(), grid);
    return new Anatomy(
        name, whole, normals, scalp, innerSkull, landmarks, toTalairach, outerSkull, outerSkin);
  }

  /** Every location of the brain, in its order. */
  public List<Vec3> positions() {
    return IntStream.range(0, brain.size()).mapToObj(brain::position).toList();
  }
}

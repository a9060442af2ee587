package org.megmark.simulate;

import java.util.List;
import java.util.stream.IntStream;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Parcellation;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.source.coregistration.Landmarks;
import org.megmark.source.geometry.Icosphere;

/**
 * The template head, in surface RAS with the scalp's centre at the origin. People are scaled
 * copies.
 */
@Internal
public final class GeneratedHead {
  /** The regions in which cases are slowed. */
  public static final List<String> SLOWED_REGIONS =
      List.of(
          "lh.bankssts",
          "lh.inferiorparietal",
          "lh.supramarginal",
          "lh.middletemporal",
          "lh.transversetemporal");

  /** The scalp's centre in the head frame, whose axes are parallel to the MRI's. */
  static final Vec3 CENTRE = new Vec3(0, 0.005, 0.04);

  private static final Vec3 SCALP_RADII = new Vec3(0.078, 0.095, 0.088);
  private static final Surface SPHERE = Icosphere.of(4);
  private static final Brain BRAIN = new Brain(hemisphere(-1), hemisphere(1), List.of());

  private GeneratedHead() {}

  /** The cortex, of 2,562 vertices a side. */
  public static Brain brain() {
    return BRAIN;
  }

  /** For each location of {@link #brain}, whether it is in a slowed region. */
  public static boolean[] slowed() {
    Parcellation atlas = BRAIN.atlas(Brain.DESIKAN).orElseThrow();
    int[] labels = atlas.labels();
    return Indices.flags(
        BRAIN.size(), i -> labels[i] >= 0 && SLOWED_REGIONS.contains(atlas.names().get(labels[i])));
  }

  static Surface scalp() {
    return new Surface(
        SPHERE.vertices().stream().map(GeneratedHead::onScalp).toList(), SPHERE.triangles());
  }

  /** The scalp's point for a direction on the unit sphere. */
  static Vec3 onScalp(Vec3 u) {
    return new Vec3(u.x() * SCALP_RADII.x(), u.y() * SCALP_RADII.y(), u.z() * SCALP_RADII.z());
  }

  static Landmarks landmarks() {
    double y = -CENTRE.y() / SCALP_RADII.y();
    double z = -CENTRE.z() / SCALP_RADII.z();
    double x = Math.sqrt(1 - y * y - z * z);
    return new Landmarks(
        onScalp(new Vec3(-x, y, z)),
        onScalp(new Vec3(0, Math.sqrt(1 - z * z), z)),
        onScalp(new Vec3(x, y, z)));
  }

  /** From the template to the MRI of a person of this size. */
  static Affine scaled(double scale) {
    return new Affine(
        new Vec3(scale, 0, 0), new Vec3(0, scale, 0), new Vec3(0, 0, scale), Vec3.ZERO);
  }

  /** From the template to the head frame of a person of this size. */
  static Affine toHead(double scale) {
    return Affine.rigid(Vec3.ZERO, CENTRE).then(scaled(scale));
  }

  /** {@code side} is -1 for the left hemisphere and 1 for the right. */
  private static Hemisphere hemisphere(int side) {
    List<Vec3> directions =
        SPHERE.vertices().stream().map(u -> new Vec3(side * u.x(), u.y(), u.z())).toList();
    Surface smooth =
        new Surface(directions.stream().map(u -> lobe(u, side)).toList(), SPHERE.triangles());
    double[] sulc =
        directions.stream()
            .mapToDouble(
                u ->
                    u.x() < -0.8 ? 0 : Math.sin(17 * u.y() + 2.5 * Math.sin(6 * u.z() + 3 * u.x())))
            .toArray();
    List<Vec3> normals = smooth.normals();
    List<Vec3> folded =
        IntStream.range(0, sulc.length)
            .mapToObj(
                v -> smooth.vertices().get(v).minus(normals.get(v).times(0.0025 * (1 + sulc[v]))))
            .toList();
    return new Hemisphere(
        new Surface(folded, SPHERE.triangles()),
        SPHERE.moved(scaled(0.1)),
        smooth,
        sulc,
        GeneratedAtlas.of(directions));
  }

  /** An egg, flat on its medial side and below, with a temporal lobe. */
  private static Vec3 lobe(Vec3 u, int side) {
    double temporal = Signature.bell(u.distance(new Vec3(0.55, 0.1, -0.83)), 0, 0.38);
    return new Vec3(
        side * (0.018 + u.x() * (0.030 + 0.016 * Math.tanh(3 * u.x()))),
        0.076 * u.y(),
        0.008 + u.z() * (0.046 + 0.013 * Math.tanh(3 * u.z())) - 0.013 * temporal);
  }
}

package org.megmark.source.bem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.source.Anatomy;
import org.megmark.source.coregistration.Landmarks;
import org.megmark.source.geometry.Directions;
import org.megmark.source.geometry.Hull;
import org.megmark.source.geometry.RadialSurface;
import org.megmark.source.geometry.Scale;

/**
 * The nested surfaces of a head for the boundary-element model: those that the anatomy has, and the
 * others made around its brain.
 *
 * @param surfaces the inner skull, and for EEG then the outer skull and the scalp
 * @param made the names of those that the anatomy lacks
 */
@Internal
public record HeadLayers(List<Surface> surfaces, List<String> made) {
  private static final List<String> NAMES = List.of("inner skull", "outer skull", "scalp");

  /** Subdivisions of an icosahedron, with 642 and 2,562 vertices. */
  private static final int COARSE = 3;

  private static final int FINE = 4;
  private static final int MOST_VERTICES = 2562;

  /** From the white surface to the inner skull, as in fsaverage. */
  private static final double CORTEX_AND_FLUID = 0.008;

  private static final double SKULL = 0.006;
  private static final double SKIN = 0.006;

  /** The least room that a made inner skull leaves for each layer outside it. */
  private static final double THINNEST = 0.003;

  private static final double TOUCHING = 1e-4;

  /** No landmark of a head is farther from the brain's middle. */
  private static final double FARTHEST_LANDMARK = 0.14;

  /** The inner skull alone, which is all that MEG needs. */
  public static HeadLayers innerSkull(Anatomy anatomy) {
    Vec3 centre = Vec3.centroid(anatomy.positions());
    return new HeadLayers(
        List.of(inner(anatomy, centre)),
        anatomy.innerSkull() == null ? NAMES.subList(0, 1) : List.of());
  }

  /** All three. Surfaces that cross are refused. */
  public static HeadLayers of(Anatomy anatomy) {
    Vec3 centre = Vec3.centroid(anatomy.positions());
    Surface inner = inner(anatomy, centre);
    List<String> made = new ArrayList<>(NAMES);
    if (anatomy.innerSkull() != null) {
      made.remove(NAMES.get(0));
    }
    if (anatomy.outerSkull() != null) {
      made.remove(NAMES.get(1));
    }
    if (skin(anatomy) != null) {
      made.remove(NAMES.get(2));
    }
    // The potential is smooth outside the skull, so coarse meshes do there, if they fit in.
    HeadLayers coarse = new HeadLayers(around(inner, anatomy, centre, COARSE), made);
    if (coarse.crossing(centre).isEmpty()) {
      return coarse;
    }
    HeadLayers fine = new HeadLayers(around(inner, anatomy, centre, FINE), made);
    Optional<String> crossing = fine.crossing(centre);
    if (crossing.isPresent()) {
      throw new InputException(
          "in the anatomy " + anatomy.name() + ", " + crossing.get(),
          "mend those surfaces in its bem/ folder, or remove the wrong one, and megmark makes it");
    }
    return fine;
  }

  public Surface scalp() {
    return surfaces.get(2);
  }

  private static @Nullable Surface skin(Anatomy anatomy) {
    return anatomy.outerSkin() != null ? anatomy.outerSkin() : anatomy.scalp();
  }

  private static Surface inner(Anatomy anatomy, Vec3 centre) {
    Surface given = anatomy.innerSkull();
    if (given != null) {
      return usable(given, centre);
    }
    Hull hull = new Hull(withCerebellum(anatomy.positions()), centre, CORTEX_AND_FLUID);
    Surface skull = anatomy.outerSkull();
    Surface next = skull != null ? skull : skin(anatomy);
    if (next == null) {
      return RadialSurface.mesh(centre, FINE, hull::radius);
    }
    RadialSurface limit = new RadialSurface(next, centre);
    double room = skull != null ? THINNEST : 2 * THINNEST;
    return RadialSurface.mesh(
        centre, FINE, ray -> Math.min(hull.radius(ray), limit.radius(ray) - room));
  }

  private static List<Surface> around(Surface inner, Anatomy anatomy, Vec3 centre, int level) {
    Surface givenSkull = anatomy.outerSkull();
    Surface givenSkin = skin(anatomy);
    RadialSurface inside = new RadialSurface(inner, centre);
    if (givenSkin == null) {
      Surface skull =
          givenSkull != null
              ? usable(givenSkull, centre)
              : RadialSurface.mesh(centre, level, ray -> inside.radius(ray) + SKULL);
      return List.of(inner, skull, madeScalp(skull, anatomy.landmarks(), centre, level));
    }
    // A scalp for coregistration has ears and a nose, which a conductor can do without.
    Surface skin =
        anatomy.outerSkin() != null
            ? usable(givenSkin, centre)
            : RadialSurface.mesh(centre, level, new RadialSurface(givenSkin, centre)::radius);
    RadialSurface outside = new RadialSurface(skin, centre);
    Surface skull =
        givenSkull != null
            ? usable(givenSkull, centre)
            : RadialSurface.mesh(
                centre,
                level,
                ray ->
                    Math.min(
                        inside.radius(ray) + SKULL,
                        (inside.radius(ray) + outside.radius(ray)) / 2));
    return List.of(inner, skull, skin);
  }

  /** Round the skull, and through the nasion and the ears. */
  private static Surface madeScalp(
      Surface skull, @Nullable Landmarks landmarks, Vec3 centre, int level) {
    List<Vec3> points = new ArrayList<>(skull.vertices());
    Stream.ofNullable(landmarks)
        .flatMap(marked -> marked.toList().stream())
        .filter(point -> point.distance(centre) < FARTHEST_LANDMARK)
        .forEach(point -> points.add(point.minus(point.minus(centre).unit().times(SKIN))));
    return RadialSurface.mesh(centre, level, new Hull(points, centre, SKIN)::radius);
  }

  /**
   * A brain with an ellipsoid where fsaverage has its cerebellum, in shares of the cortex's extent.
   */
  private static List<Vec3> withCerebellum(List<Vec3> brain) {
    double[][] axes = Dense.transpose(Dense.rows(brain, Vec3::toArray));
    Vec3 low = Vec3.of(Vectors.of(3, k -> Vectors.quantile(axes[k], 0)), 0);
    Vec3 extent = Vec3.of(Vectors.of(3, k -> Vectors.quantile(axes[k], 1)), 0).minus(low);
    Scale stretch = new Scale(extent.x(), extent.y(), extent.z());
    Scale radii = new Scale(0.36, 0.16, 0.19);
    List<Vec3> all = new ArrayList<>(brain);
    for (Vec3 ray : Directions.even(200)) {
      all.add(low.plus(stretch.point(new Vec3(0.5, 0.26, 0.1).plus(radii.point(ray)))));
    }
    return all;
  }

  /** A closed mesh of modest size as it is, wound outwards; any other resampled. */
  private static Surface usable(Surface surface, Vec3 centre) {
    if (surface.size() > MOST_VERTICES || !isClosed(surface)) {
      return RadialSurface.mesh(centre, FINE, new RadialSurface(surface, centre)::radius);
    }
    boolean outwards = Vectors.sum(new SolidAngles(surface).from(centre)) > 0;
    return outwards
        ? surface
        : new Surface(
            surface.vertices(),
            Arrays.stream(surface.triangles())
                .map(t -> new int[] {t[0], t[2], t[1]})
                .toArray(int[][]::new));
  }

  /**
   * Whether it is a sphere's mesh: each edge is run once in each direction, and no triangle is a
   * line.
   */
  private static boolean isClosed(Surface surface) {
    Set<List<Integer>> edges = new HashSet<>();
    for (int[] corners : surface.triangles()) {
      Vec3 a = surface.vertices().get(corners[0]);
      Vec3 area =
          surface
              .vertices()
              .get(corners[1])
              .minus(a)
              .cross(surface.vertices().get(corners[2]).minus(a));
      if (!(area.norm() > TOUCHING * TOUCHING)) {
        return false;
      }
      IntStream.range(0, 3).forEach(k -> edges.add(List.of(corners[k], corners[(k + 1) % 3])));
    }
    return surface.triangles().length == 2 * surface.size() - 4
        && edges.size() == 3 * surface.triangles().length
        && edges.stream().allMatch(edge -> edges.contains(List.of(edge.get(1), edge.get(0))));
  }

  /**
   * The first two surfaces that cross, in words. Two that the anatomy has come before made ones.
   */
  private Optional<String> crossing(Vec3 centre) {
    return Stream.of(new int[] {0, 1}, new int[] {1, 2}, new int[] {0, 2})
        .sorted(
            Comparator.comparingLong(
                pair -> Arrays.stream(pair).filter(k -> made.contains(NAMES.get(k))).count()))
        .flatMap(pair -> crossing(pair[0], pair[1], centre).stream())
        .findFirst();
  }

  private Optional<String> crossing(int in, int out, Vec3 centre) {
    RadialSurface inner = new RadialSurface(surfaces.get(in), centre);
    RadialSurface outer = new RadialSurface(surfaces.get(out), centre);
    List<Vec3> points =
        Stream.of(in, out).flatMap(k -> surfaces.get(k).vertices().stream()).toList();
    double[] gaps =
        Vectors.of(
            points,
            point ->
                outer.radius(point.minus(centre).unit())
                    - inner.radius(point.minus(centre).unit()));
    int worst = Indices.best(gaps.length, v -> -gaps[v]);
    Vec3 mm = points.get(worst).times(1000);
    return gaps[worst] > TOUCHING
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "the %s and the %s cross or touch, by up to %.1f mm at (%.0f, %.0f, %.0f) mm",
                NAMES.get(in),
                NAMES.get(out),
                Math.abs(1000 * gaps[worst]),
                mm.x(),
                mm.y(),
                mm.z()));
  }
}

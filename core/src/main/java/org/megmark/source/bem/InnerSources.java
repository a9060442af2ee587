package org.megmark.source.bem;

import java.util.List;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.source.geometry.Scale;

/**
 * Sources as a boundary-element model can take them. Its error grows without bound as a source
 * nears the inner skull, so the few that are nearer than an edge of the mesh is long are moved
 * inwards.
 *
 * @param moved how many were
 */
@Internal
public record InnerSources(List<Vec3> places, int moved) {
  private static final double LEAST_DEPTH = 0.004;
  private static final int MOST_STEPS = 5;

  /** Refuses a brain that reaches well out of the inner skull. */
  public static InnerSources of(List<Vec3> sources, Surface innerSkull, String anatomy) {
    ClosedSurface skull = ClosedSurface.of(innerSkull, Scale.NONE);
    skull.requireAround(sources, anatomy);
    List<Vec3> places = sources.stream().map(source -> deepened(source, skull)).toList();
    return new InnerSources(
        places, Indices.where(places.size(), i -> !places.get(i).equals(sources.get(i))).length);
  }

  private static Vec3 deepened(Vec3 source, ClosedSurface skull) {
    Vec3 place = source;
    for (int step = 0; step < MOST_STEPS; step++) {
      ClosedSurface.Patch patch = skull.under(place);
      double excess = patch.normal().dot(place.minus(patch.place())) + LEAST_DEPTH;
      if (excess < 1e-4) {
        break;
      }
      place = place.minus(patch.normal().times(excess));
    }
    return place;
  }
}

package org.megmark.source.coregistration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.source.SourceInputs;
import org.megmark.source.forward.HeadModel;
import org.megmark.source.geometry.Directions;

/**
 * A coregistration as plain data for a step's record: its errors, and what a report needs to draw
 * it. Points are flat lists of x, y and z in the (scaled) surface RAS, in millimetres.
 */
@Internal
public final class CoregistrationFigures {
  private static final int MOST_DRAWN = 90;
  private static final int OUTLINE_CORNERS = 48;

  private CoregistrationFigures() {}

  public static Map<String, Object> of(
      Coregistration fit, SourceInputs inputs, HeadModel head, @Nullable Surface scalp) {
    Map<String, Object> figures = new TreeMap<>();
    figures.put("method", fit.method());
    figures.put("anatomy", inputs.imaged().name());
    figures.put("scaled_template", inputs.own() == null);
    figures.put("scale", fit.scale().toList());
    Affine map = fit.headToMri();
    figures.put(
        "head_to_mri",
        map.columns().stream().flatMap(column -> Arrays.stream(column.toArray()).boxed()).toList());
    if (Double.isFinite(fit.landmarkError())) {
      figures.put("fiducial_error_mm", 1000 * fit.landmarkError());
    }
    figures.put("head_points", fit.points().size());
    addDistances(figures, Vectors.scale(fit.distances(), 1000));

    figures.put(
        "drawn_scalp_mm",
        scalp == null ? List.of() : outlines(fit.scale().points(scalp.vertices())));
    figures.put("drawn_brain_mm", outlines(head.sources()));
    figures.put(
        "drawn_sensors_mm", flat(thinned(head.sensorPositions().stream().distinct().toList())));
    figures.put("drawn_points_mm", flat(thinned(fit.points())));
    return figures;
  }

  private static void addDistances(Map<String, Object> figures, double[] mm) {
    if (mm.length == 0) {
      return;
    }
    figures.put("mean_mm", Vectors.mean(mm));
    figures.put("sd_mm", Vectors.sd(mm));
    figures.put("max_mm", Arrays.stream(mm).max().orElseThrow());
    for (int limit : new int[] {3, 5, 10}) {
      long beyond = Arrays.stream(mm).filter(distance -> distance > limit).count();
      figures.put("share_beyond_" + limit + "_mm", beyond / (double) mm.length);
    }
  }

  /** The convex outline seen along x, then y, then z, each with the same number of corners. */
  private static List<Integer> outlines(List<Vec3> points) {
    List<Vec3> axes = List.of(Affine.IDENTITY.ex(), Affine.IDENTITY.ey(), Affine.IDENTITY.ez());
    Vec3[] all = points.toArray(Vec3[]::new);
    List<Vec3> corners = new ArrayList<>();
    for (int along = 0; along < 3; along++) {
      for (int k = 0; k < OUTLINE_CORNERS; k++) {
        double angle = 2 * Math.PI * k / OUTLINE_CORNERS;
        Vec3 outward =
            axes.get((along + 1) % 3)
                .times(Math.cos(angle))
                .plus(axes.get((along + 2) % 3).times(Math.sin(angle)));
        corners.add(Directions.farthest(all, outward));
      }
    }
    return flat(corners);
  }

  private static List<Vec3> thinned(List<Vec3> points) {
    int count = Math.min(points.size(), MOST_DRAWN);
    return IntStream.range(0, count).mapToObj(i -> points.get(i * points.size() / count)).toList();
  }

  private static List<Integer> flat(List<Vec3> points) {
    return points.stream()
        .flatMapToDouble(point -> Arrays.stream(point.toArray()))
        .mapToObj(metres -> (int) Math.round(1000 * metres))
        .toList();
  }
}

package org.megmark.report.page;

import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.SensorLayout;

/** Values at the sensors, seen from above with the nose at the top. */
@Internal
public final class ScalpMap {
  private static final int WIDE = 240;
  private static final int CENTRE = 120;
  private static final int RADIUS = 102;
  private static final int PIXELS = 136;

  private ScalpMap() {}

  /** The map of one value for each sensor. NaN and sensors with no position are left out. */
  public static Sketch of(List<Channel> sensors, double[] values, ColourScale scale) {
    return of(sensors, values, new boolean[values.length], scale);
  }

  /** The map with some sensors, such as the significant ones, marked by white discs. */
  public static Sketch of(
      List<Channel> sensors, double[] values, boolean[] marked, ColourScale scale) {
    SensorLayout layout = SensorLayout.of(sensors);
    Sketch sketch = new Sketch(WIDE, 268, Figure.Width.SMALL);
    int[] shown =
        Indices.where(values.length, i -> layout.isPlaced(i) && Double.isFinite(values[i]));
    if (shown.length == 0) {
      return head(sketch).text(CENTRE, CENTRE, "No sensor to show");
    }
    sketch.image(
        CENTRE - RADIUS,
        CENTRE - RADIUS,
        2 * RADIUS,
        2 * RADIUS,
        surface(layout, shown, values, scale));
    head(sketch);
    for (int i : shown) {
      double radius = (shown.length > 70 ? 0.7 : 1) * (marked[i] ? 4 : 1.4);
      sketch.circle(
          x(layout, i),
          y(layout, i),
          radius,
          marked[i] ? "#fff" : Colours.INK,
          marked[i] ? Colours.INK : "none");
    }
    return sketch.colourBar(CENTRE, 234, scale);
  }

  /** The sensors joined to their neighbours, as cluster tests see them. */
  public static Sketch neighbours(List<Channel> sensors) {
    SensorLayout layout = SensorLayout.of(sensors);
    Graph graph = layout.neighbours();
    Sketch sketch = head(new Sketch(WIDE, 232, Figure.Width.SMALL));
    for (int i = 0; i < graph.size(); i++) {
      for (int j : graph.neighbours(i)) {
        if (j < i) {
          sketch.line(Colours.GREY, 0.8, x(layout, i), y(layout, i), x(layout, j), y(layout, j));
        }
      }
    }
    for (int i = 0; i < graph.size(); i++) {
      if (layout.isPlaced(i)) {
        sketch.circle(x(layout, i), y(layout, i), 2, Colours.CONTROL, "none");
        if (graph.size() <= 32) {
          sketch.smallText(x(layout, i), y(layout, i) - 4, sensors.get(i).name());
        }
      }
    }
    return sketch;
  }

  private static Sketch head(Sketch sketch) {
    int top = CENTRE - RADIUS;
    return sketch
        .circle(CENTRE, CENTRE, RADIUS, "none", Colours.INK)
        .line(Colours.INK, 1, CENTRE - 10, top + 0.5, CENTRE, top - 12, CENTRE + 10, top + 0.5)
        .text(8, CENTRE + 4, "L")
        .text(WIDE - 8, CENTRE + 4, "R");
  }

  private static double x(SensorLayout layout, int sensor) {
    return CENTRE + RADIUS * layout.x(sensor);
  }

  private static double y(SensorLayout layout, int sensor) {
    return CENTRE - RADIUS * layout.y(sensor);
  }

  /** Interpolates by a sum of cones, which is smooth between sensors and level beyond them. */
  private static Raster surface(
      SensorLayout layout, int[] shown, double[] values, ColourScale scale) {
    double[] known = Vectors.pick(values, shown);
    double[][] kernel =
        Dense.rows(shown.length, i -> cones(layout, shown, layout.x(shown[i]), layout.y(shown[i])));
    double[] weights = Dense.multiply(Dense.pseudoInverse(kernel, 1e-5), Vectors.centered(known));
    double mean = Vectors.mean(known);
    var range = Arrays.stream(known).summaryStatistics();
    var colour = scale.lookup();
    Raster raster = new Raster(PIXELS, PIXELS);
    for (int row = 0; row < PIXELS; row++) {
      for (int column = 0; column < PIXELS; column++) {
        double x = (2.0 * column + 1) / PIXELS - 1;
        double y = 1 - (2.0 * row + 1) / PIXELS;
        if (x * x + y * y <= 1) {
          double value = mean + Vectors.dot(weights, cones(layout, shown, x, y));
          raster.set(
              column,
              row,
              colour.applyAsInt(Math.max(range.getMin(), Math.min(range.getMax(), value))));
        }
      }
    }
    return raster;
  }

  private static double[] cones(SensorLayout layout, int[] shown, double x, double y) {
    double tip = 0.5 / shown.length;
    double[] heights = new double[shown.length];
    for (int i = 0; i < heights.length; i++) {
      double dx = layout.x(shown[i]) - x;
      double dy = layout.y(shown[i]) - y;
      heights[i] = Math.sqrt(dx * dx + dy * dy + tip);
    }
    return heights;
  }
}

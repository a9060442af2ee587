package org.megmark.report.page;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Parcellation;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Vec3;

/**
 * Values on the inflated cortex: both sides of both hemispheres, and the cerebellum if it has any.
 */
@Internal
public final class CortexMap {
  private static final int VIEW_WIDE = 240;
  private static final int VIEW_HIGH = 180;
  private static final int ROW = VIEW_HIGH + 16;
  private static final int BAR = 38;
  private static final double DETAIL = 1.5;

  private CortexMap() {}

  /** The map of one value for each location of the brain. NaN shows the bare cortex. */
  public static Sketch of(Brain brain, double[] values, ColourScale scale) {
    require(
        values.length == brain.size(), "%d values for %d locations", values.length, brain.size());
    int views = brain.cerebellum().isEmpty() ? 4 : 5;
    int narrowHigh = (views + 1) / 2 * ROW;
    Sketch sketch =
        new Sketch(views * VIEW_WIDE, ROW + BAR, Figure.Width.WIDE)
            .narrow(2 * VIEW_WIDE, narrowHigh + BAR);
    List<String> titles =
        List.of("Left, lateral", "Left, medial", "Right, medial", "Right, lateral");
    for (int view = 0; view < 4; view++) {
      boolean isLeft = view < 2;
      Hemisphere side = isLeft ? brain.left() : brain.right();
      int from = isLeft ? 0 : brain.left().size();
      Raster picture =
          render(
              side,
              Arrays.copyOfRange(values, from, from + side.size()),
              view % 2 == 0 ? -1 : 1,
              scale);
      String title = titles.get(view);
      // On a phone each hemisphere has a column, with its lateral view on top.
      sketch.panel(
          view * VIEW_WIDE,
          0,
          isLeft ? 0 : VIEW_WIDE,
          view % 3 == 0 ? 0 : ROW,
          () ->
              sketch.image(0, 16, VIEW_WIDE, VIEW_HIGH, picture).text(VIEW_WIDE / 2.0, 13, title));
    }
    if (views == 5) {
      sketch.panel(
          4 * VIEW_WIDE, 0, VIEW_WIDE / 2, 2 * ROW, () -> cerebellum(sketch, brain, values, scale));
    }
    return sketch.panel(
        views * VIEW_WIDE / 2, ROW, VIEW_WIDE, narrowHigh, () -> sketch.colourBar(0, 6, scale));
  }

  /** The map of one value for each region of an atlas from {@link Brain#atlas}. */
  public static Sketch ofParcels(
      Brain brain, Parcellation atlas, double[] values, ColourScale scale) {
    return of(
        brain,
        Arrays.stream(atlas.labels())
            .mapToDouble(label -> label < 0 ? Double.NaN : values[label])
            .toArray(),
        scale);
  }

  /** Seen from far along x: from the right when {@code eye} is 1, from the left when it is -1. */
  private static Raster render(Hemisphere side, double[] values, int eye, ColourScale scale) {
    Surface surface = Objects.requireNonNullElse(side.inflated(), side.white());
    int wide = (int) (VIEW_WIDE * DETAIL);
    int high = (int) (VIEW_HIGH * DETAIL);
    var ys = surface.vertices().stream().mapToDouble(Vec3::y).summaryStatistics();
    var zs = surface.vertices().stream().mapToDouble(Vec3::z).summaryStatistics();
    double zoom =
        0.94 * Math.min(wide / (ys.getMax() - ys.getMin()), high / (zs.getMax() - zs.getMin()));
    List<Vec3> screen =
        surface.vertices().stream()
            .map(
                v ->
                    new Vec3(
                        wide / 2.0 + eye * zoom * (v.y() - (ys.getMin() + ys.getMax()) / 2),
                        high / 2.0 - zoom * (v.z() - (zs.getMin() + zs.getMax()) / 2),
                        eye * v.x()))
            .toList();
    var colour = scale.lookup();
    List<Vec3> normals = surface.normals();
    double[] sulc = side.sulc();
    Vec3[] colours = new Vec3[values.length];
    for (int v = 0; v < values.length; v++) {
      int bare = sulc != null && sulc[v] > 0 ? 0xa4a4a4 : 0xc8c8c8;
      int rgb = Double.isNaN(values[v]) ? bare : colour.applyAsInt(values[v]);
      colours[v] =
          new Vec3(rgb >> 16, rgb >> 8 & 255, rgb & 255)
              .times(0.62 + 0.38 * Math.abs(normals.get(v).x()));
    }
    Raster raster = new Raster(wide, high);
    double[][] depth = new double[high][wide];
    Arrays.stream(depth).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
    for (int[] triangle : surface.triangles()) {
      fill(raster, depth, triangle, screen, colours);
    }
    return raster;
  }

  private static void fill(
      Raster raster, double[][] depth, int[] triangle, List<Vec3> screen, Vec3[] colours) {
    Vec3 a = screen.get(triangle[0]);
    Vec3 b = screen.get(triangle[1]);
    Vec3 c = screen.get(triangle[2]);
    double area = area(a, b, c.x(), c.y());
    int left = (int) Math.ceil(Math.min(a.x(), Math.min(b.x(), c.x())));
    int top = (int) Math.ceil(Math.min(a.y(), Math.min(b.y(), c.y())));
    for (int y = top; y <= Math.max(a.y(), Math.max(b.y(), c.y())); y++) {
      for (int x = left; x <= Math.max(a.x(), Math.max(b.x(), c.x())); x++) {
        double wa = area(b, c, x, y) / area;
        double wb = area(c, a, x, y) / area;
        double wc = 1 - wa - wb;
        double near = wa * a.z() + wb * b.z() + wc * c.z();
        if (wa > -1e-9 && wb > -1e-9 && wc > -1e-9 && near > depth[y][x]) {
          depth[y][x] = near;
          Vec3 rgb =
              colours[triangle[0]]
                  .times(wa)
                  .plus(colours[triangle[1]].times(wb))
                  .plus(colours[triangle[2]].times(wc));
          raster.set(x, y, (int) rgb.x() << 16 | (int) rgb.y() << 8 | (int) rgb.z());
        }
      }
    }
  }

  private static double area(Vec3 a, Vec3 b, double x, double y) {
    return (b.x() - a.x()) * (y - a.y()) - (b.y() - a.y()) * (x - a.x());
  }

  /** From behind and through the tissue: the largest values are drawn last. */
  private static void cerebellum(Sketch sketch, Brain brain, double[] values, ColourScale scale) {
    double middle = brain.cerebellum().stream().mapToDouble(Vec3::z).average().orElse(0);
    var colour = scale.lookup();
    sketch.text(0.5 * VIEW_WIDE, 13, "Cerebellum, from behind");
    IntStream.range(brain.cortexSize(), brain.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> Double.isNaN(values[i]) ? -1 : Math.abs(values[i])))
        .forEach(
            i ->
                sketch.circle(
                    0.5 * VIEW_WIDE + 1800 * brain.position(i).x(),
                    16 + VIEW_HIGH / 2.0 - 1800 * (brain.position(i).z() - middle),
                    5,
                    Double.isNaN(values[i])
                        ? "#c8c8c8"
                        : Text.format("#%06x", colour.applyAsInt(values[i])),
                    "none"));
  }
}

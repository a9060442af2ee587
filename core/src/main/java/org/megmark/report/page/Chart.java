package org.megmark.report.page;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static org.megmark.base.Checks.require;

import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.Json;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/**
 * A chart, built layer by layer. Axis titles carry the units. Layers of one name share a colour and
 * an entry in the legend; the empty name has no entry. A value that is not finite is left out.
 */
@Internal
public final class Chart extends Figure {
  private static final MathContext DIGITS = new MathContext(6);

  private final Axis x;
  private final Axis y;
  private final List<Layer> layers = new ArrayList<>();
  private final Map<String, String> colours = new HashMap<>();
  private @Nullable ColourScale scale;
  private Width width = Width.HALF;
  private int height = 320;

  private Chart(String xTitle, String yTitle) {
    x = new Axis(xTitle);
    y = new Axis(yTitle);
  }

  /** An empty chart with two numeric axes. */
  public static Chart of(String xTitle, String yTitle) {
    return new Chart(xTitle, yTitle);
  }

  /** An empty chart over frequency in octaves, from the first to the last frequency. */
  public static Chart overFrequency(double[] hz, String yTitle) {
    Chart chart = of("Frequency (Hz)", yTitle);
    chart.x.logBase = 2;
    return chart.xRange(
        Arrays.stream(hz).filter(f -> f > 0).min().orElse(1), Arrays.stream(hz).max().orElse(2));
  }

  /** One row for each label, with its estimate and interval; NaN ends give a bare estimate. */
  public static Chart intervals(
      String title, List<String> labels, double[] estimates, double[] lows, double[] highs) {
    Chart chart = of(title, "").height(76 + 28 * labels.size());
    chart.y.labels = labels;
    double[][] rows =
        IntStream.range(0, labels.size())
            .filter(i -> Double.isFinite(estimates[i]))
            .mapToObj(i -> new double[] {i, estimates[i], lows[i], highs[i]})
            .toArray(double[][]::new);
    return chart.add("interval", "", "", rows, List.of());
  }

  /** Each group's values as dots over its quartiles, in the map's order. */
  public static Chart distributions(String title, Map<String, double[]> groups) {
    Chart chart = of("", title);
    chart.x.labels = List.copyOf(groups.keySet());
    int column = 0;
    for (Map.Entry<String, double[]> group : groups.entrySet()) {
      double[] values = Arrays.stream(group.getValue()).filter(Double::isFinite).toArray();
      DoubleStream summary =
          DoubleStream.of(
              column++,
              Vectors.quantile(values, 0.25),
              Vectors.median(values),
              Vectors.quantile(values, 0.75));
      chart.add(
          "strip",
          group.getKey(),
          "",
          new double[][] {DoubleStream.concat(summary, Arrays.stream(values)).toArray()},
          List.of());
    }
    return chart;
  }

  /** A matrix as colours, with row 1 at the top and rows and columns numbered from 1. */
  public static Chart matrix(
      String columnTitle, String rowTitle, double[][] values, ColourScale scale) {
    double right = values[0].length + 0.5;
    double bottom = values.length + 0.5;
    Chart chart = of(columnTitle, rowTitle).xRange(0.5, right).yRange(0.5, bottom).height(440);
    chart.y.inverse = true;
    return chart.image(values, scale);
  }

  /** One labelled row of colours, [row][frequency], over frequencies evenly spaced in octaves. */
  public static Chart rowsOverFrequency(
      double[] hz, List<String> labels, double[][] values, ColourScale scale) {
    double half = hz.length > 1 ? Math.sqrt(hz[1] / hz[0]) : 1.1;
    Chart chart =
        overFrequency(hz, "")
            .xRange(hz[0] / half, hz[hz.length - 1] * half)
            .height(Math.min(480, 90 + 16 * values.length));
    chart.y.labels = labels;
    return chart.image(values, scale);
  }

  public Chart line(String name, double[] xs, double[] ys) {
    return add("line", name, "xy", zip(xs, ys), List.of());
  }

  /** The graph of a function, in so many equal steps over the range of the finite values. */
  public Chart curve(String name, double[] over, int steps, DoubleUnaryOperator function) {
    double[] xs = Vectors.grid(over, steps);
    return line(name, xs, Arrays.stream(xs).map(function).toArray());
  }

  /** A thin, pale line in the colour of the name, for one person among many. */
  public Chart faintLine(String name, double[] xs, double[] ys) {
    return add("faint", name, "xy", zip(xs, ys), List.of());
  }

  /** A dashed grey line, such as the diagonal of chance. */
  public Chart guide(String name, double[] xs, double[] ys) {
    layers.add(new Layer("guide", name, "xy", zip(xs, ys), List.of()));
    return this;
  }

  /** The area between two curves. */
  public Chart band(String name, double[] xs, double[] lows, double[] highs) {
    return add("band", name, "xyy", finite(zip(xs, lows, highs)), List.of());
  }

  /** An upright line from each low to its high. */
  public Chart whiskers(String name, double[] xs, double[] lows, double[] highs) {
    return add("whiskers", name, "xyy", finite(zip(xs, lows, highs)), List.of());
  }

  /** Dots. Labels, one for each or none, show when the pointer is on a dot. */
  public Chart points(String name, double[] xs, double[] ys, List<String> labels) {
    return add("points", name, "xy", zip(xs, ys), labels);
  }

  /** Counts of the values in equal bins. */
  public Chart histogram(String name, double[] values, double from, double to, int bins) {
    double step = (to - from) / bins;
    double[][] rows =
        Dense.rows(bins, i -> new double[] {from + i * step, from + (i + 1) * step, 0, 0});
    Arrays.stream(values)
        .filter(v -> v >= from && v <= to)
        .forEach(v -> rows[Math.min(bins - 1, (int) ((v - from) / step))][3]++);
    return add("bars", name, "xxyy", rows, List.of());
  }

  /** Shades each run of flagged positions, out to midway to the next position. */
  public Chart shade(String name, double[] xs, boolean[] flagged) {
    int last = xs.length - 1;
    double[][] spans =
        Indices.runs(flagged).stream()
            .map(
                run ->
                    new double[] {
                      (xs[Math.max(0, run[0] - 1)] + xs[run[0]]) / 2,
                      (xs[run[1]] + xs[Math.min(run[1] + 1, last)]) / 2
                    })
            .toArray(double[][]::new);
    layers.add(new Layer("shade", name, "xx", spans, List.of()));
    return this;
  }

  public Chart horizontal(double value, String label) {
    layers.add(new Layer("horizontal", label, "y", finite(new double[][] {{value}}), List.of()));
    return this;
  }

  public Chart vertical(double value, String label) {
    layers.add(new Layer("vertical", label, "x", finite(new double[][] {{value}}), List.of()));
    return this;
  }

  /** Sets the colour of the layers of this name, before or after they are added. */
  public Chart colour(String name, String colour) {
    colours.put(name, colour);
    return this;
  }

  /** Gives the two groups their colours, which are the same throughout a report. */
  public Chart groups(String caseName, String controlName) {
    return colour(caseName, Colours.CASE).colour(controlName, Colours.CONTROL);
  }

  public Chart xRange(double min, double max) {
    x.min = min;
    x.max = max;
    return this;
  }

  public Chart yRange(double min, double max) {
    y.min = min;
    y.max = max;
    return this;
  }

  /** Makes the upright axis logarithmic, in powers of ten. */
  public Chart logY() {
    y.logBase = 10;
    return this;
  }

  /** Takes the page's whole width instead of half. */
  public Chart wide() {
    width = Width.WIDE;
    return this;
  }

  public Chart height(int pixels) {
    height = pixels;
    return this;
  }

  @Override
  Width width() {
    return width;
  }

  @Override
  DomContent html() {
    List<Drawn> drawn =
        layers.stream().filter(layer -> layer.rows().length > 0).map(this::draw).toList();
    Bar bar =
        scale == null
            ? null
            : new Bar(
                scale.title(),
                Text.number(scale.low()),
                Text.number(scale.high()),
                scale.colours());
    String json = Json.compact(new Description(x.describe(), y.describe(), height, drawn, bar));
    // Without "<", no text in the data can end the script element.
    return each(
        div().withClass("chart").attr("role", "img"),
        script(rawHtml(json.replace("<", "\\u003c"))).withType("application/json"));
  }

  private Chart add(String kind, String name, String axes, double[][] rows, List<String> labels) {
    if (!colours.containsKey(name)) {
      colours.put(
          name,
          IntStream.range(0, 8)
              .mapToObj(Colours::series)
              .filter(c -> !colours.containsValue(c))
              .findFirst()
              .orElse(Colours.series(colours.size())));
    }
    layers.add(new Layer(kind, name, axes, rows, labels));
    return this;
  }

  private Chart image(double[][] values, ColourScale colourScale) {
    // Browsers blur an enlarged image, so each cell gets several pixels.
    int across = Math.max(1, 500 / values[0].length);
    int down = Math.max(1, 400 / values.length);
    Raster raster = new Raster(across * values[0].length, down * values.length);
    var colour = colourScale.lookup();
    for (int row = 0; row < down * values.length; row++) {
      for (int column = 0; column < across * values[0].length; column++) {
        double value = values[row / down][column / across];
        raster.set(column, row, Double.isNaN(value) ? 0xdddddd : colour.applyAsInt(value));
      }
    }
    scale = colourScale;
    return add(
        "image",
        "",
        "xy",
        new double[][] {{(x.min + x.max) / 2, y.inverse ? 1 : 0}},
        List.of(raster.dataUrl()));
  }

  private Drawn draw(Layer layer) {
    double[][] rows = Dense.rows(layer.rows().length, r -> place(layer.rows()[r], layer.axes()));
    return new Drawn(
        layer.kind(),
        layer.name(),
        colours.getOrDefault(layer.name(), Colours.GREY),
        layer.kind().equals("band") ? finite(rows) : rows,
        layer.labels());
  }

  private static double rounded(double value) {
    return Double.isFinite(value) ? new BigDecimal(value).round(DIGITS).doubleValue() : Double.NaN;
  }

  private static double[][] zip(double[]... columns) {
    require(
        Arrays.stream(columns).allMatch(c -> c.length == columns[0].length),
        "the coordinates differ in length");
    return Dense.transpose(columns);
  }

  private static double[][] finite(double[][] rows) {
    return Arrays.stream(rows)
        .filter(row -> Arrays.stream(row).allMatch(Double::isFinite))
        .toArray(double[][]::new);
  }

  private static final class Axis {
    private final String title;
    private @Nullable List<String> labels;
    private double min = Double.NaN;
    private double max = Double.NaN;
    private int logBase;
    private boolean inverse;

    Axis(String title) {
      this.title = title;
    }

    double place(double value) {
      return logBase == 0 ? value : Math.log(value) / Math.log(logBase);
    }

    Scale describe() {
      return new Scale(title, labels, rounded(place(min)), rounded(place(max)), logBase, inverse);
    }
  }

  /** {@code axes} names the axis of each entry of a row, where a logarithm may apply. */
  private record Layer(
      String kind, String name, String axes, double[][] rows, List<String> labels) {}

  /** What charts.js reads. */
  record Description(Scale x, Scale y, int height, List<Drawn> layers, @Nullable Bar scale) {}

  record Scale(
      String title,
      @Nullable List<String> labels,
      double min,
      double max,
      int logBase,
      boolean inverse) {}

  record Drawn(String kind, String name, String colour, double[][] rows, List<String> labels) {}

  record Bar(String title, String low, String high, List<String> colours) {}

  private double[] place(double[] row, String axes) {
    return Vectors.of(
        row.length,
        c -> rounded(axes.isEmpty() ? row[c] : (axes.charAt(c) == 'x' ? x : y).place(row[c])));
  }
}

package org.megmark.report.slowing;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.slowing.MapTest;
import org.megmark.analysis.slowing.PartialRegression;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.report.RegionNames;
import org.megmark.report.page.Chart;
import org.megmark.report.page.ColourScale;
import org.megmark.report.page.Colours;
import org.megmark.report.page.CortexMap;
import org.megmark.report.page.Figure;
import org.megmark.report.page.ScalpMap;
import org.megmark.report.page.Section;
import org.megmark.stats.PValues;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.LinearModel;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/**
 * The maps, plots and regression tables of a {@code slowing} section.
 *
 * @param subgroups each case's subgroup by id, which colours the dots; may be empty
 */
record SlowingFigures(FeatureSet set, Map<String, String> subgroups) {
  static final String INDEX = "POSI (z per Hz)";
  private static final int MOST_CLUSTERS = 10;
  private static final int CURVE_STEPS = 20;

  /** "12 of 19 sensors". */
  String share(int count) {
    return count + " of " + set.locations().size() + " " + places();
  }

  String places() {
    return set.brain()
        .map(b -> b.cerebellum().isEmpty() ? "vertices" : "sources")
        .orElse("sensors");
  }

  /** "left inferior parietal", or the name of the location itself. */
  static String place(MapTest.Peak peak) {
    return RegionNames.of(Objects.requireNonNullElse(peak.region(), peak.location()));
  }

  Figure map(double[] values, ColourScale scale) {
    return set.brain()
        .map(brain -> CortexMap.of(brain, values, scale))
        .orElseGet(() -> ScalpMap.of(set.sensors(), values, scale));
  }

  /** Several maps on one colour scale. */
  void maps(Section section, Map<String, double[]> byCaption, String unit) {
    ColourScale scale =
        ColourScale.diverging(
            unit, byCaption.values().stream().flatMapToDouble(Arrays::stream).toArray());
    byCaption.forEach((caption, values) -> section.figure(caption, map(values, scale)));
  }

  /**
   * Where a test is significant, with its clusters; or a sentence that it is nowhere. {@code
   * colours} says what blue (a negative t) and red mean.
   */
  void test(Section section, String what, String colours, MapTest test) {
    String level = "family-wise p < " + Text.number(test.alpha());
    if (test.clusters().isEmpty()) {
      section.paragraph(
          Text.format(
              "%s: none of the %s reaches %s. The strongest is at %s (t(%d) = %s, family-wise %s).",
              what,
              places(),
              level,
              place(test.peak()),
              test.df(),
              Text.number(test.peak().t()),
              Text.pEquals(test.pFwe())));
      return;
    }
    double[] t = test.t();
    boolean[] marked = Indices.flags(t.length, i -> test.p()[i] < test.alpha());
    double[] masked = Vectors.of(t.length, i -> marked[i] ? t[i] : Double.NaN);
    ColourScale scale = ColourScale.diverging("t(" + test.df() + ")", t);
    String caption = what + ". " + colours + " ";
    if (set.brain().isPresent()) {
      section.figure(caption + "Grey cortex does not reach " + level + ".", map(masked, scale));
    } else {
      section.figure(
          caption + "White discs mark " + level + ".",
          ScalpMap.of(set.sensors(), t, marked, scale));
    }
    section.table(
        (test.clusters().size() > MOST_CLUSTERS
                ? "The strongest clusters; clusters.tsv has all " + test.clusters().size()
                : "Significant clusters")
            + ". A cluster shows that there is an effect near it, not where the effect ends.",
        clusters(test));
  }

  private Table clusters(MapTest test) {
    Rows<MapTest.Peak> table =
        Rows.of(test.clusters().stream().limit(MOST_CLUSTERS).toList())
            .with("Peak", SlowingFigures::place);
    if (set.brain().isPresent()) {
      table.with("x, y, z (mm)", SlowingFigures::position);
    }
    return table
        .with("Size (" + places() + ")", MapTest.Peak::size)
        .with("t", MapTest.Peak::t)
        .with("Family-wise p", peak -> Text.p(peak.pFwe()))
        .build();
  }

  private static String position(MapTest.Peak peak) {
    List<Double> mm = Objects.requireNonNullElse(peak.positionMm(), List.of());
    return String.join(", ", mm.stream().map(value -> Long.toString(Math.round(value))).toList());
  }

  /** Each case's z-scores and line over frequency, with the mean line and its 95% interval. */
  static Chart profile(double[] hz, double[][] z, List<String> ids) {
    Chart chart =
        Chart.of("Band centre (Hz)", "Deviation from controls (z)")
            .xRange(0, Math.ceil(1.1 * Vectors.quantile(hz, 1)))
            .horizontal(0, "");
    double[] xs = Vectors.grid(hz, CURVE_STEPS);
    double[][] lines = Dense.rows(z.length, i -> Arrays.stream(xs).map(line(hz, z[i])).toArray());
    Arrays.stream(lines).forEach(line -> chart.faintLine("Each case", xs, line));
    double[][] across = Dense.transpose(lines);
    double reach = PValues.criticalT(z.length - 1) / Math.sqrt(z.length);
    withInterval(
        chart,
        "Mean",
        xs,
        Arrays.stream(across).mapToDouble(Vectors::mean).toArray(),
        Arrays.stream(across).mapToDouble(values -> reach * Vectors.sd(values)).toArray());
    return chart
        .points(
            "Each case",
            Arrays.stream(z).flatMapToDouble(any -> Arrays.stream(hz)).toArray(),
            NdArray.of(z).values(),
            ids.stream().flatMap(id -> Collections.nCopies(hz.length, id).stream()).toList())
        .colour("Each case", Colours.GREY)
        .colour("Mean", Colours.CASE);
  }

  /** The residuals of a regression with its line and 95% interval, and if asked each subgroup's. */
  Chart scatter(PartialRegression fit, String xTitle, String yTitle, boolean linesApart) {
    Chart chart = Chart.of(xTitle + ", residual", yTitle + ", residual");
    double[] xs = Vectors.grid(fit.x(), CURVE_STEPS);
    double spread = Vectors.dot(fit.x(), fit.x()) / fit.n();
    double reach = PValues.criticalT(fit.df()) * fit.se();
    withInterval(
        chart,
        "Fit",
        xs,
        Vectors.scale(xs, fit.slope()),
        Arrays.stream(xs).map(x -> reach * Math.sqrt(spread + x * x)).toArray());
    List<String> names = fit.ids().stream().map(id -> subgroups.getOrDefault(id, "")).toList();
    for (String name : new TreeSet<>(names)) {
      int[] own = Indices.where(names.size(), i -> names.get(i).equals(name));
      double[] x = Vectors.pick(fit.x(), own);
      double[] y = Vectors.pick(fit.y(), own);
      chart.points(name, x, y, Arrays.stream(own).mapToObj(fit.ids()::get).toList());
      if (linesApart && !name.isEmpty()) {
        chart.curve(name, x, CURVE_STEPS, line(x, y));
      }
    }
    return coloured(chart).colour("Fit", Colours.INK);
  }

  /**
   * Gives the subgroups the same colours in every chart, and not those of the cases and controls.
   */
  Chart coloured(Chart chart) {
    int index = 2;
    for (String name : new TreeSet<>(subgroups.values())) {
      chart.colour(name, Colours.series(index++));
    }
    return chart;
  }

  private static void withInterval(
      Chart chart, String name, double[] xs, double[] ys, double[] reach) {
    double[] high = Vectors.of(ys.length, i -> ys[i] + reach[i]);
    chart.band(name, xs, Vectors.minus(ys, reach), high).line(name, xs, ys);
  }

  private static DoubleUnaryOperator line(double[] x, double[] y) {
    double[] b = new LinearModel(DesignMatrix.intercept(x.length).with("x", x), y).estimates();
    return at -> b.length < 2 ? Double.NaN : b[0] + b[1] * at;
  }

  /** Starts a table of regressions, which {@link #row} fills. */
  static Table.Builder regressions(String first) {
    return Table.builder(first, "Cases", "Slope", "Partial r", "t", "p", "BF10", "BF01");
  }

  static void row(Table.Builder table, String label, @Nullable PartialRegression fit) {
    if (fit != null) {
      table.row(
          label,
          fit.n(),
          fit.slope(),
          fit.partialR(),
          fit.t(),
          Text.p(fit.p()),
          fit.bf10(),
          fit.bf01());
    }
  }
}

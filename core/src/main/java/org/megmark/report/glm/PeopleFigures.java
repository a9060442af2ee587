package org.megmark.report.glm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.analysis.glm.Contrast;
import org.megmark.analysis.glm.Effect;
import org.megmark.analysis.glm.InputTests;
import org.megmark.analysis.glm.ValueTest;
import org.megmark.analysis.glm.ValueTest.Growth;
import org.megmark.analysis.glm.Variable;
import org.megmark.base.Grouping;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.report.PredictionFigures;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Colours;
import org.megmark.report.page.Section;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.resampling.Observations;

/** One value of an input with its people as points or lines, beside the estimates. */
final class PeopleFigures {
  /** More people's lines would hide one another. */
  private static final int MOST_LINES = 300;

  private final InputTests input;
  private final EffectWords words;
  private final ValueTest test;
  private final int value;
  private final double[] y;
  private final String title;

  private PeopleFigures(InputTests input, int value) {
    this.input = input;
    this.value = value;
    words = new EffectWords(input);
    test = input.test(value);
    y = input.measures().column(value);
    String unit = input.measures().axes().entry(value).unit();
    title = input.valueName(value) + (unit.isEmpty() ? "" : " (" + unit + ")");
  }

  /** Shows the strongest value, or the only one. */
  static void add(InputTests input, Section section) {
    new PeopleFigures(input, input.ranked().get(0)).add(section);
  }

  private void add(Section section) {
    Effect effect = input.effect();
    String what = words.subject(value) + (input.values() > 1 ? ", the strongest value" : "");
    String chosen = input.values() > 1 ? " Having been chosen, it overstates its effect." : "";
    if (effect == null) {
      section.figure(
          "Each person's difference in " + what + ", over the quartiles." + chosen,
          Chart.distributions(title, Map.of(words.label(0, " − "), y)).horizontal(0, ""));
    } else if (test.detail() instanceof Growth fit) {
      section.figure(
          "Each person's course of "
              + what
              + ", under the fitted slopes, which are drawn through the means."
              + chosen,
          courses(effect, fit));
    } else if (effect.categories().size() == effect.variables().size()) {
      section.figure(
          "Each person's " + what + ", unadjusted, over the quartiles." + chosen,
          Chart.distributions(
              title,
              Grouping.zip(effect.cellNames(), cell -> Vectors.pick(y, rows(effect, cell)))));
    } else if (effect.categories().isEmpty()) {
      section.figure(
          "Each person's "
              + what
              + " against "
              + effect.name()
              + ", with any covariates taken out of both. The band is the slope's 95% interval."
              + chosen,
          addedVariable(effect));
      return;
    } else {
      section.figure(
          "Each person's " + what + ", unadjusted, with a line for each level." + chosen,
          linesApart(effect));
    }
    // Slopes per day are so small that their ticks would run into each other.
    double reach =
        test.contrasts().stream()
            .flatMapToDouble(c -> Arrays.stream(Vectors.finite(c.ci())))
            .map(Math::abs)
            .max()
            .orElse(1);
    int power = reach < 0.01 ? (int) Math.floor(Math.log10(reach)) : 0;
    Map<String, double[]> rows = new LinkedHashMap<>();
    for (Contrast contrast : test.contrasts()) {
      rows.put(
          words.label(rows.size(), " − "),
          Vectors.scale(
              PredictionFigures.row(contrast.estimate(), contrast.ci()), Math.pow(10, -power)));
    }
    boolean slopes = effect != null && effect.categories().size() < effect.variables().size();
    String kind =
        test.contrasts().get(0).b().isEmpty()
            ? "Slope"
            : slopes ? "Difference of slopes" : "Difference";
    section.figure(
        "The model's estimates for " + words.subject(value) + ", each with its own 95% interval.",
        PredictionFigures.intervals(
                kind + words.unit(value, " (", ")") + (power < 0 ? ", × 1e" + power : ""), rows)
            .vertical(0, ""));
  }

  private int[] rows(Effect effect, int cell) {
    int[] cells = effect.cells();
    return Indices.where(y.length, row -> cells[row] == cell && !Double.isNaN(y[row]));
  }

  private List<String> ids(int[] rows) {
    return Arrays.stream(rows).mapToObj(input.people().ids()::get).toList();
  }

  private Chart addedVariable(Effect effect) {
    int[] rows = rows(effect, 0);
    DesignMatrix covariates = input.covariates().pick(rows);
    double[] raw =
        effect.variables().size() == 1
            ? effect.variables().get(0).values()
            : effect.term().columns().get(0);
    double[] xs = adjusted(covariates, Vectors.pick(raw, rows));
    double[] ys = adjusted(covariates, Vectors.pick(y, rows));
    double[] grid = Vectors.grid(xs, 40);
    Contrast slope = test.contrasts().get(0);
    return Chart.of(effect.name(), title)
        .band("", grid, line(xs, ys, slope.ci()[0], grid), line(xs, ys, slope.ci()[1], grid))
        .line("", grid, line(xs, ys, slope.estimate(), grid))
        .points("", xs, ys, ids(rows));
  }

  private static double[] adjusted(DesignMatrix covariates, double[] values) {
    double mean = Vectors.mean(values);
    return Arrays.stream(covariates.residuals(values)).map(rest -> mean + rest).toArray();
  }

  private Chart linesApart(Effect effect) {
    Variable number =
        effect.variables().stream()
            .filter(variable -> !variable.isCategory())
            .findFirst()
            .orElseThrow();
    Chart chart = Chart.of(number.name(), title);
    for (int cell = 0; cell < effect.cellNames().size(); cell++) {
      int[] rows = rows(effect, cell);
      double[] xs = Vectors.pick(number.values(), rows);
      double[] ys = Vectors.pick(y, rows);
      double[] ends = Vectors.grid(xs, 1);
      double slope = Vectors.correlation(xs, ys) * Vectors.sd(ys) / Vectors.sd(xs);
      String name = effect.cellNames().get(cell);
      chart.points(name, xs, ys, ids(rows)).line(name, ends, line(xs, ys, slope, ends));
    }
    return chart;
  }

  private Chart courses(Effect effect, Growth fit) {
    double[] times = input.people().times();
    Observations visits = input.people().observations();
    int[] cells = effect.cells();
    List<String> names = effect.cellNames();
    Chart chart =
        Chart.of("Time since the first visit (" + input.people().timeUnit() + ")", title)
            .height(380);
    IntStream.range(0, names.size())
        .forEach(cell -> chart.colour(names.get(cell), Colours.series(cell)));
    for (int person = 0; person < visits.people(); person += 1 + visits.people() / MOST_LINES) {
      int[] rows =
          Arrays.stream(visits.rowsOf(person))
              .filter(row -> !Double.isNaN(y[row]))
              .boxed()
              .sorted(Comparator.comparingDouble(row -> times[row]))
              .mapToInt(row -> row)
              .toArray();
      if (rows.length > 1) {
        chart.faintLine(
            names.get(cells[rows[0]]), Vectors.pick(times, rows), Vectors.pick(y, rows));
      }
    }
    List<ValueTest.Slope> slopes = List.copyOf(fit.slopes().values());
    for (int cell = 0; cell < names.size(); cell++) {
      int[] rows = rows(effect, cell);
      double[] xs = Vectors.pick(times, rows);
      double[] ends = Vectors.grid(xs, 1);
      chart.line(
          names.get(cell),
          ends,
          line(xs, Vectors.pick(y, rows), slopes.get(cell).estimate(), ends));
    }
    return chart;
  }

  /** The line of this slope through the points' means, at some places. */
  private static double[] line(double[] xs, double[] ys, double slope, double[] at) {
    double intercept = Vectors.mean(ys) - slope * Vectors.mean(xs);
    return Arrays.stream(at).map(x -> intercept + slope * x).toArray();
  }
}

package org.megmark.report.glm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.analysis.glm.Axes;
import org.megmark.analysis.glm.Contrast;
import org.megmark.analysis.glm.Effect;
import org.megmark.analysis.glm.InputTests;
import org.megmark.analysis.glm.ValueTest;
import org.megmark.anatomy.Brain;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.report.PredictionFigures;
import org.megmark.report.page.Chart;
import org.megmark.report.page.ColourScale;
import org.megmark.report.page.CortexMap;
import org.megmark.report.page.ScalpMap;
import org.megmark.report.page.Section;

/**
 * All values of an input at a glance: over frequency, on the scalp or cortex, or as a forest plot.
 */
record FamilyFigures(InputTests input, EffectWords words, Section section) {
  private static final int MOST_ROWS = 48;
  private static final int STRONGEST_ROWS = 20;
  private static final int MOST_PANELS = 6;
  private static final int FREQUENCY_STEPS = 120;
  private static final String LEVEL = "family-wise p < " + Text.number(InputTests.ALPHA);

  static void add(InputTests input, Section section) {
    FamilyFigures figures = new FamilyFigures(input, new EffectWords(input), section);
    Axes axes = input.measures().axes();
    if (axes.hz().length > 1) {
      figures.overFrequency(axes);
    }
    if (!axes.sensors().isEmpty() || axes.brain().isPresent()) {
      figures.maps(axes);
    } else {
      figures.forest();
    }
  }

  /**
   * The values that a table or a forest plot lists: all in their order, or the strongest of many.
   */
  static List<Integer> listed(InputTests input) {
    return input.tests().size() <= MOST_ROWS
        ? List.copyOf(input.tests().keySet())
        : input.ranked().subList(0, STRONGEST_ROWS);
  }

  private boolean signed() {
    return input.strongest().dfEffect() == 1;
  }

  private double[] statistics() {
    return input.map(signed() ? ValueTest::t : ValueTest::f);
  }

  private ColourScale scale(double[] statistics) {
    return signed()
        ? ColourScale.diverging("t", statistics)
        : ColourScale.sequential("F", statistics);
  }

  private String what() {
    return signed()
        ? "t of " + words.label(0, " − ")
        : "F of " + requireNonNull(input.effect()).name();
  }

  private void overFrequency(Axes axes) {
    double[] hz = axes.hz();
    double[] statistics = statistics();
    double[] p = input.map(ValueTest::pFwe);
    double[] largest =
        Vectors.of(
            hz.length,
            f ->
                Arrays.stream(Vectors.finite(axes.atEntry(statistics, f)))
                    .map(Math::abs)
                    .max()
                    .orElse(Double.NaN));
    boolean[] clear =
        Indices.flags(
            hz.length,
            f -> Arrays.stream(axes.atEntry(p, f)).anyMatch(own -> own < InputTests.ALPHA));
    section.figure(
        "The largest "
            + what()
            + " at each frequency. In the shade, some value has a "
            + LEVEL
            + ".",
        Chart.overFrequency(hz, signed() ? "Largest |t|" : "Largest F")
            .shade("", hz, clear)
            .line("", hz, largest));
    if (!axes.sensors().isEmpty()) {
      // The image needs even steps in octaves, which a spectrum's bins are not.
      double low = hz[0] > 0 ? hz[0] : hz[1];
      double[] grid =
          Vectors.of(
              FREQUENCY_STEPS + 1,
              k -> low * Math.pow(hz[hz.length - 1] / low, (double) k / FREQUENCY_STEPS));
      int[] nearest =
          Arrays.stream(grid)
              .mapToInt(at -> Indices.best(hz.length, f -> -Math.abs(hz[f] - at)))
              .toArray();
      double[][] image =
          Dense.of(
              axes.locations().size(),
              grid.length,
              (at, k) -> statistics[at * hz.length + nearest[k]]);
      section.figure(
          "The " + what() + " at each sensor and frequency.",
          Chart.rowsOverFrequency(grid, axes.locations(), image, scale(statistics)));
    }
  }

  private void maps(Axes axes) {
    int peak = input.ranked().get(0) % axes.entries().size();
    int[] shown =
        axes.entries().size() > MOST_PANELS || axes.hz().length > 0
            ? new int[] {peak}
            : Indices.where(axes.entries().size(), entry -> true);
    double[] statistics = statistics();
    for (int entry : shown) {
      map(axes, entry, what(), statistics, input.map(ValueTest::pFwe), scale(statistics));
    }
    int contrasts = signed() ? 0 : Math.min(MOST_PANELS, input.strongest().contrasts().size());
    List<double[]> ts =
        Indices.map(
            contrasts,
            k ->
                input.map(
                    test -> test.contrasts().get(k).estimate() / test.contrasts().get(k).se()));
    ColourScale shared =
        ColourScale.diverging(
            "t", ts.stream().flatMapToDouble(t -> Arrays.stream(axes.atEntry(t, peak))).toArray());
    IntStream.range(0, contrasts)
        .forEach(
            k ->
                map(
                    axes,
                    peak,
                    "t of " + words.label(k, " − "),
                    ts.get(k),
                    input.map(test -> test.contrasts().get(k).pFwe()),
                    shared));
  }

  private void map(
      Axes axes, int entry, String what, double[] statistics, double[] pFwe, ColourScale scale) {
    double[] values = axes.atEntry(statistics, entry);
    double[] p = axes.atEntry(pFwe, entry);
    boolean[] clear = Indices.flags(p.length, at -> p[at] < InputTests.ALPHA);
    boolean any = Indices.where(p.length, at -> clear[at]).length > 0;
    String part = axes.entries().get(entry).words();
    String caption =
        "The "
            + what
            + (part.isEmpty() ? "" : ", " + part)
            + ". "
            + (any ? "" : "Nothing here has a " + LEVEL + ".");
    Optional<Brain> brain = axes.brain();
    if (brain.isPresent()) {
      section.figure(
          caption + (any ? "Grey cortex does not reach a " + LEVEL + "." : ""),
          CortexMap.of(
              brain.get(),
              Vectors.of(p.length, at -> clear[at] || !any ? values[at] : Double.NaN),
              scale));
    } else {
      section.figure(
          caption + (any ? "White discs mark a " + LEVEL + "." : ""),
          ScalpMap.of(axes.sensors(), values, clear, scale));
    }
  }

  private void forest() {
    List<Integer> values = listed(input);
    Effect effect = input.effect();
    boolean sized = effect != null && effect.isGrouping();
    List<Map<String, double[]>> panels = new ArrayList<>();
    for (int k = 0; k < Math.min(MOST_PANELS, input.strongest().contrasts().size()); k++) {
      Map<String, double[]> rows = new LinkedHashMap<>();
      panels.add(rows);
      for (int value : values) {
        Contrast contrast = input.test(value).contrasts().get(k);
        double sd = Vectors.sd(Vectors.finite(input.measures().column(value)));
        rows.put(
            input.valueName(value) + (contrast.pFwe() < InputTests.ALPHA ? " *" : ""),
            sized
                ? PredictionFigures.row(contrast.g(), contrast.gCi())
                : Vectors.scale(PredictionFigures.row(contrast.estimate(), contrast.ci()), 1 / sd));
      }
    }
    // One axis for all panels lets the eye compare the contrasts.
    double[] ends =
        Vectors.finite(
            panels.stream()
                .flatMap(rows -> rows.values().stream())
                .flatMapToDouble(Arrays::stream)
                .toArray());
    for (int k = 0; k < panels.size(); k++) {
      Map<String, double[]> rows = panels.get(k);
      section.figure(
          Text.format(
              "%s: %s with their own 95%% intervals. A star marks a %s.",
              words.label(k, " − "),
              values.size() < input.tests().size()
                  ? "the " + values.size() + " strongest values,"
                  : "all values,",
              LEVEL),
          PredictionFigures.intervals(sized ? "Hedges' g" : "Estimate, in SDs of the value", rows)
              .xRange(
                  Arrays.stream(ends).reduce(0, Math::min),
                  Arrays.stream(ends).reduce(0, Math::max))
              .height(76 + 18 * rows.size())
              .vertical(0, ""));
    }
  }
}

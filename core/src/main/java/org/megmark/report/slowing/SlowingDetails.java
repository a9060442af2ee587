package org.megmark.report.slowing;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.megmark.analysis.People;
import org.megmark.analysis.slowing.PartialRegression;
import org.megmark.analysis.slowing.Pathology;
import org.megmark.analysis.slowing.ScoreEffect;
import org.megmark.analysis.slowing.SlowingOptions;
import org.megmark.analysis.slowing.SlowingResult;
import org.megmark.analysis.slowing.Subgroups;
import org.megmark.analysis.slowing.Subtypes;
import org.megmark.base.Text;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.numeric.Vectors;
import org.megmark.report.GroupNames;
import org.megmark.report.page.Chart;
import org.megmark.report.page.ColourScale;
import org.megmark.report.page.Colours;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;
import org.megmark.table.Table;

/**
 * The further figures of Wiesman et al. (2022), most from its supplement, at the end of a {@code
 * slowing} section.
 */
final class SlowingDetails {
  private SlowingDetails() {}

  static void present(
      SlowingOptions options,
      SlowingResult result,
      People people,
      SlowingFigures figures,
      Section section) {
    section
        .heading("Further figures")
        .folded(
            "Each group's relative power",
            folded -> power(result, people.classes(), figures, folded));
    List<String> domains =
        options.scores().stream()
            .skip(1)
            .filter(name -> result.scores().get(name) != null)
            .toList();
    if (!domains.isEmpty()) {
      section.folded(
          "Each further score at the peak of its own map",
          folded ->
              domains.forEach(
                  name ->
                      ownPeak(name, requireNonNull(result.scores().get(name)), figures, folded)));
    }
    Subtypes subtypes = result.subtypes();
    if (subtypes != null && subtypes.scores().values().stream().anyMatch(Objects::nonNull)) {
      section.folded("Scores by subtype", folded -> subtypes(subtypes, folded));
    }
    Pathology pathology = result.pathology();
    String name = options.pathology();
    if (pathology != null && name != null) {
      Subgroups subgroups = result.subgroup();
      section.folded(
          "Each case's index against " + name,
          folded ->
              lines(
                  name,
                  pathology,
                  subgroups == null ? Map.of() : subgroups.members(),
                  figures,
                  folded));
    }
  }

  private static void power(
      SlowingResult result, Classes groups, SlowingFigures figures, Section section) {
    result
        .bands()
        .forEach(
            (name, band) -> {
              ColourScale scale =
                  ColourScale.sequential(
                      "Relative power",
                      FeatureRows.join(List.of(band.casePower(), band.controlPower())));
              for (boolean cases : new boolean[] {true, false}) {
                section.figure(
                    GroupNames.of(groups, cases) + ": the mean in " + name + ".",
                    figures.map(cases ? band.casePower() : band.controlPower(), scale));
              }
            });
  }

  private static void ownPeak(
      String name, ScoreEffect score, SlowingFigures figures, Section section) {
    PartialRegression fit = score.atOwnPeak();
    if (fit != null) {
      section.figure(
          Text.format(
              "%s at %s: partial r = %s, family-wise %s. The place was chosen for this r, which"
                  + " therefore overstates the relation.",
              name,
              SlowingFigures.place(score.map().peak()),
              Text.fixed(fit.partialR(), 2),
              Text.pEquals(score.map().pFwe())),
          figures.scatter(fit, SlowingFigures.INDEX, name, false));
    }
  }

  private static void subtypes(Subtypes subtypes, Section section) {
    for (String name : subtypes.scores().keySet()) {
      Subtypes.Ancova test = subtypes.scores().get(name);
      if (test != null) {
        Map<String, double[]> values = new LinkedHashMap<>();
        for (int k = 0; k < subtypes.k(); k++) {
          if (test.values().get(k).length > 0) {
            values.put("Subtype " + (k + 1), test.values().get(k));
          }
        }
        section.figure(
            name + ", unadjusted: one dot for each case.", Chart.distributions(name, values));
      }
    }
  }

  private static void lines(
      String name,
      Pathology pathology,
      Map<String, String> subgroups,
      SlowingFigures figures,
      Section section) {
    Chart chart =
        figures
            .coloured(Chart.of(name, SlowingFigures.INDEX))
            .colour("", Colours.GREY)
            .colour("All cases", Colours.INK)
            .height(400);
    pathology
        .lines()
        .forEach(
            (id, line) -> {
              double[] ends = {line.from(), line.to()};
              chart.faintLine(
                  subgroups.getOrDefault(id, ""),
                  ends,
                  Arrays.stream(ends).map(x -> line.intercept() + line.slope() * x).toArray());
            });
    Table.Builder table = Table.builder("Cases", "Mixed model's slope", "SE, over vertices");
    pathology
        .bySubgroup()
        .forEach(
            (subgroup, term) -> {
              if (subgroups.containsValue(subgroup)) {
                shared(
                    chart,
                    subgroup,
                    term.estimate(),
                    pathology,
                    id -> subgroup.equals(subgroups.get(id)));
              }
              table.row(subgroup, term.estimate(), term.se());
            });
    shared(chart, "All cases", pathology.slope(), pathology, id -> true);
    section
        .figure(
            "Thin lines are each case's fit over the cortex. Bold ones have the mixed model's"
                + " slope, at the cases' mean level.",
            chart)
        .table(
            "Slopes in z per Hz for each unit of " + name,
            table.row("All cases", pathology.slope(), pathology.mixed().se()).build());
  }

  private static void shared(
      Chart chart, String label, double slope, Pathology pathology, Predicate<String> belongs) {
    List<Pathology.Line> lines =
        pathology.lines().entrySet().stream()
            .filter(entry -> belongs.test(entry.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    ToDoubleFunction<ToDoubleFunction<Pathology.Line>> mean =
        part -> lines.stream().mapToDouble(part).average().orElse(Double.NaN);
    double[] ends = {
      mean.applyAsDouble(Pathology.Line::from), mean.applyAsDouble(Pathology.Line::to)
    };
    double middle = Vectors.mean(ends);
    double level = mean.applyAsDouble(line -> line.intercept() + line.slope() * middle);
    chart.curve(label, ends, 1, x -> level + slope * (x - middle));
  }
}

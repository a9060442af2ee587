package org.megmark.report.fusion;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.fusion.Addition;
import org.megmark.analysis.fusion.FusionOptions;
import org.megmark.analysis.fusion.FusionResult;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.report.PredictionFigures;
import org.megmark.report.page.Section;
import org.megmark.table.Table;

/** The report's tables and figures of the accuracy that each input adds to fusion's baseline. */
final class FusionAdditions {
  private FusionAdditions() {}

  static void present(FusionOptions options, FusionResult result, Section section) {
    if (result.added().isEmpty()) {
      return;
    }
    String baseline = Text.and(options.baseline());
    String last = options.stages().get(options.stages().size() - 1).label();
    section
        .heading("What each input adds to " + baseline)
        .finding(finding(last, baseline, requireNonNull(result.added().get(last))));
    result
        .added()
        .forEach((stage, additions) -> stage(stage, baseline, additions, result, section));
    section.method(
        "Each other input was fused with "
            + baseline
            + " and compared with that baseline alone on the same splits; p-values were adjusted"
            + " for the false discovery rate over those inputs.");
  }

  private static String finding(String stage, String baseline, Map<String, Addition> additions) {
    List<String> gains =
        additions.entrySet().stream()
            .filter(entry -> entry.getValue().difference() > 0 && entry.getValue().pFdr() < 0.05)
            .map(Map.Entry::getKey)
            .toList();
    String tried = Text.count(additions.size(), "input", "inputs");
    return gains.isEmpty()
        ? Text.format(
            "In %s fusion, no input clearly adds to %s (%s tried).", stage, baseline, tried)
        : Text.format(
            "In %s fusion, %s %s to %s (%s tried; adjusted p < 0.05).",
            stage, Names.list(gains), gains.size() == 1 ? "adds" : "add", baseline, tried);
  }

  private static void stage(
      String stage,
      String baseline,
      Map<String, Addition> additions,
      FusionResult result,
      Section section) {
    Map<String, double[]> rows = new LinkedHashMap<>();
    Table.Builder table =
        Table.builder(
            "Input added",
            "Balanced accuracy",
            "SD over repeats",
            "Gain in points",
            "Repeats better",
            "p",
            "Adjusted p");
    additions.forEach(
        (input, added) -> {
          double[] interval = Vectors.scale(added.differenceCi(), 100);
          rows.put(input, PredictionFigures.row(100 * added.difference(), interval));
          table.row(
              input,
              PredictionFigures.percent(added.balancedAccuracy()),
              PredictionFigures.percent(added.balancedAccuracySd()),
              PredictionFigures.estimate(100 * added.difference(), interval, 1),
              PredictionFigures.percent(added.shareBetter()),
              Text.p(added.p()),
              Text.p(added.pFdr()));
        });
    double alone =
        requireNonNull(
            result.balancedAccuracy().get(additions.values().iterator().next().baseline()));
    section
        .table(
            Text.format(
                "Each input in %s fusion with %s, against %s for that baseline alone. The share of"
                    + " repeats is no p-value: all repeats use the same people.",
                stage, baseline, PredictionFigures.percent(alone)),
            table.build())
        .figure(
            "The gains in "
                + stage
                + " fusion, with 95% intervals that are not adjusted for the number of inputs.",
            PredictionFigures.intervals("Gain in balanced accuracy (points)", rows)
                .vertical(0, "")
                .wide());
  }
}

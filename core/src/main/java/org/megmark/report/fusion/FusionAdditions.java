package org.megmark.report.fusion;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.megmark.analysis.fusion.Addition;
import org.megmark.analysis.fusion.FusionOptions;
import org.megmark.analysis.fusion.FusionResult;
import org.megmark.base.Grouping;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.report.PredictionFigures;
import org.megmark.report.page.Section;
import org.megmark.table.Rows;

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
    Map<String, double[]> rows =
        Grouping.values(
            additions,
            added ->
                Vectors.scale(
                    PredictionFigures.row(added.difference(), added.differenceCi()), 100));
    Rows<Addition> table =
        Rows.named("Input added", additions)
            .with("Balanced accuracy", added -> PredictionFigures.percent(added.balancedAccuracy()))
            .with("SD over repeats", added -> PredictionFigures.percent(added.balancedAccuracySd()))
            .with(
                "Gain in points",
                added -> PredictionFigures.points(added.difference(), added.differenceCi()))
            .with("Repeats better", added -> PredictionFigures.percent(added.shareBetter()))
            .with("p", added -> Text.p(added.p()))
            .with("Adjusted p", added -> Text.p(added.pFdr()));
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

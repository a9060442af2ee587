package org.megmark.report.stacking;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.megmark.analysis.stacking.StackingResult;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.report.PredictionFigures;
import org.megmark.report.page.Section;
import org.megmark.table.Table;

/** Shows the single splits of a {@code stacking} result, as Gaubert et al. (2025) report them. */
final class StackingSplits {
  private StackingSplits() {}

  static void present(StackingResult result, Section section) {
    if (Double.isNaN(result.aucSplitSd())) {
      return;
    }
    Map<String, double[]> aucs = new LinkedHashMap<>();
    Table.Builder table = Table.builder("Model", "Mean AUC", "SD over splits");
    table.row(
        "All inputs", Text.fixed(result.aucSplitMean(), 2), Text.fixed(result.aucSplitSd(), 2));
    aucs.put("All inputs", quartiles(result.bySplit().auc()));
    int k = 0;
    for (Map.Entry<String, StackingResult.InputResult> input : result.inputs().entrySet()) {
      table.row(
          input.getKey(),
          Text.fixed(input.getValue().aucSplitMean(), 2),
          Text.fixed(input.getValue().aucSplitSd(), 2));
      aucs.put(input.getKey(), quartiles(result.bySplit().alone()[k++]));
    }
    section.folded(
        "Split by split",
        folded ->
            folded
                .table(
                    "Held-out AUCs of the single splits. Each tests few people, so they vary"
                        + " widely; they share their training people, so their SD gives no"
                        + " interval.",
                    table.build())
                .figure(
                    "The median and quartiles of those AUCs.",
                    PredictionFigures.intervals("AUC of one split", aucs)
                        .xRange(0, 1)
                        .vertical(0.5, "chance")));
  }

  private static double[] quartiles(double[] values) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    return DoubleStream.of(0.5, 0.25, 0.75).map(share -> Vectors.quantile(known, share)).toArray();
  }
}

package org.megmark.report.risk;

import static org.megmark.report.PredictionFigures.estimate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.risk.RiskOptions;
import org.megmark.analysis.risk.RiskResult;
import org.megmark.base.Text;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Vectors;
import org.megmark.report.PredictionFigures;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Section;
import org.megmark.table.Table;

/** The odds ratios, marginal effects and probability curves of one risk model, for the report. */
final class RiskEffects {
  private RiskEffects() {}

  static void present(RiskOptions options, RiskResult result, int index, Section section) {
    Map<String, double[]> rows = new LinkedHashMap<>();
    Table.Builder table =
        Table.builder(
            "Term",
            "Step",
            "Odds ratio per step",
            "p",
            "Log odds per unit (SE)",
            "Marginal effect per unit (SE)");
    Map<String, RiskResult.Effect> terms = result.models().get(index).terms();
    terms.forEach(
        (name, e) -> {
          String label =
              e.level() == null
                  ? name
                  : name + " (" + e.level() + " against " + e.reference() + ")";
          double step = e.level() == null ? e.sd() : 1;
          rows.put(label, Vectors.scale(PredictionFigures.row(e.ame(), e.ameCi()), 100 * step));
          String[] odds =
              Arrays.stream(wald(e.coefficient(), e.se()))
                  .mapToObj(value -> Text.number(Math.exp(value * step)))
                  .toArray(String[]::new);
          table.row(
              label,
              step,
              odds[0] + " (" + odds[1] + " to " + odds[2] + ")",
              Text.p(e.p()),
              withError(e.coefficient(), e.se()),
              withError(e.ame(), e.ameSe()));
        });
    String cases = PredictionFigures.cases(result.people());
    section
        .table(
            "In-sample effects on the probability of "
                + cases
                + ", each with the other terms held as they are. A step is one standard deviation,"
                + " or 1 for a category; odds ratios have 95% Wald intervals.",
            table.build())
        .figure(
            "Average marginal effects of one standard deviation, or of a category, with 95%"
                + " intervals. In a small cohort these run narrow, so go by the table's p.",
            PredictionFigures.intervals("Change in probability (percentage points)", rows)
                .vertical(0, ""));
    terms.forEach(
        (name, e) -> {
          RiskResult.Curve curve = e.curve();
          if (curve.values().length > 0) {
            section.figure(
                "The mean probability of "
                    + cases
                    + " if everyone had this value of "
                    + name
                    + ", with its 95% interval (in-sample).",
                Chart.of(
                        name
                            + (isPower(options.terms().get(name))
                                ? " (log10 power, SI units)"
                                : ""),
                        "Probability")
                    .yRange(0, 1)
                    .height(240)
                    .band("", curve.values(), curve.lows(), curve.highs())
                    .line("", curve.values(), curve.probabilities()));
          }
        });
  }

  /** An estimate and the ends of its 95% interval. */
  private static double[] wald(double estimate, double error) {
    return new double[] {estimate, estimate - Metrics.Z95 * error, estimate + Metrics.Z95 * error};
  }

  private static String withError(double estimate, double error) {
    return Text.number(estimate) + " (" + Text.number(error) + ")";
  }

  /** Whether a term is a mean of log10 power; null is a plain column. */
  static boolean isPower(RiskOptions.@Nullable Term term) {
    return term != null && term.of().endsWith(".power");
  }
}

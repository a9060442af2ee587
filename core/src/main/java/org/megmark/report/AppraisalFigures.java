package org.megmark.report;

import static org.megmark.report.PredictionFigures.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.learn.appraisal.Accuracy;
import org.megmark.learn.appraisal.BaselineGain;
import org.megmark.learn.appraisal.Calibration;
import org.megmark.learn.appraisal.NetBenefit;
import org.megmark.learn.appraisal.SampleSize;
import org.megmark.learn.appraisal.Weight;
import org.megmark.numeric.Vectors;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Section;
import org.megmark.table.Rows;

/**
 * The figures and tables that TRIPOD+AI asks of a model, which its card, its validation and {@code
 * stacking} share.
 */
@Internal
public record AppraisalFigures(Section section) {
  private static final double[] UNIT = {0, 1};
  private static final int MOST_WEIGHTS = 60;

  /**
   * Sensitivity, specificity and the Brier score with their intervals, in everyone and in each
   * subgroup.
   */
  public AppraisalFigures accuracy(Accuracy all, Map<String, Map<String, Accuracy>> subgroups) {
    Map<String, Accuracy> rows = new LinkedHashMap<>(Map.of("Everyone", all));
    subgroups.forEach(
        (column, parts) -> parts.forEach((value, own) -> rows.put(column + ": " + value, own)));
    section.table(
        "Accuracy, with 95% intervals."
            + (subgroups.isEmpty()
                ? ""
                : " Subgroups are small, so only intervals that do not overlap show a difference."),
        Rows.named("Group", rows)
            .with("People", Accuracy::n)
            .with("Cases", Accuracy::nCase)
            .with("AUC", own -> estimate(own.auc(), own.aucCi(), 2))
            .with("Sensitivity", own -> estimate(own.sensitivity(), own.sensitivityCi(), 2))
            .with("Specificity", own -> estimate(own.specificity(), own.specificityCi(), 2))
            .with("Brier score", own -> estimate(own.brier(), own.brierCi(), 3))
            .build());
    return this;
  }

  /** The calibration curve and the decision curve. */
  public AppraisalFigures curves(Calibration calibration, List<NetBenefit> benefit) {
    section.figure(
        Text.format(
            "Calibration: the share of cases at each predicted probability, smoothed. Probabilities that can be taken at face value lie on the"
                + " diagonal, with a slope of 1 and an intercept of 0. Here the slope is %s and the intercept %s.",
            estimate(calibration.slope(), calibration.slopeCi(), 2),
            estimate(calibration.intercept(), calibration.interceptCi(), 2)),
        Chart.of("Predicted probability", "Share who are cases")
            .xRange(0, 1)
            .yRange(0, 1)
            .height(380)
            .guide("", UNIT, UNIT)
            .line("", calibration.predicted(), calibration.observed()));
    double[] thresholds = Vectors.of(benefit, NetBenefit::threshold);
    double top = Math.ceil(10 * benefit.get(0).treatAll() + 0.5) / 10;
    Chart chart =
        Chart.of("Threshold probability", "Net benefit")
            .xRange(0, 1)
            .yRange(-0.1, Math.max(0.1, top))
            .height(380)
            .horizontal(0, "nobody")
            .guide("Everyone", thresholds, Vectors.of(benefit, NetBenefit::treatAll))
            .line("Model", thresholds, Vectors.of(benefit, NetBenefit::model));
    if (!Double.isNaN(benefit.get(0).baseline())) {
      chart.line("Baseline", thresholds, Vectors.of(benefit, NetBenefit::baseline));
    }
    section
        .figure(
            "Net benefit of acting on those above a threshold, at this cohort's share of cases. The model is of use where it lies above acting on everyone and on nobody.",
            chart)
        .method(
            "Reporting follows TRIPOD+AI (Collins et al., 2024). Calibration was judged by logistic regression of the outcome on the predicted log odds and by a local"
                + " linear curve, and clinical use by net benefit (Vickers and Elkin, 2006). Intervals of sensitivity, specificity and the Brier score are Wilson's.")
        .cite(
            "Collins GS, Moons KGM, Dhiman P, et al. (2024). TRIPOD+AI statement. BMJ 385:e078378.")
        .cite(
            "Vickers AJ, Elkin EB (2006). Decision curve analysis: a novel method for evaluating prediction models. Medical Decision Making 26:565-574.");
    return this;
  }

  /** The gain over a baseline, if there is one, as a finding. */
  public AppraisalFigures gain(@Nullable BaselineGain gain) {
    if (gain != null) {
      section
          .finding(sentence(gain))
          .paragraph(sentence(gain))
          .method("The gain over the baseline is paired, by the method of DeLong et al. (1988).")
          .cite(
              "DeLong ER, DeLong DM, Clarke-Pearson DL (1988). Comparing the areas under two or more correlated receiver operating characteristic curves. Biometrics 44:837-845.");
    }
    return this;
  }

  /** The largest weights, in their own order. */
  public AppraisalFigures weights(List<Weight> weights, String whose) {
    double least =
        weights.stream()
            .mapToDouble(weight -> Math.abs(weight.logOddsPerSd()))
            .sorted()
            .skip(Math.max(0, weights.size() - MOST_WEIGHTS))
            .findFirst()
            .orElse(0);
    List<Weight> shown =
        weights.stream()
            .filter(weight -> Math.abs(weight.logOddsPerSd()) >= least)
            .limit(MOST_WEIGHTS)
            .toList();
    section.folded(
        "The weights",
        folded ->
            folded.table(
                (shown.size() < weights.size()
                        ? "The "
                            + shown.size()
                            + " largest of the "
                            + weights.size()
                            + " weights of "
                        : "The weights of ")
                    + whose
                    + ", in log odds per standard deviation. Correlated values share their weight, so none is a finding by itself.",
                Rows.of(shown)
                    .with("Input", Weight::input)
                    .with("Term", Weight::term)
                    .with("Weight", Weight::logOddsPerSd)
                    .build()));
    return this;
  }

  /** Whether the training cohort was large enough, where that is known. */
  public AppraisalFigures size(@Nullable SampleSize size) {
    if (size != null) {
      section
          .paragraph(
              Text.format(
                  "The training cohort of %d people %s for %s: the criteria of Riley et al. (2020) ask for %d at a Cox-Snell R² of %.2f.%s",
                  size.n(),
                  size.enough() ? "was large enough" : "was too small",
                  Text.count(size.parameters(), "candidate predictor", "candidate predictors"),
                  size.needed(),
                  size.rSquared(),
                  size.enough()
                      ? ""
                      : " The penalty limits overfitting, but another cohort of this size would give other weights and probabilities."))
          .cite(
              "Riley RD, Ensor J, Snell KIE, et al. (2020). Calculating the sample size required for developing a clinical prediction model. BMJ 368:m441.");
    }
    return this;
  }

  private static String sentence(BaselineGain gain) {
    double[] ends = gain.aucDifferenceCi();
    return Text.format(
        "A baseline of %s has an AUC of %s, and the model %s: the paired difference is %s in AUC (%s) and %s in Brier score.",
        Text.and(gain.inputs()),
        Text.fixed(gain.auc(), 2),
        ends[0] > 0 ? "does better" : ends[1] < 0 ? "does worse" : "is not shown to differ from it",
        estimate(gain.aucDifference(), ends, 2),
        Text.pEquals(gain.p()),
        estimate(gain.brierDifference(), gain.brierDifferenceCi(), 3));
  }
}

package org.megmark.report.model;

import static org.megmark.report.PredictionFigures.estimate;

import java.util.List;
import org.megmark.analysis.Chance;
import org.megmark.assess.validation.Validation;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.learn.appraisal.Appraiser;
import org.megmark.learn.appraisal.Calibration;
import org.megmark.numeric.Indices;
import org.megmark.report.AppraisalFigures;
import org.megmark.report.GroupNames;
import org.megmark.report.PredictionFigures;
import org.megmark.report.assessment.AssessmentWords;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Page;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;
import org.megmark.table.Column;
import org.megmark.table.Ids;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/**
 * The page of a model's external validation.
 *
 * @param scored the probabilities of those who got one
 * @param predictions a row for everyone
 */
@Internal
public record ValidationPage(Validation result, Appraiser scored, Table predictions) {
  public String html() {
    Page page =
        new Page(
            "Validation of a model",
            (result.title().isBlank() ? "" : result.title() + " · ")
                + "model "
                + result.model().substring(0, 12));
    List<String> doubts = ModelCardPage.doubts(result.cautions());
    if (!doubts.isEmpty()) {
      page.alert("Read these before the figures.", doubts);
    }
    return page.add(accuracy()).add(people()).add(model()).html();
  }

  /** The result in a few sentences. */
  public List<String> findings() {
    return accuracy().findings();
  }

  private Section accuracy() {
    Section section = new Section("").title("In this cohort");
    Classes groups = scored.held().classes();
    section.finding(
        Text.format(
            "Of %d people, %d got a probability (%d cases, %s; %d controls, %s).",
            result.n(),
            groups.size(),
            groups.cases(),
            GroupNames.of(groups, true),
            groups.controls(),
            GroupNames.of(groups, false)));
    if (!Double.isNaN(result.auc())) {
      figures(section);
    }
    Validation.WithRefused all = result.withRefused();
    if (all.n() > groups.size()) {
      section.finding(
          Text.format(
              "With those who were refused but have features (%d people in all), the AUC is %s and the Brier score %s.",
              all.n(), Text.fixed(all.auc(), 2), Text.fixed(all.brier(), 3)));
    }
    return section.paragraph(
        Text.format(
            "This cohort is %s: a validation should have at least %d cases and as many controls.",
            result.enough()
                ? "large enough"
                : "small, so its figures are rough, calibration most of all",
            Validation.LEAST_IN_GROUP));
  }

  private void figures(Section section) {
    boolean chance = Chance.isWithin(result.aucCi());
    section.finding(
        Text.format(
            "In them the model %s, with an AUC of %s; in its own cross-validation it had %.2f.",
            chance ? "is not shown to tell the groups apart" : "tells the groups apart",
            estimate(result.auc(), result.aucCi(), 2),
            result.trainingPerformance().auc()));
    Calibration calibration = result.calibration();
    if (!chance) {
      boolean off =
          calibration.slopeCi()[0] > 1
              || calibration.slopeCi()[1] < 1
              || calibration.interceptCi()[0] > 0
              || calibration.interceptCi()[1] < 0;
      section.finding(
          Text.format(
              "Above a probability of %.0f%% its sensitivity is %s and its specificity %s. The calibration slope is %s and the intercept %s%s.",
              100 * result.threshold(),
              estimate(result.sensitivity(), result.sensitivityCi(), 2),
              estimate(result.specificity(), result.specificityCi(), 2),
              estimate(calibration.slope(), calibration.slopeCi(), 2),
              estimate(calibration.intercept(), calibration.interceptCi(), 2),
              off
                  ? ", so its probabilities cannot be taken at face value here; --recalibrate updates them"
                  : ""));
    }
    section.method(
        "The model was frozen: each person's features were computed by its own steps and settings, and nothing was fitted to this cohort. The AUC's 95%"
            + " interval is Newcombe's score interval.");
    Chart roc = PredictionFigures.rocAxes();
    PredictionFigures.addRoc(roc, "Model", scored.held());
    AppraisalFigures figures =
        new AppraisalFigures(section)
            .accuracy(scored.accuracy(), result.subgroups())
            .gain(result.baseline());
    section.figure("The ROC curve of those who got a probability.", roc);
    figures.curves(calibration, result.netBenefit());
  }

  private Section people() {
    Column refused = predictions.column("refused");
    Table without =
        predictions.pick(Indices.where(refused.size(), row -> refused.number(row) == 1));
    return without.rows() == 0
        ? new Section("")
        : new Section("")
            .title("Who got no probability")
            .table(
                "predictions.tsv has everyone.",
                Rows.upTo(without.rows())
                    .with("Participant", without.column(Ids.COLUMN)::text)
                    .with("Group", without.column("group")::text)
                    .with("Reason", without.column("reason")::text)
                    .build());
  }

  private Section model() {
    Section section = new Section("").title("The model");
    section.paragraph(
        String.join(
            " ", AssessmentWords.model(result.trainingCohort(), result.trainingPerformance())));
    new AppraisalFigures(section)
        .size(result.trainingSampleSize())
        .weights(result.weights(), "the model");
    return section;
  }
}

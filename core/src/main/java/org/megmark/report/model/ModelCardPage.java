package org.megmark.report.model;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.megmark.analysis.Input;
import org.megmark.assess.Development;
import org.megmark.assess.Population;
import org.megmark.assess.RecordingSet;
import org.megmark.assess.TrainedModel;
import org.megmark.assess.Weights;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.learn.appraisal.Appraisal;
import org.megmark.report.AppraisalFigures;
import org.megmark.report.PredictionFigures;
import org.megmark.report.assessment.AssessmentWords;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Page;
import org.megmark.report.page.Section;
import org.megmark.table.Rows;

/**
 * The model card: what a model is for, whom and what it learned from, how well it did in them, and
 * its limits.
 */
@Internal
public record ModelCardPage(
    Development development, Appraisal appraisal, String checksum, List<Caution> cautions) {
  public String html() {
    Population cohort = development.model().cohort();
    Page page =
        new Page(
            "Model card",
            (cohort.title().isBlank() ? "" : cohort.title() + " · ")
                + "model "
                + checksum.substring(0, 12));
    page.alert(
        "These figures come from the cohort that the model was developed in. Run megmark validate on other people before it is used.",
        doubts(cautions));
    return page.add(purpose()).add(performance()).html();
  }

  /** The cautions that are more than notes, the serious first. */
  static List<String> doubts(List<Caution> cautions) {
    return cautions.stream()
        .filter(caution -> caution.severity() != Caution.Severity.NOTE)
        .sorted(Comparator.comparing(Caution::severity).reversed())
        .map(Caution::text)
        .distinct()
        .toList();
  }

  private Section purpose() {
    TrainedModel model = development.model();
    Section section = new Section("").title("Purpose, people and inputs");
    section.paragraph(
        Text.format(
            "The model gives the probability of %s rather than %s, for research. It knows no other condition, and is no diagnosis.",
            AssessmentWords.group(model.cohort(), true),
            AssessmentWords.group(model.cohort(), false)));
    AssessmentWords.model(model.cohort(), model.performance()).stream()
        .limit(2)
        .forEach(section::finding);
    section.table(
        "The inputs. A missing one is imputed from the others.",
        Rows.of(model.inputs())
            .with("Input", Input::name)
            .with("From", input -> origin(model, input))
            .build());
    for (RecordingSet set : model.recordings()) {
      section.paragraph(
          Text.format(
              "%s: %s at %s Hz, usually %s s of clean data%s; cleaned by %s.",
              set.name(),
              Text.and(set.systems()),
              Text.number(set.rateHz()),
              Text.number(set.seconds()),
              set.setup().channels().isEmpty() ? "" : ", at " + Names.list(set.setup().channels()),
              set.setup().options().cleaning().steps().isEmpty()
                  ? "no step"
                  : Text.and(set.setup().options().cleaning().steps())));
    }
    return section;
  }

  private static String origin(TrainedModel model, Input input) {
    return input.set().isEmpty()
        ? "the participants table"
        : model
            .recording(input.set())
            .map(set -> "the recording, by the recipe " + set.setup().options().recipe())
            .orElse("a file");
  }

  private Section performance() {
    TrainedModel model = development.model();
    Section section = new Section("").title("In held-out people");
    section.method(
        Text.format(
            "Each feature set was reduced to one score by ridge regression, and the scores and columns were combined by penalised logistic regression. The whole"
                + " procedure was repeated within stratified %d-fold cross-validation by person, %d times. A person counted as a case above the training set's share of cases.",
            model.performance().folds(), model.performance().repeats()));
    Chart roc = PredictionFigures.rocAxes();
    PredictionFigures.addRoc(roc, "Model", development.heldOut().held());
    Optional.ofNullable(development.baseline())
        .ifPresent(baseline -> PredictionFigures.addRoc(roc, "Baseline", baseline));
    AppraisalFigures figures =
        new AppraisalFigures(section)
            .accuracy(appraisal.accuracy(), appraisal.subgroups())
            .gain(appraisal.baseline());
    section.figure("The ROC curve of held-out people, averaged over repeats.", roc);
    figures
        .curves(appraisal.calibration(), appraisal.netBenefit())
        .size(model.sampleSize())
        .weights(Weights.of(model), "the model that was fitted on everyone");
    return section;
  }
}

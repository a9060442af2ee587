package org.megmark.report.assessment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Chance;
import org.megmark.assess.Assessment;
import org.megmark.assess.ColumnSummary;
import org.megmark.assess.ModelCautions;
import org.megmark.assess.Performance;
import org.megmark.assess.Population;
import org.megmark.assess.RecordingQuality;
import org.megmark.assess.RecordingView;
import org.megmark.assess.TrainedModel;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.recording.Channel;
import org.megmark.report.CalibrationLimits;
import org.megmark.report.page.Page;
import org.megmark.report.page.Section;
import org.megmark.table.Table;

/**
 * The page of one person's assessment, which prints on one or two A4 sheets.
 *
 * @param sensors the person's own, by feature set
 * @param view of the cleaned recording; null without one
 */
@Internal
public record AssessmentPage(
    TrainedModel model,
    Assessment result,
    Map<String, List<Channel>> sensors,
    @Nullable Assessment previous,
    @Nullable RecordingView view) {

  public String html() {
    Stream<String> recording =
        result.recording().isEmpty()
            ? Stream.of("No recording")
            : Stream.concat(
                Stream.of(result.recording()),
                Stream.ofNullable(view)
                    .map(
                        own ->
                            own.date() == null
                                ? "date of recording unknown"
                                : "recorded " + own.date()));
    Stream<String> given =
        result.given().entrySet().stream()
            .map(value -> value.getKey() + "\u00a0" + value.getValue());
    Page page =
        new Page(
                "Assessment of one person",
                Stream.concat(recording, given).collect(Collectors.joining(" · ")))
            .alert(
                "This is research software and no diagnosis. It compares one person with one"
                    + " reference cohort, and cannot tell other causes of a difference from the"
                    + " cohort's disease.",
                List.of())
            .add(summary());
    if (!result.norms().isEmpty() || statesProbability()) {
      page.add(comparison());
    }
    if (view != null) {
      Section trace = new Section("").title("The recording");
      ClinicalFigures.trace(trace, view);
      page.add(trace);
    }
    return page.add(quality()).html();
  }

  /** Whatever weakens the probability stands beside it, for a reader who goes no further. */
  private Section summary() {
    Section section = new Section("").title("Result");
    headlines(section);
    List<String> doubts =
        result.warnings().stream().filter(warning -> !result.refusals().contains(warning)).toList();
    if (!statesProbability()) {
      return section
          .callout(AssessmentWords.probability(result))
          .bullets(AssessmentWords.details(result))
          .bullets(doubts);
    }
    section.bullets(
        Stream.concat(
                Stream.of(AssessmentWords.probability(result)),
                AssessmentWords.details(result).stream())
            .toList());
    return doubts.isEmpty() ? section : section.callout(String.join(" ", doubts));
  }

  private boolean statesProbability() {
    return AssessmentWords.statesProbability(result);
  }

  private void headlines(Section section) {
    Population cohort = result.cohort();
    Performance performance = result.performance();
    double[] interval = statesProbability() ? result.probabilityCi() : null;
    section
        .headline(
            "Probability of " + AssessmentWords.group(cohort, true),
            AssessmentWords.percent(interval == null ? Double.NaN : result.probability()),
            interval == null ? "see the reasons below" : AssessmentWords.interval(interval))
        .headline(
            Chance.isWithin(performance.aucCi())
                ? "Not shown to beat chance"
                : "Validated accuracy",
            "AUC " + Text.fixed(performance.auc(), 2),
            Text.format(
                "95%% interval %.2f to %.2f; chance is 0.5",
                performance.aucCi()[0], performance.aucCi()[1]))
        .headline(
            "Reference cohort",
            (cohort.cases() + cohort.controls()) + " people",
            cohort.cases() + " cases, " + cohort.controls() + " controls");
    Optional.ofNullable(result.posteriorRhythm())
        .filter(rhythm -> result.inDistribution())
        .ifPresent(
            rhythm ->
                section.headline(
                    "Posterior dominant rhythm",
                    Double.isNaN(rhythm.hz()) ? "none" : Text.fixed(rhythm.hz(), 1) + " Hz",
                    Double.isNaN(rhythm.hz())
                        ? "no clear peak"
                        : ClinicalWords.isSlow(rhythm)
                            ? "slow; 8 to 13 Hz is usual"
                            : "8 to 13 Hz is usual"));
    AssessmentWords.posi(result)
        .filter(posi -> result.inDistribution())
        .ifPresent(
            posi ->
                section.headline(
                    "Pace of the rhythms",
                    AssessmentWords.pace(posi),
                    "slowing index POSI " + Text.fixed(posi.value(), 3)));
  }

  private Section comparison() {
    Section section = new Section("").title("Compared with the cohort");
    if (!result.inDistribution()) {
      section.callout(
          "The reasons above make these figures unreliable too. Use them to look for a fault, and"
              + " not to judge the person.");
    }
    new AssessmentFigures(this, section).add();
    return section;
  }

  private Section quality() {
    Section section = new Section("").title("Recording and model");
    Map<String, RecordingQuality.Cleaning> sets = result.quality().features();
    if (!sets.isEmpty()) {
      Table.Builder table = Table.builder("Features", "Clean data", "Bad channels");
      sets.forEach(
          (name, set) ->
              table.row(
                  name,
                  Text.format(
                      "%s of %s s at %s Hz",
                      Text.number(set.secondsUsed()),
                      Text.number(set.secondsRead()),
                      Text.number(set.rateHz())),
                  set.badChannels().isEmpty() ? "none" : Names.list(set.badChannels())));
      section.table(
          "The recording was cleaned as the cohort's were; assessment.json lists each step.",
          table.build());
    }
    Population cohort = result.cohort();
    section.paragraph(
        (cohort.title().isBlank() ? "" : "Study: " + cohort.title() + ". ")
            + String.join(" ", AssessmentWords.model(cohort, result.performance()))
            + (statesProbability()
                ? " Accuracy may be lower in other clinics and for other conditions. "
                    + CalibrationLimits.MODEL
                    + " "
                    + AssessmentWords.intervalMeaning()
                : "")
            + " Model "
            + result.model().substring(0, 12)
            + ".");
    ModelCautions.travel(model).ifPresent(section::caution);
    Optional.ofNullable(model.recalibration())
        .ifPresent(
            update ->
                section.paragraph(
                    Text.format(
                        "Its probabilities were recalibrated in %d cases and %d controls%s.",
                        update.cases(),
                        update.controls(),
                        update.title().isBlank() ? "" : " (" + update.title() + ")")));
    if (!result.norms().isEmpty()) {
      List<String> covariates = model.covariates().stream().map(ColumnSummary::name).toList();
      section.paragraph(
          "Normal ranges are 95% prediction intervals from "
              + cohort.controlsInNorms()
              + " controls"
              + (covariates.isEmpty() ? "" : ", by regression on " + Text.and(covariates))
              + " (Crawford and Garthwaite 2006), so one value in 20 of a healthy person falls"
              + " outside. Differences are named at p\u00a0<\u00a00.05 after Holm's correction"
              + " within each feature set."
              + (covariates.isEmpty() ? "" : " " + CalibrationLimits.NORMS)
              + AssessmentWords.posi(result)
                  .map(
                      posi ->
                          " POSI is the slope of the bands' z-scores over frequency, and is"
                              + " negative where rhythms have slowed (Wiesman et al. 2022).")
                  .orElse(""));
    }
    return section;
  }
}

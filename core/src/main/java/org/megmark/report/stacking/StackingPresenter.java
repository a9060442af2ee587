package org.megmark.report.stacking;

import static org.megmark.report.PredictionFigures.estimate;
import static org.megmark.report.PredictionFigures.percent;
import static org.megmark.report.PredictionFigures.range;
import static org.megmark.report.PredictionFigures.row;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.Chance;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.stacking.StackingOptions;
import org.megmark.analysis.stacking.StackingResult;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Protocol;
import org.megmark.base.Text;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.report.AppraisalFigures;
import org.megmark.report.GroupNames;
import org.megmark.report.PredictionFigures;
import org.megmark.report.Presenter;
import org.megmark.report.References;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Colours;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;
import org.megmark.table.Rows;

/**
 * The report's section for a {@code stacking} analysis: its finding, figures, tables and methods
 * text.
 */
@Internal
public final class StackingPresenter implements Presenter<StackingOptions, StackingResult> {
  private static final String ALL = "All inputs stacked";

  @Override
  public void present(
      StackingOptions options, StackingResult result, Cohort cohort, Section section) {
    People people = result.heldOut().people();
    section
        .title("Prediction from all inputs together")
        .finding(finding(options, result))
        .headline(
            options.validation() == StackingOptions.Validation.SITE
                ? "AUC within held-out sites"
                : "AUC, held out",
            Text.fixed(result.auc(), 2),
            "95% interval " + range(result.aucCi(), 2) + "; chance is 0.5")
        .headline(
            "Balanced accuracy",
            percent(result.balancedAccuracy()),
            "sensitivity "
                + percent(result.sensitivity())
                + ", specificity "
                + percent(result.specificity()))
        .headline(
            "Brier score",
            Text.fixed(result.brier(), 3),
            "lower is better; guessing scores "
                + Text.fixed(
                    result.nCase() * (result.n() - result.nCase()) / Math.pow(result.n(), 2), 3));
    section.figure(
        "ROC curves of held-out people, averaged over repeats: the stack, and each input alone.",
        roc(result));
    AppraisalFigures figures =
        new AppraisalFigures(section)
            .curves(result.calibration(), result.netBenefit())
            .accuracy(result.accuracy(), result.subgroups())
            .gain(result.baseline());
    inputs(result, section);
    figures
        .size(result.sampleSize())
        .weights(result.weights(), "the second layer, averaged over the splits");
    StackingSplits.present(result, section);
    sites(result, section);
    section.folded(
        "Each person's probability",
        folded ->
            folded.figure(
                "Each person's held-out probability of "
                    + PredictionFigures.cases(people)
                    + ", averaged over repeats.",
                probabilities(result)));
    methods(options, result, section);
  }

  private static String finding(StackingOptions options, StackingResult result) {
    List<String> adding =
        result.inputs().entrySet().stream()
            .filter(e -> e.getValue().importanceP() < 0.05)
            .map(e -> e.getKey() + " (" + Text.pEquals(e.getValue().importanceP()) + ")")
            .toList();
    var best =
        Collections.max(
            result.inputs().entrySet(),
            Comparator.comparingDouble(
                e -> Double.isNaN(e.getValue().auc()) ? 0 : e.getValue().auc()));
    String alone =
        Text.format(
            " The best input alone, %s, has an AUC of %s, though picking it afterwards flatters"
                + " it.",
            best.getKey(), Text.fixed(best.getValue().auc(), 2));
    String added =
        adding.isEmpty()
            ? " No single input adds significantly to the others."
            : " Beyond the other inputs, "
                + Text.and(adding)
                + (adding.size() == 1 ? " adds" : " each add")
                + " information, by a one-sided test that is not corrected for the number of"
                + " inputs.";
    boolean bySite = options.validation() == StackingOptions.Validation.SITE;
    return Text.format(
            "In held-out %s, a model of %s %s with an AUC of %s%s (%s)%s.",
            bySite ? "sites" : "people",
            options.inputs().size() > 3
                ? options.inputs().size() + " inputs"
                : Text.and(options.inputs()),
            PredictionFigures.tells(result.heldOut().people(), result.aucCi()),
            Text.fixed(result.auc(), 2),
            bySite ? " within sites" : "",
            PredictionFigures.interval(range(result.aucCi(), 2), result.aucCi()),
            Chance.isWithin(result.aucCi())
                ? ""
                : " and a balanced accuracy of " + percent(result.balancedAccuracy()))
        + (options.inputs().size() > 1 ? alone + added : "");
  }

  private static Chart roc(StackingResult result) {
    Classes classes = result.heldOut().people().classes();
    Chart chart = PredictionFigures.rocAxes().colour(ALL, Colours.INK);
    int k = 0;
    for (String name : result.inputs().keySet()) {
      PredictionFigures.addRoc(
          chart, name, new Predictions(result.heldOut().alone()[k++], classes));
    }
    PredictionFigures.addRoc(chart, ALL, result.heldOut().stack());
    return chart;
  }

  private static void inputs(StackingResult result, Section section) {
    Map<String, double[]> aucs =
        Grouping.values(result.inputs(), input -> row(input.auc(), input.aucCi()));
    Map<String, double[]> importances =
        Grouping.values(result.inputs(), input -> row(input.importance(), input.importanceCi()));
    Rows<StackingResult.InputResult> table =
        Rows.named("Input", result.inputs())
            .with("People", StackingResult.InputResult::n)
            .with("AUC alone", input -> estimate(input.auc(), input.aucCi(), 2))
            .with("Importance", input -> estimate(input.importance(), input.importanceCi(), 3))
            .with("p", input -> Text.p(input.importanceP()));
    aucs.put(ALL, row(result.auc(), result.aucCi()));
    section
        .figure(
            "Held-out AUC of each input alone and of the stack, with 95% intervals.",
            PredictionFigures.intervals("AUC", aucs).xRange(0, 1).vertical(0.5, "chance"))
        .figure(
            "What each input adds to the others: how much worse the predictions get without its own"
                + " information, with 95% intervals. Inputs that carry the same information can"
                + " each be near zero though all of them predict.",
            PredictionFigures.intervals("Importance (rise in log loss)", importances)
                .vertical(0, ""))
        .table(
            "The inputs, with 95% intervals. The p-values are one-sided and not corrected for the"
                + " number of inputs.",
            table.build());
  }

  private static void sites(StackingResult result, Section section) {
    if (result.sites().size() > 1) {
      section.table(
          "Held-out predictions within each site, where telling the sites apart gains nothing.",
          Rows.named("Site", result.sites())
              .with("People", StackingResult.SiteResult::n)
              .with("Cases", StackingResult.SiteResult::nCase)
              .with("AUC", site -> Text.fixed(site.auc(), 2))
              .with("Brier score", site -> Text.fixed(site.brier(), 3))
              .build());
    }
  }

  private static Chart probabilities(StackingResult result) {
    Classes groups = result.heldOut().people().classes();
    double[][] byPerson = Dense.transpose(result.heldOut().probabilities());
    double[] means = Arrays.stream(byPerson).mapToDouble(Vectors::mean).toArray();
    String caseName = GroupNames.of(groups, true);
    String controlName = GroupNames.of(groups, false);
    Map<String, double[]> values = new LinkedHashMap<>();
    values.put(caseName, Vectors.pick(means, groups.members(true)));
    values.put(controlName, Vectors.pick(means, groups.members(false)));
    return Chart.distributions("Probability", values).groups(caseName, controlName).yRange(0, 1);
  }

  private static void methods(StackingOptions options, StackingResult result, Section section) {
    boolean paper = options.protocol() == Protocol.PAPER;
    section.method(
        Text.format(
            "A stacked classifier of %s was validated in %d people (%d cases) by %s. Each feature"
                + " set was standardised and reduced to one score by a ridge classifier, with the"
                + " penalty chosen by exact leave-one-out from 50 values between 0.001 and"
                + " 100,000%s.",
            Text.and(options.inputs()),
            result.n(),
            result.nCase(),
            options.validation() == StackingOptions.Validation.SITE
                ? "holding out each site in turn"
                : Text.format(
                    "stratified %d-fold cross-validation, repeated %s",
                    options.folds(), Text.count(options.repeats(), "time", "times")),
            paper ? "" : ", with a floor where the features were nearly collinear"));
    if (result.inputs().values().stream().anyMatch(input -> !Double.isNaN(input.shrinkage()))) {
      List<String> shares = options.settings().shrinkages().stream().map(Text::number).toList();
      section.method(
          Text.format(
              "Covariance and envelope matrices (of wavelets, one frequency in %d) were projected"
                  + " on at most %d common dimensions, shrunk towards a multiple of the identity"
                  + " (by %s) and mapped to the tangent space at the training people's %s mean.",
              options.frequencyStep(),
              options.rank(),
              shares.size() > 1
                  ? "the best of " + Text.and(shares) + " in each fold"
                  : shares.get(0),
              paper ? "geometric" : "trace-normalised arithmetic"));
    }
    if (options.harmonize()) {
      section
          .method(
              "Features were harmonised across sites by ComBat, fitted in each training set without"
                  + " the outcome.")
          .cite(
              "Johnson WE, Li C, Rabinovic A (2007). Adjusting batch effects in microarray"
                  + " expression data using empirical Bayes methods. Biostatistics 8:118-127.");
    }
    section
        .method(
            "Scores and plain columns were imputed by chained Bayesian ridge regressions and"
                + " combined by penalised logistic regression, "
                + (paper
                    ? "trained on the held-out scores of the other folds, with its penalty chosen"
                        + " across those folds."
                    : "trained on leave-one-out scores within the training set, with weights for"
                        + " scores held non-negative unless freeing them clearly lowered the"
                        + " leave-one-out loss.")
                + Text.format(
                    " Figures are of each repeat's pooled held-out predictions, averaged over"
                        + " repeats (the mean AUC of single splits was %s, SD %s). A person counted"
                        + " as a case above the training set's share of cases. Intervals of AUCs"
                        + " are score intervals with the variance raised, at most twofold, for cross-validation."
                        + " Conditional permutation importance used %d permutations in each split"
                        + " and Nadeau and Bengio's corrected one-sided t-test.",
                    Text.fixed(result.aucSplitMean(), 2),
                    Text.fixed(result.aucSplitSd(), 2),
                    options.permutations()))
        .cite(References.GAUBERT)
        .cite(References.NADEAU);
  }
}

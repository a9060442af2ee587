package org.megmark.report.risk;

import static org.megmark.report.PredictionFigures.estimate;
import static org.megmark.report.PredictionFigures.percent;
import static org.megmark.report.PredictionFigures.range;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Impute;
import org.megmark.analysis.risk.RiskOptions;
import org.megmark.analysis.risk.RiskResult;
import org.megmark.analysis.risk.RiskResult.Model;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Indices;
import org.megmark.report.PredictionFigures;
import org.megmark.report.Presenter;
import org.megmark.report.References;
import org.megmark.report.page.Chart;
import org.megmark.report.page.ColourScale;
import org.megmark.report.page.ScalpMap;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;
import org.megmark.table.Column;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/**
 * The report's section for a {@code risk} analysis: its finding, figures, tables and methods text.
 */
@Internal
public final class RiskPresenter implements Presenter<RiskOptions, RiskResult> {

  @Override
  public void present(RiskOptions options, RiskResult result, Cohort cohort, Section section) {
    List<Model> models = result.models();
    int best = RiskResult.best(models);
    section.title("Risk models").finding(finding(result, best));
    models(options, result, section);
    curves(result, best, section);
    comparisons(result, section);
    section.heading(label(result, best));
    RiskEffects.present(options, result, best, section);
    for (int m = 0; m < models.size(); m++) {
      int other = m;
      if (m != best) {
        section.folded(
            label(result, m), folded -> RiskEffects.present(options, result, other, folded));
      }
    }
    result.clusters().forEach((name, cluster) -> cluster(name, cluster, section));
    methods(options, result, section);
  }

  private static String label(RiskResult result, int model) {
    return "Model " + (model + 1) + ": " + result.models().get(model).formula();
  }

  private static String finding(RiskResult result, int best) {
    Model model = result.models().get(best);
    Model first = result.models().get(0);
    String subject =
        result.models().size() == 1
            ? "A model of " + model.formula()
            : Text.format(
                "Of %d models, %s fits best for its size (lowest AIC). It",
                result.models().size(), model.formula());
    boolean validated = result.folds() > 0;
    return subject
        + " "
        + PredictionFigures.tells(result.people(), validated ? model.aucCvCi() : model.aucCi())
        + " with an AUC of "
        + (validated
            ? Text.format(
                "%.2f in held-out people (%s; %.2f in-sample)",
                model.aucCv(),
                PredictionFigures.interval(range(model.aucCvCi(), 2), model.aucCvCi()),
                model.auc())
            : Text.format(
                "%.2f in-sample, which overstates how it would do in new people", model.auc()))
        + "."
        + (best == 0
            ? ""
            : Text.format(
                " The first model, %s, has %.2f.",
                first.formula(), validated ? first.aucCv() : first.auc()))
        + (validated && result.models().size() > 1
            ? " The choice among the models was not itself validated."
            : "");
  }

  private static void models(RiskOptions options, RiskResult result, Section section) {
    List<String> labels =
        IntStream.range(0, result.models().size()).mapToObj(m -> label(result, m)).toList();
    Rows<Model> table =
        Rows.of(result.models(), Column.of("Model", labels))
            .with("AIC", model -> Text.fixed(model.aic(), 1))
            .with("AUC, held out", model -> estimate(model.aucCv(), model.aucCvCi(), 2))
            .with("AUC, in-sample", model -> estimate(model.auc(), model.aucCi(), 2))
            .with("Sensitivity, in-sample", model -> percent(model.sensitivity()))
            .with("Specificity, in-sample", model -> percent(model.specificity()));
    section.table(
        Text.format(
            "The same %d people (%d cases) in every model, with 95%% intervals. A lower AIC is"
                + " better. In-sample figures come from the people a model was fitted to, and are"
                + " too good. Sensitivity and specificity are at a probability of %s.%s",
            result.n(),
            result.nCase(),
            Text.number(options.threshold()),
            result.models().stream().anyMatch(model -> model.aucCv() < 0.5)
                ? " A model without information tends to score below 0.5 when held out; read that"
                    + " as chance."
                : ""),
        table.build());
  }

  private static void curves(RiskResult result, int best, Section section) {
    Classes classes = result.people().classes();
    Chart inSample = PredictionFigures.rocAxes();
    Chart heldOut = PredictionFigures.rocAxes();
    for (int m = 0; m < result.models().size(); m++) {
      Model model = result.models().get(m);
      PredictionFigures.addRoc(
          inSample, "Model " + (m + 1), new Predictions(new double[][] {model.fitted()}, classes));
      PredictionFigures.addRoc(
          heldOut, "Model " + (m + 1), new Predictions(model.heldOut(), classes));
    }
    section.figure("In-sample ROC curves.", inSample);
    if (result.folds() > 0) {
      section.figure("ROC curves of held-out people, averaged over repeats.", heldOut);
      PredictionFigures.calibration(
          section,
          "model " + (best + 1),
          new Predictions(result.models().get(best).heldOut(), classes),
          result.people().observations());
    }
  }

  private static void comparisons(RiskResult result, Section section) {
    if (result.comparisons().isEmpty()) {
      return;
    }
    Map<String, double[]> rows = new LinkedHashMap<>();
    Table.Builder table =
        Table.builder(
            "Models", "AIC", "AUC, held out", "AUC, in-sample", "Draws better, in-sample");
    for (RiskResult.Comparison pair : result.comparisons()) {
      String name = "Model " + pair.a() + " − " + pair.b();
      rows.put(name, PredictionFigures.row(pair.aucDifference(), pair.aucDifferenceCi()));
      table.row(
          name,
          Text.fixed(pair.aicDifference(), 1),
          Text.fixed(pair.aucCvDifference(), 3),
          estimate(pair.aucDifference(), pair.aucDifferenceCi(), 3),
          percent(pair.shareBetter()));
    }
    section
        .figure(
            "In-sample differences in AUC, with 95% bootstrap intervals. A further term nearly"
                + " always raises an in-sample AUC.",
            PredictionFigures.intervals("Difference in AUC", rows).vertical(0, ""))
        .table(
            "One model less another, with 95% bootstrap intervals. An AIC difference below -2"
                + " favours the model named first. The last column is the share of bootstrap draws"
                + " in which it had the higher AUC, a tie counting half.",
            table.build());
  }

  private static void cluster(String name, RiskResult.Cluster cluster, Section section) {
    boolean[] marked = Indices.flags(cluster.shares().length, c -> cluster.shares()[c] > 0);
    section
        .heading("Where the term “" + name + "” is measured")
        .figure(
            Text.format(
                "%s (white) from %s to %s Hz, %s in cases (%s at its peak, corrected).",
                Text.count(cluster.channels().size(), "sensor", "sensors"),
                Text.number(cluster.fromHz()),
                Text.number(cluster.toHz()),
                cluster.higherInCases() ? "higher" : "lower",
                Text.pEquals(cluster.p())),
            ScalpMap.of(
                cluster.sensors(),
                cluster.shares(),
                marked,
                ColourScale.sequential("Share of its frequencies", 0, 1)));
  }

  private static void methods(RiskOptions options, RiskResult result, Section section) {
    section.method(
        Text.format(
            "Logistic regressions were fitted to the %d people who had every term, and compared by"
                + " AIC%s. Average marginal effects have delta-method errors. Intervals of"
                + " in-sample AUCs and of their differences are percentiles of %d bootstrap refits"
                + " on shared draws.",
            result.n(),
            result.models().stream().anyMatch(Model::firth)
                ? ", with Firth's penalty where the terms separated the groups"
                : "",
            options.bootstraps()));
    if (result.people().observations().hasRepeats()) {
      section.method("All visits were used, and folds and bootstrap draws kept each person whole.");
    }
    List<String> robust =
        result.models().stream().filter(Model::sandwich).map(Model::formula).toList();
    if (!robust.isEmpty()) {
      section.method(
          "Standard errors of " + Text.and(robust) + " are sandwich estimates by person (HC3).");
    }
    if (options.impute() == Impute.MEAN) {
      section.method(
          "Missing numbers in the participants table were first replaced by their column's mean (in"
              + " a fold, that of the training people).");
    }
    options.terms().entrySet().stream()
        .filter(e -> options.usedTerms().contains(e.getKey()))
        .forEach(e -> section.method(describe(e.getKey(), e.getValue(), options.permutations())));
    if (result.folds() > 0) {
      section.method(
          Text.format(
              "Held-out AUCs are from stratified %d-fold cross-validation, repeated %s%s.",
              result.folds(),
              Text.count(options.repeats(), "time", "times"),
              result.clusters().isEmpty()
                  ? ""
                  : ", with each cluster found anew in the training people ("
                      + Math.min(options.permutations(), options.foldPermutations())
                      + " permutations)"));
    }
    section.cite(References.GAUBERT);
  }

  /** The methods text of a term that is made from features. */
  public static String describe(String name, RiskOptions.Term term, int permutations) {
    return "The term “"
        + name
        + "” is the mean of "
        + term.of()
        + (RiskEffects.isPower(term) ? " (as log10)" : "")
        + (term.fromHz() == null ? "" : " from " + Text.number(term.fromHz()) + " Hz")
        + (term.toHz() == null ? "" : " to " + Text.number(term.toHz()) + " Hz")
        + (term.cluster()
            ? " over the strongest TFCE cluster of sensors and frequencies ("
                + permutations
                + " permutations)"
            : "")
        + (term.adjust().isEmpty()
            ? "."
            : ", found with adjustment for " + Text.and(term.adjust()) + ".");
  }
}

package org.megmark.report.survival;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.survival.SurvivalOptions;
import org.megmark.analysis.survival.SurvivalResult;
import org.megmark.analysis.survival.SurvivalResult.Hazard;
import org.megmark.analysis.survival.SurvivalResult.Model;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.report.PredictionFigures;
import org.megmark.report.Presenter;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Colours;
import org.megmark.report.page.Section;
import org.megmark.report.risk.RiskPresenter;
import org.megmark.stats.Estimate;
import org.megmark.stats.survival.KaplanMeier;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/** The report's section for a {@code survival} analysis. */
@Internal
public final class SurvivalPresenter implements Presenter<SurvivalOptions, SurvivalResult> {
  private static final String GRAMBSCH =
      "Grambsch PM, Therneau TM (1994). Proportional hazards tests and diagnostics based on weighted"
          + " residuals. Biometrika 81:515-526.";

  @Override
  public void present(
      SurvivalOptions options, SurvivalResult result, Cohort cohort, Section section) {
    int best = SurvivalResult.best(result.models());
    section.title("Time to the event").finding(finding(options, result, result.models().get(best)));
    models(result, section);
    for (int m = 0; m < result.models().size(); m++) {
      Model model = result.models().get(m);
      String label = "Model " + (m + 1) + ": " + model.formula();
      Consumer<Section> content = part -> model(options, result, model, part);
      if (m == best) {
        content.accept(section.heading(label));
      } else {
        section.folded(label, content);
      }
    }
    section.method(
        Text.format(
            "Cox regressions with Efron's handling of ties were fitted to the %d people who had every term, of whom %d had"
                + " the event. Hazard ratios have Wald intervals and tests, and nested models were compared by likelihood"
                + " ratio. Proportionality was tested by Grambsch and Therneau's score test on the Kaplan-Meier time"
                + " scale. Harrell's C was also taken over the pairs within each held-out fold of %d-fold"
                + " cross-validation, stratified by event and repeated %s. Kaplan-Meier curves are of thirds of the"
                + " held-out risk.",
            result.n(),
            result.events(),
            result.folds(),
            Text.count(options.repeats(), "time", "times")));
    options
        .terms()
        .forEach(
            (name, term) -> {
              if (options.usedTerms().contains(name)) {
                section.method(RiskPresenter.describe(name, term, options.permutations()));
              }
            });
    section.cite(GRAMBSCH);
  }

  private static String finding(SurvivalOptions options, SurvivalResult result, Model model) {
    boolean several = result.models().size() > 1;
    String opening =
        Text.format(
                "%d of %d people had the event (%s). ",
                result.events(), result.n(), options.event())
            + (several
                ? Text.format(
                    "Of %d models, %s fits best for its size (lowest AIC). It",
                    result.models().size(), model.formula())
                : "A Cox model of " + model.formula());
    String figures =
        Text.format(
            "(concordance %s in held-out people, where 0.5 is chance; likelihood ratio %s).",
            Text.fixed(model.concordanceCv(), 2), Text.pEquals(model.p()));
    if (!model.predicts()) {
      return opening + " is not shown to tell who has it sooner " + figures;
    }
    List<String> clear =
        model.terms().entrySet().stream()
            .filter(
                term -> term.getValue().p() < 0.05 && !result.clusters().containsKey(term.getKey()))
            .map(
                term ->
                    ratio(term.getValue())
                        + (term.getValue().level() == null ? " per SD of " : " for ")
                        + label(term.getKey(), term.getValue()))
            .toList();
    return opening
        + " orders who has it sooner "
        + figures
        + (clear.isEmpty()
            ? ""
            : " The hazard ratio is " + Text.and(clear) + ", with 95% intervals.")
        + (several ? " The choice among the models was not itself validated." : "");
  }

  private static void models(SurvivalResult result, Section section) {
    section.table(
        Text.format(
            "The same %d people in every model. A lower AIC is better. Concordance is the share of pairs whose events a model"
                + " puts in order; in-sample it is too good.",
            result.n()),
        Rows.numbered("Model", result.models())
            .with("Terms", Model::formula)
            .with("AIC", model -> Text.fixed(model.aic(), 1))
            .with("p, against no terms", model -> Text.p(model.p()))
            .with("Concordance, held out", model -> Text.fixed(model.concordanceCv(), 2))
            .with("Concordance, in-sample", model -> Text.fixed(model.concordance(), 2))
            .build());
    Table.Builder nested = Table.builder("Models", "Chi-squared", "Degrees of freedom", "p");
    result
        .comparisons()
        .forEach(
            pair ->
                nested.row(
                    "Model " + pair.a() + " against " + pair.b(),
                    pair.chiSquared(),
                    pair.df(),
                    Text.p(pair.p())));
    section.tableIfAny("Likelihood ratios: whether a model's further terms add anything.", nested);
  }

  private static void model(
      SurvivalOptions options, SurvivalResult result, Model model, Section section) {
    Table.Builder table =
        Table.builder("Term", "Step", "Hazard ratio per step", "p", "p, proportionality");
    Map<String, double[]> rows = new LinkedHashMap<>();
    model
        .terms()
        .forEach(
            (name, hazard) -> {
              table.row(
                  label(name, hazard),
                  step(hazard),
                  ratio(hazard),
                  Text.p(hazard.p()),
                  Text.p(hazard.pProportional()));
              rows.put(label(name, hazard), logRatio(hazard));
            });
    Map<String, KaplanMeier> curves = result.curves(model);
    section
        .table(
            "Hazard ratios with 95% intervals, each with the other terms held as they are. A step is one standard deviation, or 1"
                + " for a category. A small p of proportionality means that the ratio changes over time.",
            table.build())
        .figure(
            "Kaplan-Meier curves by thirds of the risk that people got when held out. Dots mark where follow-up ended without the event.",
            curves(options, curves))
        .figure(
            "The logarithms of those hazard ratios. Right of zero, the event comes sooner.",
            PredictionFigures.intervals("Log hazard ratio per step", rows).vertical(0, ""));
    Rows<KaplanMeier> atRisk = Rows.named("Risk", curves);
    for (double time : ticks(Vectors.quantile(result.outcome().times(), 1))) {
      atRisk.with(Text.number(time), curve -> curve.atRiskAt(time));
    }
    section.table(
        "The number at risk, by " + options.time() + ".",
        atRisk.with("Events", curve -> Arrays.stream(curve.events()).sum()).build());
  }

  private static Chart curves(SurvivalOptions options, Map<String, KaplanMeier> curves) {
    Chart chart = Chart.of(options.time(), "Share free of the event").yRange(0, 1);
    chart
        .colour("low risk", Colours.CONTROL)
        .colour("middle risk", Colours.series(2))
        .colour("high risk", Colours.CASE);
    curves.forEach(
        (third, curve) -> {
          int corners = 2 * curve.times().length + 1;
          int[] censored = curve.censorings();
          chart
              .points(
                  third + " risk",
                  Vectors.pick(curve.times(), censored),
                  Vectors.pick(curve.survival(), censored),
                  List.of())
              .line(
                  third + " risk",
                  Vectors.of(corners, k -> k == 0 ? 0 : curve.times()[(k - 1) / 2]),
                  Vectors.of(corners, k -> k < 2 ? 1 : curve.survival()[k / 2 - 1]));
        });
    return chart;
  }

  /** Up to eight round times from zero to the last. */
  private static double[] ticks(double last) {
    double power = Math.pow(10, Math.floor(Math.log10(last / 7)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(k -> k * power)
            .filter(size -> last / size <= 7)
            .findFirst()
            .orElse(1);
    return Vectors.of((int) (last / step) + 1, k -> k * step);
  }

  private static String label(String name, Hazard hazard) {
    return hazard.level() == null
        ? name
        : name.replace("=" + hazard.level(), "")
            + " "
            + hazard.level()
            + " against "
            + hazard.reference();
  }

  private static double step(Hazard hazard) {
    return hazard.level() == null ? hazard.sd() : 1;
  }

  /** The log hazard ratio of one step, and the ends of its interval. */
  private static double[] logRatio(Hazard hazard) {
    Estimate log = Estimate.normal(hazard.coefficient() * step(hazard), hazard.se() * step(hazard));
    return PredictionFigures.row(log.value(), log.interval());
  }

  private static String ratio(Hazard hazard) {
    String[] parts =
        Arrays.stream(logRatio(hazard))
            .mapToObj(log -> Text.number(Math.exp(log)))
            .toArray(String[]::new);
    return parts[0] + " (" + parts[1] + " to " + parts[2] + ")";
  }
}

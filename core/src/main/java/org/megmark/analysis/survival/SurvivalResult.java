package org.megmark.analysis.survival;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Result;
import org.megmark.analysis.risk.RiskResult;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Outcome.TimeToEvent;
import org.megmark.stats.survival.KaplanMeier;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/**
 * The result of a {@code survival} analysis.
 *
 * @param folds as used
 * @param comparisons each model against every one nested in it
 * @param clusters by term, as found in everyone
 */
@Internal
public record SurvivalResult(
    int n,
    int events,
    int folds,
    List<Model> models,
    List<Comparison> comparisons,
    Map<String, RiskResult.Cluster> clusters,
    @JsonIgnore List<String> ids,
    @JsonIgnore TimeToEvent outcome,
    List<Caution> cautions)
    implements Result {
  private static final List<String> THIRDS = List.of("low", "middle", "high");

  /**
   * One Cox model.
   *
   * @param p of the likelihood ratio against the model without terms
   * @param pProportional of all terms together
   * @param heldOut each person's rank in risk, from 0 to 1, by the folds that held them out
   */
  public record Model(
      String formula,
      int n,
      int events,
      double logLikelihood,
      double aic,
      double p,
      double pProportional,
      double concordance,
      double concordanceCv,
      Map<String, Hazard> terms,
      @JsonIgnore double[] heldOut) {
    /** Whether both its likelihood ratio and its held-out concordance speak against chance. */
    public boolean predicts() {
      return p < 0.05 && concordanceCv > 0.5;
    }
  }

  /**
   * One coefficient.
   *
   * @param coefficient the log hazard ratio per unit, or of the level against the reference
   * @param ci of the hazard ratio
   * @param pProportional of its whole term
   * @param sd of a numeric term among the people; NaN for a category
   */
  public record Hazard(
      double coefficient,
      double se,
      double hazardRatio,
      double[] ci,
      double p,
      double pProportional,
      double sd,
      @Nullable String level,
      @Nullable String reference) {}

  /** The likelihood ratio of model {@code a} against model {@code b}, both numbered from 1. */
  public record Comparison(int a, int b, double chiSquared, int df, double p) {}

  /** The place of the model that the finding is about: the one of the lowest AIC. */
  public static int best(List<Model> models) {
    return Indices.best(models.size(), m -> -models.get(m).aic);
  }

  /**
   * The curves of the low, middle and high thirds of a model's held-out risk; ties stay together.
   */
  public Map<String, KaplanMeier> curves(Model model) {
    List<String> thirds = thirds(model);
    return Grouping.each(
        THIRDS.stream().filter(thirds::contains).toList(),
        third -> KaplanMeier.of(outcome.pick(Indices.where(n, i -> thirds.get(i).equals(third)))));
  }

  private List<String> thirds(Model model) {
    double low = Vectors.quantile(model.heldOut, 1 / 3.0);
    double high = Vectors.quantile(model.heldOut, 2 / 3.0);
    return Arrays.stream(model.heldOut)
        .mapToObj(rank -> THIRDS.get(rank > high ? 2 : rank < low ? 0 : 1))
        .toList();
  }

  @Override
  public Map<String, Table> tables() {
    Table.Builder terms =
        Table.builder(
            "model",
            "term",
            "coefficient",
            "se",
            "hazard_ratio",
            "ci_low",
            "ci_high",
            "p",
            "p_proportional");
    Table.Builder risks =
        Table.builder("participant_id", "model", "time", "event", "held_out_rank", "third");
    Table.Builder curves = Table.builder("model", "third", "time", "at_risk", "events", "survival");
    for (int m = 0; m < models.size(); m++) {
      int number = m + 1;
      Model model = models.get(m);
      model.terms.forEach(
          (name, h) ->
              terms.row(
                  number,
                  name,
                  h.coefficient,
                  h.se,
                  h.hazardRatio,
                  h.ci[0],
                  h.ci[1],
                  h.p,
                  h.pProportional));
      List<String> thirds = thirds(model);
      for (int i = 0; i < n; i++) {
        risks.row(
            ids.get(i),
            number,
            outcome.times()[i],
            outcome.events()[i],
            model.heldOut[i],
            thirds.get(i));
      }
      curves(model)
          .forEach(
              (third, curve) -> {
                for (int k = 0; k < curve.times().length; k++) {
                  curves.row(
                      number,
                      third,
                      curve.times()[k],
                      curve.atRisk()[k],
                      curve.events()[k],
                      curve.survival()[k]);
                }
              });
    }
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put(
        "models",
        Rows.numbered("model", models)
            .with("formula", Model::formula)
            .with("n", Model::n)
            .with("events", Model::events)
            .with("log_likelihood", Model::logLikelihood)
            .with("aic", Model::aic)
            .with("p", Model::p)
            .with("p_proportional", Model::pProportional)
            .with("concordance", Model::concordance)
            .with("concordance_cv", Model::concordanceCv)
            .build());
    tables.put("terms", terms.build());
    tables.put("predictions", risks.build());
    tables.put("curves", curves.build());
    return tables;
  }
}

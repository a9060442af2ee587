package org.megmark.analysis.risk;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.analysis.Result;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.recording.Channel;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/**
 * The result of a {@code risk} analysis.
 *
 * @param folds as used; 0 without cross-validation
 * @param comparisons each model against every earlier one
 * @param clusters by term, as found in everyone
 */
@Internal
public record RiskResult(
    int n,
    int nCase,
    int folds,
    List<Model> models,
    List<Comparison> comparisons,
    Map<String, Cluster> clusters,
    @JsonIgnore People people,
    List<Caution> cautions)
    implements Result {

  /**
   * One logistic model. Figures are in-sample unless their name ends in "cv".
   *
   * @param firth whether the terms separate the groups, so that Firth's penalty was used
   * @param sandwich whether standard errors are sandwich estimates, for repeat visits or for a term
   *     that varies more in the smaller group
   * @param fitted each person's in-sample probability
   * @param heldOut [repeat][person], probabilities from the folds
   */
  public record Model(
      String formula,
      int n,
      double aic,
      double auc,
      double[] aucCi,
      double aucCv,
      double[] aucCvCi,
      double brierCv,
      double sensitivity,
      double specificity,
      boolean firth,
      boolean sandwich,
      double intercept,
      Map<String, Effect> terms,
      @JsonIgnore double[] fitted,
      @JsonIgnore double[][] heldOut) {}

  /**
   * One term of a model.
   *
   * @param coefficient log odds per unit, or of the level against the reference
   * @param ame the average marginal effect: the change in probability per unit, or between the
   *     levels
   * @param ameP the coefficient's, since one is zero just when the other is; under the paper's
   *     protocol, from the delta method
   * @param sd of a numeric term among the people; NaN for a category
   */
  public record Effect(
      double coefficient,
      double se,
      double p,
      double ame,
      double ameSe,
      double[] ameCi,
      double ameP,
      double sd,
      @Nullable String level,
      @Nullable String reference,
      @JsonIgnore Curve curve) {}

  /** The mean probability, with its 95% interval, if everyone had each value of a term. */
  public record Curve(double[] values, double[] probabilities, double[] lows, double[] highs) {}

  /**
   * Model {@code a} less model {@code b}, both numbered from 1.
   *
   * @param shareBetter of the bootstrap draws in which a has the higher AUC, a tie counting half
   */
  public record Comparison(
      int a,
      int b,
      double aicDifference,
      double aucDifference,
      double[] aucDifferenceCi,
      double shareBetter,
      double aucCvDifference) {}

  /**
   * A cluster of sensors and frequencies.
   *
   * @param p the family-wise p at its peak
   * @param shares for each sensor of the feature set, the share of the cluster's frequencies it has
   */
  public record Cluster(
      boolean significant,
      double p,
      boolean higherInCases,
      double fromHz,
      double toHz,
      List<String> channels,
      @JsonIgnore List<Channel> sensors,
      @JsonIgnore double[] shares) {}

  /** The place of the model that the finding is about: the one of the lowest AIC. */
  public static int best(List<Model> models) {
    return Indices.best(models.size(), m -> -models.get(m).aic);
  }

  @Override
  public Map<String, Table> tables() {
    Rows<Model> summary =
        Rows.numbered("model", models)
            .with("formula", Model::formula)
            .with("n", Model::n)
            .with("aic", Model::aic)
            .with("auc_in_sample", Model::auc)
            .with("auc_low", model -> model.aucCi[0])
            .with("auc_high", model -> model.aucCi[1])
            .with("auc_cv", Model::aucCv)
            .with("sensitivity", Model::sensitivity)
            .with("specificity", Model::specificity);
    Table.Builder terms =
        Table.builder("model", "term", "coefficient", "se", "p", "ame", "ame_se", "ame_p");
    for (int m = 0; m < models.size(); m++) {
      int number = m + 1;
      models
          .get(m)
          .terms
          .forEach(
              (name, e) ->
                  terms.row(number, name, e.coefficient, e.se, e.p, e.ame, e.ameSe, e.ameP));
    }
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("models", summary.build());
    tables.put("terms", terms.build());
    tables.put("predictions", predictions());
    return tables;
  }

  private Table predictions() {
    Table.Builder table =
        Table.builder(
            "participant_id", "model", "repeat", "is_case", "probability", "probability_in_sample");
    for (int m = 0; m < models.size(); m++) {
      double[][] heldOut = models.get(m).heldOut;
      for (int r = 0; r < Math.max(1, heldOut.length); r++) {
        for (int i = 0; i < people.size(); i++) {
          table.row(
              people.ids().get(i),
              m + 1,
              r + 1,
              people.classes().codes()[i],
              r < heldOut.length ? heldOut[r][i] : Double.NaN,
              models.get(m).fitted[i]);
        }
      }
    }
    return table.build();
  }
}

package org.megmark.analysis.stacking;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.analysis.Result;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.learn.appraisal.Accuracy;
import org.megmark.learn.appraisal.BaselineGain;
import org.megmark.learn.appraisal.Calibration;
import org.megmark.learn.appraisal.NetBenefit;
import org.megmark.learn.appraisal.SampleSize;
import org.megmark.learn.appraisal.Weight;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.validation.Predictions;
import org.megmark.stats.resampling.Split;
import org.megmark.table.Column;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/**
 * The result of a {@code stacking} analysis. Every figure is from held-out people, pooled within a
 * repeat and averaged over repeats.
 *
 * @param n the people, however many visits they have
 * @param auc within sites where those are held out, as is each input's
 * @param aucPooled of everyone together, whatever their site
 * @param balancedAccuracy like sensitivity and specificity, calling a case whoever's probability is
 *     above the training people's share of cases
 * @param aucSplitMean the mean of the single splits' AUCs, the figure of Gaubert et al. (2025)
 * @param sites each site's people, where the study names sites
 * @param weights of the second layer, averaged over the splits
 */
@Internal
public record StackingResult(
    int n,
    int nCase,
    double auc,
    double[] aucCi,
    double aucPooled,
    double balancedAccuracy,
    double sensitivity,
    double[] sensitivityCi,
    double specificity,
    double[] specificityCi,
    double brier,
    double[] brierCi,
    double aucSplitMean,
    double aucSplitSd,
    Map<String, InputResult> inputs,
    Map<String, SiteResult> sites,
    Calibration calibration,
    List<NetBenefit> netBenefit,
    Map<String, Map<String, Accuracy>> subgroups,
    @Nullable BaselineGain baseline,
    List<Weight> weights,
    SampleSize sampleSize,
    @JsonIgnore @Nullable Predictions baselineHeldOut,
    @JsonIgnore HeldOut heldOut,
    @JsonIgnore BySplit bySplit,
    List<Caution> cautions)
    implements Result {

  /**
   * One input.
   *
   * @param n the people who have it
   * @param auc of this input alone, among those people
   * @param aucSplitMean the mean of its AUCs in the single splits
   * @param importance the rise in log loss when what only this input knows is permuted
   * @param shrinkage the one chosen most often; NaN without matrices
   */
  public record InputResult(
      int n,
      double auc,
      double[] aucCi,
      double aucSplitMean,
      double aucSplitSd,
      double importance,
      double[] importanceCi,
      double importanceP,
      double shrinkage) {}

  /**
   * The figures of each split; an AUC is NaN where a split tests one group only.
   *
   * @param alone [input][split], each input's AUC without the others
   * @param importance [input][split]
   */
  public record BySplit(
      List<Split> splits, double[] auc, double[][] alone, double[][] importance) {}

  /** The held-out predictions for the people of one site. */
  public record SiteResult(int n, int nCase, double auc, double brier) {}

  /**
   * The predictions, each [repeat][person].
   *
   * @param alone [input][repeat][person], each input's score without the others
   * @param thresholds the share of cases that the person's model was trained on
   */
  public record HeldOut(
      People people,
      double[][] folds,
      double[][] probabilities,
      double[][] thresholds,
      double[][][] alone) {
    public Predictions stack() {
      return new Predictions(probabilities, people.classes());
    }
  }

  /** The figures of everyone. */
  public Accuracy accuracy() {
    return new Accuracy(
        n,
        nCase,
        auc,
        aucCi,
        sensitivity,
        sensitivityCi,
        specificity,
        specificityCi,
        brier,
        brierCi);
  }

  @Override
  public Map<String, Table> tables() {
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("predictions", predictions());
    tables.put("inputs", inputTable());
    tables.put("splits", splits());
    return tables;
  }

  /** Held-out probabilities, each [repeat][person], with a row for each person and repeat. */
  public static Table predictions(
      People people,
      double[][] folds,
      double[][] probabilities,
      double[][] thresholds,
      @Nullable Predictions baseline) {
    int n = people.size();
    Rows<Integer> table =
        Rows.upTo(folds.length * n)
            .with("participant_id", k -> people.ids().get(k % n))
            .with("repeat", k -> k / n + 1)
            .with("fold", k -> folds[k / n][k % n] + 1)
            .with("group", k -> people.classes().nameOf(k % n))
            .with("is_case", k -> people.classes().codes()[k % n])
            .with("probability", k -> probabilities[k / n][k % n])
            .with("threshold", k -> thresholds[k / n][k % n]);
    if (baseline != null) {
      table.with("baseline_probability", k -> baseline.scores()[k / n][k % n]);
    }
    return table.build();
  }

  private Table predictions() {
    List<Column> columns =
        new ArrayList<>(
            predictions(
                    heldOut.people,
                    heldOut.folds,
                    heldOut.probabilities,
                    heldOut.thresholds,
                    baselineHeldOut)
                .columns());
    int k = 0;
    for (String name : inputs.keySet()) {
      columns.add(Column.of("score_" + name, FeatureRows.join(List.of(heldOut.alone[k++]))));
    }
    return new Table(columns);
  }

  private Table splits() {
    Rows<Split> splits =
        Rows.of(bySplit.splits).with("repeat", s -> s.repeat() + 1).with("fold", s -> s.fold() + 1);
    List<Column> columns = new ArrayList<>(splits.build().columns());
    columns.add(Column.of("auc", bySplit.auc));
    int k = 0;
    for (String name : inputs.keySet()) {
      columns.add(Column.of("auc_" + name, bySplit.alone[k]));
      columns.add(Column.of("importance_" + name, bySplit.importance[k++]));
    }
    return new Table(columns);
  }

  private Table inputTable() {
    return Rows.named("input", inputs)
        .with("n", InputResult::n)
        .with("auc", InputResult::auc)
        .with("auc_low", input -> input.aucCi[0])
        .with("auc_high", input -> input.aucCi[1])
        .with("importance", InputResult::importance)
        .with("importance_low", input -> input.importanceCi[0])
        .with("importance_high", input -> input.importanceCi[1])
        .with("importance_p", InputResult::importanceP)
        .build();
  }
}

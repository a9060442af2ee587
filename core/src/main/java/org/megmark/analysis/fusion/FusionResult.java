package org.megmark.analysis.fusion;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Result;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.learn.validation.Predictions;
import org.megmark.table.Table;

/**
 * The result of a {@code fusion} analysis. Figures are from held-out people, averaged over the
 * folds of a repeat and then over repeats; maps are by input, then "early", "intermediate" and
 * "late".
 *
 * @param balancedAccuracySd over repeats: the spread due to the choice of folds, not of people
 * @param lambda as given, or the mean of the tuned values
 * @param weights each input's mean share of the kernel weights in late fusion
 * @param without with three inputs or more and no baseline, late fusion (a) against the same
 *     without each one (b)
 * @param added by stage and input, what the input adds to the baseline
 * @param bySplit by model, the scores of each split that the table of predictions lists
 */
@Internal
public record FusionResult(
    int n,
    int nCase,
    int repeats,
    Map<String, Double> balancedAccuracy,
    Map<String, Double> balancedAccuracySd,
    Map<String, Double> auc,
    Map<String, Double> lambda,
    Map<String, Double> weights,
    List<Comparison> comparisons,
    Map<String, Comparison> without,
    Map<String, Map<String, Addition>> added,
    @JsonIgnore Map<String, double[]> byRepeat,
    @JsonIgnore Map<String, Predictions[]> bySplit,
    @JsonIgnore Table predictions,
    List<Caution> cautions)
    implements Result {

  /**
   * The balanced accuracy of {@code a} less that of {@code b}, on the same splits.
   *
   * @param differenceCi and the two-sided {@code p} are by Nadeau and Bengio's corrected t-test
   * @param shareBetter of the repeats in which a did better; it is no p-value
   */
  public record Comparison(
      String a, String b, double difference, double[] differenceCi, double p, double shareBetter) {}

  @Override
  public Map<String, Table> tables() {
    Table.Builder accuracy = Table.builder("model", "repeat", "balanced_accuracy");
    byRepeat.forEach(
        (model, values) ->
            IntStream.range(0, repeats).forEach(r -> accuracy.row(model, r + 1, values[r])));
    Table.Builder pairs = Table.builder("a", "b", "difference", "low", "high", "p", "share_better");
    Stream.concat(comparisons.stream(), without.values().stream())
        .forEach(
            c ->
                pairs.row(
                    c.a,
                    c.b,
                    c.difference,
                    c.differenceCi[0],
                    c.differenceCi[1],
                    c.p,
                    c.shareBetter));
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("accuracy", accuracy.build());
    tables.put("comparisons", pairs.build());
    tables.put("predictions", predictions);
    if (!added.isEmpty()) {
      tables.put("added", additions());
    }
    return tables;
  }

  private Table additions() {
    Table.Builder table =
        Table.builder(
            "stage",
            "input",
            "balanced_accuracy",
            "balanced_accuracy_sd",
            "difference",
            "low",
            "high",
            "p",
            "p_fdr",
            "share_better");
    added.forEach(
        (stage, byInput) ->
            byInput.forEach(
                (input, a) ->
                    table.row(
                        stage,
                        input,
                        a.balancedAccuracy(),
                        a.balancedAccuracySd(),
                        a.difference(),
                        a.differenceCi()[0],
                        a.differenceCi()[1],
                        a.p(),
                        a.pFdr(),
                        a.shareBetter())));
    return table.build();
  }
}

package org.megmark.analysis.fusion;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Result;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.learn.validation.Predictions;
import org.megmark.table.Column;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/**
 * The result of a {@code fusion} analysis. Figures are from held-out people, averaged over the
 * folds of a repeat and then over repeats; maps are by input, then "early", "intermediate" and
 * "late".
 *
 * @param n the people, however many visits they have
 * @param balancedAccuracyCi the 95% interval of what such models achieve in new people
 * @param balancedAccuracySd over repeats: the spread due to the choice of folds, not of people
 * @param lambda as given, or the mean of the tuned values
 * @param weights each input's mean share of the kernel weights in late fusion
 * @param without with three inputs or more and no baseline, late fusion (a) against the same
 *     without each one (b)
 * @param added by stage and input, what the input adds to the baseline
 * @param headline the model that the finding is about: the last stage, or else the best input
 * @param bySplit by model, the scores of each split that the table of predictions lists
 */
@Internal
public record FusionResult(
    int n,
    int nCase,
    int repeats,
    Map<String, Double> balancedAccuracy,
    Map<String, double[]> balancedAccuracyCi,
    Map<String, Double> balancedAccuracySd,
    Map<String, Double> auc,
    Map<String, Double> lambda,
    Map<String, Double> weights,
    List<Comparison> comparisons,
    Map<String, Comparison> without,
    Map<String, Map<String, Addition>> added,
    @JsonIgnore String headline,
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
    Rows<Comparison> pairs =
        Rows.of(everyComparison())
            .with("a", Comparison::a)
            .with("b", Comparison::b)
            .with("difference", Comparison::difference)
            .with("low", pair -> pair.differenceCi[0])
            .with("high", pair -> pair.differenceCi[1])
            .with("p", Comparison::p)
            .with("share_better", Comparison::shareBetter);
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("accuracy", accuracy.build());
    tables.put("comparisons", pairs.build());
    tables.put("predictions", predictions);
    if (!added.isEmpty()) {
      tables.put("added", additions());
    }
    return tables;
  }

  /** The comparisons among the models, and then those with late fusion less one input. */
  public List<Comparison> everyComparison() {
    return Stream.concat(comparisons.stream(), without.values().stream()).toList();
  }

  private Table additions() {
    List<String> stages = new ArrayList<>();
    List<String> inputs = new ArrayList<>();
    List<Addition> all = new ArrayList<>();
    added.forEach(
        (stage, byInput) -> {
          stages.addAll(Collections.nCopies(byInput.size(), stage));
          inputs.addAll(byInput.keySet());
          all.addAll(byInput.values());
        });
    return Rows.of(all, Column.of("stage", stages), Column.of("input", inputs))
        .with("balanced_accuracy", Addition::balancedAccuracy)
        .with("balanced_accuracy_sd", Addition::balancedAccuracySd)
        .with("difference", Addition::difference)
        .with("low", addition -> addition.differenceCi()[0])
        .with("high", addition -> addition.differenceCi()[1])
        .with("p", Addition::p)
        .with("p_fdr", Addition::pFdr)
        .with("share_better", Addition::shareBetter)
        .build();
  }
}

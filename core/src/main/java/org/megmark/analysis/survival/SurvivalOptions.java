package org.megmark.analysis.survival;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.risk.RiskOptions;
import org.megmark.base.Internal;
import org.megmark.base.Key;

/** The keys of a {@code survival} analysis. */
@Internal
public record SurvivalOptions(
    @Key(
            value = "The column with each person's time to the event, or to the end of follow-up.",
            required = true)
        String time,
    @Key(
            value =
                "The column that says whether the event happened: 1 or 0, yes or no, true or false.",
            required = true)
        String event,
    @Key(
            "For a column with other codes, the value that marks the event; every other is a censoring.")
        @Nullable String eventValue,
    @Key(value = "The models to compare, each a list of terms, as in risk.", required = true)
        List<List<String>> models,
    @Key(
            "Terms made from features, by name, as in risk. A cluster sets those with the event against the rest.")
        Map<String, RiskOptions.Term> terms,
    @Key(
            value = "The number of cross-validation folds, or fewer if the events are fewer.",
            range = {2, 100_000})
        int folds,
    @Key(
            value = "How often cross-validation is repeated with new folds.",
            range = {1, 10_000})
        int repeats,
    @Key(
            value = "Permutations of the test that finds a cluster, in everyone and in each fold.",
            range = {20, 1_000_000})
        int permutations) {
  public static final SurvivalOptions DEFAULTS =
      new SurvivalOptions("", "", null, List.of(), Map.of(), 10, 10, 200);

  public SurvivalOptions {
    RiskOptions.checkModels(models);
  }

  /** Every term that some model uses, in the order of first use. */
  public List<String> usedTerms() {
    return models.stream().flatMap(List::stream).distinct().toList();
  }
}

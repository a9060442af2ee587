package org.megmark.analysis.risk;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Impute;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.Protocol;
import org.megmark.base.SettingException;

/** The keys of a {@code risk} analysis. */
@Internal
public record RiskOptions(
    @Key(
            value =
                "The models to compare, each a list of terms: columns, columns of a feature set, or"
                    + " names from terms.",
            required = true)
        List<List<String>> models,
    @Key(
            "Terms made from features, by name, such as theta = { of = \"wavelets.power\", from_hz"
                + " = 4, to_hz = 8 } or { of = \"wavelets.power\", cluster = true, adjust ="
                + " [\"MMSE\"] }.")
        Map<String, Term> terms,
    @Key(
            "What replaces a missing number in a participants column: \"none\", which leaves the"
                + " person out, or the \"mean\" of the whole table (in a fold, of the training"
                + " people).")
        Impute impute,
    @Key(
            value =
                "Bootstrap refits for the intervals of the in-sample AUCs and their differences.",
            range = {1, 1_000_000})
        int bootstraps,
    @Key("The probability above which sensitivity and specificity count someone as a case.")
        double threshold,
    @Key(
            value = "The number of cross-validation folds, or fewer if a group is smaller.",
            range = {2, 100_000})
        int folds,
    @Key(
            value = "How often cross-validation is repeated with new folds.",
            range = {1, 10_000})
        int repeats,
    @Key(
            value = "Permutations of the test that finds a cluster in everyone.",
            range = {20, 1_000_000})
        int permutations,
    @Key(
            value = "Permutations of that test within each fold, if fewer.",
            range = {20, 1_000_000})
        int foldPermutations,
    @Key("\"strict\", or \"paper\" for the in-sample figures of Gaubert et al. (2025) alone.")
        Protocol protocol) {

  public static final RiskOptions DEFAULTS =
      new RiskOptions(
          List.of(), Map.of(), Impute.NONE, 2000, 0.5, 10, 10, 2000, 200, Protocol.STRICT);

  /** One number for each person, from their features. */
  public record Term(
      @Key(
              value =
                  "The features to average, such as \"wavelets.power\"; power is averaged as"
                      + " log10.",
              required = true)
          String of,
      @Key("The lowest frequency, in Hz.") @Nullable Double fromHz,
      @Key("The highest frequency, in Hz.") @Nullable Double toHz,
      @Key(
              "Whether to average over the cluster of sensors and frequencies where the groups"
                  + " differ.")
          boolean cluster,
      @Key("Columns to adjust the cluster test for.") List<String> adjust) {
    public static final Term DEFAULTS = new Term("", null, null, false, List.of());

    public Term {
      SettingException.check(
          fromHz == null || toHz == null || fromHz <= toHz, "to_hz", toHz, "at least from_hz");
      SettingException.check(
          cluster || adjust.isEmpty(),
          "adjust",
          adjust,
          "left out unless cluster = true; to adjust a term, add the column to the model");
    }

    boolean covers(double hz) {
      return (fromHz == null || hz >= fromHz * (1 - 1e-9))
          && (toHz == null || hz <= toHz * (1 + 1e-9));
    }
  }

  public RiskOptions {
    SettingException.check(
        threshold > 0 && threshold < 1, "threshold", threshold, "above 0 and below 1");
    checkModels(models);
  }

  /** Refuses a model without a term, or with one twice. */
  public static void checkModels(List<List<String>> models) {
    for (List<String> model : models) {
      SettingException.check(
          !model.isEmpty() && model.stream().distinct().count() == model.size(),
          "models",
          model,
          "one or more terms in each model, each named once");
    }
  }

  /** Every term that some model uses, in the order of first use. */
  public List<String> usedTerms() {
    return models.stream().flatMap(List::stream).distinct().toList();
  }
}

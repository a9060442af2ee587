package org.megmark.analysis.stacking;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.Protocol;
import org.megmark.base.SettingException;
import org.megmark.learn.stack.StackSettings;

/** The keys of a {@code stacking} analysis. */
@Internal
public record StackingOptions(
    @Key(
            value =
                "Columns, feature sets or their arrays, such as [\"Age\", \"mri\","
                    + " \"wavelets.covariance\"].",
            required = true)
        List<String> inputs,
    @Key("Columns, such as age and MMSE, whose model the stack is compared with in the same folds.")
        List<String> baseline,
    @Key(
            value = "The number of cross-validation folds.",
            range = {2, 100_000})
        int folds,
    @Key(
            value = "How often cross-validation is repeated with new folds.",
            range = {1, 10_000})
        int repeats,
    @Key(
            value = "Permutations in each split for an input's conditional importance.",
            range = {1, 100_000})
        int permutations,
    @Key("\"folds\", or \"site\" to hold out each site in turn.") Validation validation,
    @Key("Whether ComBat, fitted in each fold, removes the sites' differences from the features.")
        boolean harmonize,
    @Key(
            value = "Every so many wavelet frequencies are used.",
            range = {1, 10_000})
        int frequencyStep,
    @Key(
            value =
                "The most dimensions of the subspace in which covariance matrices are compared.",
            range = {1, 100_000})
        int rank,
    @Key(
            "Shares of shrinkage for covariance matrices, among which each fold chooses; unset,"
                + " 0.001, 0.01, 0.1 and 0.5, or 1e-5 in the paper's protocol.")
        @Nullable List<Double> shrinkage,
    @Key("\"strict\", or \"paper\" for the procedure of Gaubert et al. (2025).")
        Protocol protocol) {

  public static final StackingOptions DEFAULTS =
      new StackingOptions(
          List.of(),
          List.of(),
          10,
          10,
          500,
          Validation.FOLDS,
          false,
          4,
          StackSettings.DEFAULTS.rank(),
          null,
          Protocol.STRICT);

  /** Who is held out. */
  public enum Validation {
    FOLDS,
    SITE
  }

  public StackingOptions {
    SettingException.check(
        shrinkage == null
            || (!shrinkage.isEmpty() && shrinkage.stream().allMatch(s -> s >= 1e-6 && s < 1)),
        "shrinkage",
        shrinkage,
        "one or more shares from 1e-6 to below 1");
    if (harmonize && validation == Validation.SITE) {
      throw new SettingException(
          "harmonize",
          "harmonize cannot go with validation = \"site\", since ComBat cannot correct a site that"
              + " it has not seen",
          "choose one of the two");
    }
  }

  /** How each stack is fitted. */
  public StackSettings settings() {
    StackSettings base = protocol == Protocol.PAPER ? StackSettings.PAPER : StackSettings.DEFAULTS;
    return new StackSettings(
        Objects.requireNonNullElse(shrinkage, base.shrinkages()),
        rank,
        base.geometricMean(),
        base.flooredSpread(),
        base.penaltyFloor());
  }
}

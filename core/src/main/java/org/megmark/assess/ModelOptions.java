package org.megmark.assess;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.stacking.StackingOptions;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;

/** The keys of {@code [model]}. */
@Internal
public record ModelOptions(
    @Key(
            value =
                "The columns, feature sets or arrays that give the probability, as in stacking.",
            required = true)
        List<String> inputs,
    @Key("The feature sets from recordings in which a person is compared with the controls.")
        List<String> norms,
    @Key("The columns that the norms are adjusted for.") List<String> covariates,
    @Key("The column of ages in years; unset, the column called age.") @Nullable String age,
    @Key("The number of cross-validation folds; fewer are used if a group is smaller.") int folds,
    @Key("How often cross-validation is repeated with new folds.") int repeats,
    @Key("Every so many wavelet frequencies are used by the classifier.") int frequencyStep) {
  public static final ModelOptions DEFAULTS =
      new ModelOptions(
          List.of(), List.of(), List.of(), null, 10, 3, StackingOptions.DEFAULTS.frequencyStep());

  public ModelOptions {
    inputs = List.copyOf(inputs);
    norms = norms.stream().distinct().toList();
    covariates = List.copyOf(covariates);
    SettingException.check(folds >= 2, "folds", folds, "at least 2");
    SettingException.check(repeats >= 2, "repeats", repeats, "at least 2");
    SettingException.check(frequencyStep >= 1, "frequency_step", frequencyStep, "at least 1");
  }

  StackingOptions stacking() {
    return Settings.bind(
        StackingOptions.DEFAULTS, Map.of("inputs", inputs, "frequency_step", frequencyStep));
  }
}

package org.megmark.assess;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.stacking.StackingOptions;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.Settings;

/** The keys of {@code [model]}. */
@Internal
public record ModelOptions(
    @Key(
            value =
                "The columns, feature sets or arrays that give the probability, as in stacking.",
            required = true)
        List<String> inputs,
    @Key(
            "Columns, such as age and MMSE, whose model the card and a validation compare this one with.")
        List<String> baseline,
    @Key("The feature sets from recordings in which a person is compared with the controls.")
        List<String> norms,
    @Key("The columns that the norms are adjusted for.") List<String> covariates,
    @Key("The column of ages in years; unset, the column called age.") @Nullable String age,
    @Key(
            value = "The number of cross-validation folds; fewer are used if a group is smaller.",
            range = {2, 100_000})
        int folds,
    @Key(
            value = "How often cross-validation is repeated with new folds.",
            range = {2, 10_000})
        int repeats,
    @Key(
            value = "Every so many wavelet frequencies are used by the classifier.",
            range = {1, 10_000})
        int frequencyStep) {
  public static final ModelOptions DEFAULTS =
      new ModelOptions(
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          null,
          10,
          3,
          StackingOptions.DEFAULTS.frequencyStep());

  public ModelOptions {
    inputs = List.copyOf(inputs);
    baseline = List.copyOf(baseline);
    norms = norms.stream().distinct().toList();
    covariates = List.copyOf(covariates);
  }

  StackingOptions stacking() {
    return Settings.bind(
        StackingOptions.DEFAULTS, Map.of("inputs", inputs, "frequency_step", frequencyStep));
  }
}

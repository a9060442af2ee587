package org.megmark.analysis.cohort;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Impute;
import org.megmark.base.Internal;
import org.megmark.base.Key;

/** The keys of a {@code cohort} analysis. */
@Internal
public record CohortOptions(
    @Key(
            "The participants columns, or single features such as mri.eTIV, to compare; by default, all numbers and all text with up to ten categories.")
        List<String> variables,
    @Key(
            "A column with two to ten values to compare by, in alphabetical order; by default, the group.")
        @Nullable String by,
    @Key(
            "What replaces a missing number: \"none\", or the \"mean\" of the whole participants"
                + " table.")
        Impute impute,
    @Key(
            "Those of the variables whose numbers are codes for categories; two-valued columns and"
                + " the site always are.")
        List<String> categorical,
    @Key(
            "Feature sets from recordings whose clean time, bad channels and head movement are"
                + " compared too.")
        List<String> cleaning) {
  public static final CohortOptions DEFAULTS =
      new CohortOptions(List.of(), null, Impute.NONE, List.of(), List.of());

  public CohortOptions {
    variables = List.copyOf(variables);
    categorical = List.copyOf(categorical);
    cleaning = List.copyOf(cleaning);
  }
}

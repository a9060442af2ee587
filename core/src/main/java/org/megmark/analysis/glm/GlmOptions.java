package org.megmark.analysis.glm;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.stats.glm.Variance;

/** The keys of a {@code glm} analysis. */
@Internal
public record GlmOptions(
    @Key(
            value = "What is tested, value by value: columns, feature sets or their arrays.",
            required = true)
        List<String> inputs,
    @Key(
            "The term that is tested: a column, one number of a feature set, or an interaction such"
                + " as \"Group:Age\". Unset, the group.")
        String effect,
    @Key("The terms to adjust for, written as the effect is.") List<String> adjust,
    @Key("Columns of numbers that stand for categories, such as a rating.") List<String> categories,
    @Key(
            "\"unequal\" stays valid where the spread differs between people; \"equal\" is the classical test.")
        Variance variance,
    @Key(
            value = "The rounds of each resampling test.",
            range = {19, 1_000_000})
        int permutations,
    @Key(value = "Which frequencies.", inline = true) FrequencyRange range) {
  public static final GlmOptions DEFAULTS =
      new GlmOptions(
          List.of(), "", List.of(), List.of(), Variance.UNEQUAL, 5000, FrequencyRange.DEFAULTS);
}

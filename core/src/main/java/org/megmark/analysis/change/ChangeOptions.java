package org.megmark.analysis.change;

import java.util.List;
import org.megmark.analysis.People;
import org.megmark.analysis.glm.FrequencyRange;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.stats.Classes;
import org.megmark.stats.glm.Variance;

/** The keys of a {@code change} analysis. */
@Internal
public record ChangeOptions(
    @Key("For two states of the same people, the input that holds the first.") String first,
    @Key("The input that holds the second state; the change is the second less the first.")
        String second,
    @Key(
            "In place of first and second, what is followed over visits: columns, feature sets or their arrays.")
        List<String> inputs,
    @Key(
            "What the change may depend on, taken at the first visit. Unset, the group, if there is one.")
        String effect,
    @Key(
            "The terms to adjust for, as in glm. Over visits, \"time:Age\" lets the slope depend on Age.")
        List<String> adjust,
    @Key("Columns of numbers that stand for categories, such as a rating.") List<String> categories,
    @Key(
            "Over visits, \"equal\" gives the mixed model's own errors, as lmerTest does; \"unequal\" gives sandwich errors, which hold where a group varies more.")
        Variance variance,
    @Key(
            value = "The rounds of each resampling test of two states.",
            range = {19, 1_000_000})
        int permutations,
    @Key(value = "Which frequencies.", inline = true) FrequencyRange range) {
  public static final ChangeOptions DEFAULTS =
      new ChangeOptions(
          "",
          "",
          List.of(),
          "",
          List.of(),
          List.of(),
          Variance.EQUAL,
          5000,
          FrequencyRange.DEFAULTS);

  /** Whether two states are compared, and not visits followed. */
  public boolean paired() {
    return inputs.isEmpty();
  }

  /** The effect, or else the group's column; empty if there is neither. */
  String effectIn(People people) {
    Classes groups = people.groups();
    return effect.isBlank() && groups != null ? groups.column() : effect;
  }
}

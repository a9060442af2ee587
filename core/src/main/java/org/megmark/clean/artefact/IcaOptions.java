package org.megmark.clean.artefact;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;

/** The keys of the {@code ica} step. */
@Internal
public record IcaOptions(
    @Key("Whether to take blinks and eye movements out of EEG.") boolean eyes,
    @Key("Whether to subtract the heartbeat from EEG, where a lead shows it.") boolean heart,
    @Key("The channel that shows the heartbeat; unset, an ECG lead.") @Nullable String ecg,
    @Key("The channel that shows the eyes; unset, any EOG leads. None is needed.")
        @Nullable String eog,
    @Key("Whether to find components even where no electrode shows the eyes.") boolean always,
    @Key(
            value = "Components of one recording to remove as well, by number.",
            range = {1, Decomposition.MOST_COMPONENTS})
        List<Integer> remove,
    @Key(
            value = "Components of one recording to keep whatever they look like.",
            range = {1, Decomposition.MOST_COMPONENTS})
        List<Integer> keep) {
  public static final IcaOptions DEFAULTS =
      new IcaOptions(true, true, null, null, false, List.of(), List.of());

  public IcaOptions {
    remove = numbers("remove", remove);
    keep = numbers("keep", keep);
    SettingException.check(
        Collections.disjoint(remove, keep), "keep", keep, "free of the numbers under remove");
  }

  private static List<Integer> numbers(String key, List<Integer> given) {
    given.forEach(
        number -> SettingException.checkRange(key, number, 1, Decomposition.MOST_COMPONENTS));
    return given.stream().distinct().sorted().toList();
  }
}

package org.megmark.clean.channels;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;

/** The keys of the {@code bad-channels} step. */
@Internal
public record BadChannelOptions(
    @Key("Whether to look for noisy channels; marked and flat ones are always repaired.")
        boolean detect,
    @Key("Channels to treat as bad, beside those that the file marks.") List<String> mark,
    @Key("A recording is left out when more than this share of the analysed sensors is bad.")
        double maxShare,
    @Key("Whether electrodes that gel has joined are repaired; they get a caution either way.")
        boolean bridges) {
  public static final BadChannelOptions DEFAULTS =
      new BadChannelOptions(true, List.of(), 0.3, true);

  public BadChannelOptions {
    mark = List.copyOf(mark);
    SettingException.check(
        maxShare >= 0 && maxShare < 1, "max_share", maxShare, "at least 0 and below 1");
  }
}

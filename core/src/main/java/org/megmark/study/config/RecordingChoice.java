package org.megmark.study.config;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.format.bids.BidsDataset;

/**
 * The keys that choose among a BIDS data set's recordings. A feature set may override those of
 * {@code [data]}.
 */
@Internal
public record RecordingChoice(
    @Key("The BIDS task; it may be left out where there is only one.") @Nullable String task,
    @Key("The BIDS session; unset, each person's first.") @Nullable String session,
    @Key("The BIDS run; unset, each person's first.") @Nullable String run,
    @Key("The BIDS acquisition label.") @Nullable String acq,
    @Key(
            "A BIDS processing label, such as sss, also sought under derivatives; unset, the raw"
                + " files.")
        @Nullable String proc,
    @Key("The BIDS desc label of a derivative, such as preproc; also sought under derivatives.")
        @Nullable String desc,
    @Key("meg or eeg, where a data set has both; unset, MEG comes first.")
        @Nullable String datatype) {
  public static final RecordingChoice DEFAULTS =
      new RecordingChoice(null, null, null, null, null, null, null);

  /** The keys that are set, with their values. */
  public Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>();
    Settings.toMap(this)
        .forEach(
            (key, value) -> {
              if (value != null) {
                given.put(key, value.toString());
              }
            });
    return given;
  }

  void requireBids(@Nullable String bids) {
    Optional<String> key = given().keySet().stream().findFirst();
    if (bids == null && key.isPresent()) {
      throw new SettingException(
          key.get(),
          key.get() + " chooses among the recordings of a BIDS data set, and the study has none",
          "set bids under [data], or remove " + key.get());
    }
  }

  public BidsDataset.Query query() {
    return new BidsDataset.Query(task, session, run, acq, proc, datatype, desc);
  }
}

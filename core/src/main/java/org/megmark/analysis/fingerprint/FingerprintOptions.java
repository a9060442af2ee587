package org.megmark.analysis.fingerprint;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.recording.Band;

/** The keys of a {@code fingerprint} analysis. */
@Internal
public record FingerprintOptions(
    @Key(value = "The spectrum feature set of the first recordings.", required = true) String first,
    @Key(value = "The spectrum feature set of the second recordings.", required = true)
        String second,
    @Key("A column with each case's time to diagnosis, in months.") @Nullable String time,
    @Key("The bands for accuracy and reliability, in Hz; the upper edge is left out.")
        Map<String, List<Double>> bands,
    @Key(
            value = "The number of random subsamples of each size.",
            range = {1, 100_000})
        int subsamples,
    @Key(
            value = "The number of permutations for the group comparisons.",
            range = {1, 1_000_000})
        int permutations,
    @Key(
            "A recording is listed when it is this many times as close (in 1 - r) to someone else's"
                + " as to its owner's.")
        double mismatchRatio) {
  public static final FingerprintOptions DEFAULTS =
      new FingerprintOptions(
          "",
          "",
          null,
          Band.toSetting(
              new Band("delta", 1, 4),
              new Band("theta", 4, 8),
              new Band("alpha", 8, 13),
              new Band("beta", 13, 30),
              new Band("gamma", 30, 50)),
          1000,
          9999,
          1.5);

  public FingerprintOptions {
    bands = Band.toSetting(Band.fromSetting(bands).toArray(Band[]::new));
    SettingException.check(mismatchRatio >= 1, "mismatch_ratio", mismatchRatio, "1 or more");
  }
}

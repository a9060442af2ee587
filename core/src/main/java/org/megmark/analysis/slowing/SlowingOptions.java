package org.megmark.analysis.slowing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.Protocol;
import org.megmark.base.SettingException;

/** The keys of a {@code slowing} analysis. */
@Internal
public record SlowingOptions(
    @Key(value = "The band-power feature set.", required = true) String features,
    @Key("Columns to adjust for, such as age.") List<String> adjust,
    @Key("Columns of cognitive scores; the first is the general one, the others are domains.")
        List<String> scores,
    @Key("A column that splits the cases in two, such as their stage.") @Nullable String subgroup,
    @Key("Columns through which slowing may act on the first score.") List<String> mediators,
    @Key("A feature set of surface maps, such as amyloid SUVR.") @Nullable String pathology,
    @Key(
            value = "The number of permutations for each test.",
            range = {1, 1_000_000})
        int permutations,
    @Key(
            value = "The number of bootstrap draws for mediation.",
            range = {1, 1_000_000})
        int bootstraps,
    @Key(
            value = "The number of spatial subtypes; 0 chooses it by silhouette.",
            range = {0, 1000})
        int subtypes,
    @Key(
            value = "The number of random sets of vertices that each network is compared with.",
            range = {1, 10_000})
        int networkDraws,
    @Key("With \"paper\", the controls' mean counts as exact and vertices as independent.")
        Protocol protocol) {
  public static final SlowingOptions DEFAULTS =
      new SlowingOptions(
          "", List.of(), List.of(), null, List.of(), null, 5000, 10_000, 0, 100, Protocol.STRICT);

  public SlowingOptions {
    adjust = List.copyOf(adjust);
    scores = List.copyOf(scores);
    mediators = List.copyOf(mediators);
    SettingException.check(subtypes == 0 || subtypes >= 2, "subtypes", subtypes, "0, or 2 or more");
  }
}

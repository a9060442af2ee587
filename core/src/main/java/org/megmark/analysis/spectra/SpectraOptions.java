package org.megmark.analysis.spectra;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Impute;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.Protocol;
import org.megmark.base.SettingException;

/** The keys of a {@code spectra} analysis. */
@Internal
public record SpectraOptions(
    @Key(value = "The feature set to compare, made by the wavelet recipe.", required = true)
        String features,
    @Key("Which of \"power\", \"covariance\", \"dwpli\" and \"envelope\" to compare.")
        List<Measure> measures,
    @Key("Participants columns to adjust every test for.") List<String> adjust,
    @Key(
            "What replaces a missing number in adjust: \"none\", or the \"mean\" of the whole"
                + " participants table.")
        Impute impute,
    @Key(
            value = "The permutations of the corrected tests: TFCE and the MANOVA.",
            range = {1, 1_000_000})
        int permutations,
    @Key(
            value =
                "The draws of each frequency's bootstrap interval and uncorrected permutation test.",
            range = {99, 1_000_000})
        int draws,
    @Key(
            value =
                "The dimensions that the MANOVA keeps; by default the lowest rank of anyone's data, at"
                    + " most 65.",
            range = {1, 100_000})
        @Nullable Integer rank,
    @Key(
            value = "The dimensions that the MANOVA keeps of dwPLI, if fewer than rank.",
            range = {1, 100_000})
        int dwpliRank,
    @Key(
            "The share of each matrix that the MANOVA replaces by a multiple of the identity with"
                + " the same trace.")
        double shrinkage,
    @Key("The level below which a corrected p is reported as significant.") double alpha,
    @Key(
            "\"strict\", or \"paper\" for pooled variances and free permutations, as in Gaubert et al. (2025).")
        Protocol protocol) {
  public static final SpectraOptions DEFAULTS =
      new SpectraOptions(
          "",
          List.of(Measure.values()),
          List.of(),
          Impute.NONE,
          10_000,
          9_999,
          null,
          5,
          0.01,
          0.05,
          Protocol.STRICT);

  public SpectraOptions {
    measures = measures.stream().distinct().sorted().toList();
    adjust = List.copyOf(adjust);
    SettingException.check(
        !measures.isEmpty(),
        "measures",
        "empty",
        "at least one of power, covariance, dwpli and envelope");
    SettingException.check(
        shrinkage > 0 && shrinkage < 1, "shrinkage", shrinkage, "above 0 and below 1");
    SettingException.check(alpha > 0 && alpha < 1, "alpha", alpha, "above 0 and below 1");
  }
}

package org.megmark.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.analysis.fingerprint.FingerprintAnalysis;
import org.megmark.analysis.fingerprint.FingerprintOptions;
import org.megmark.analysis.fingerprint.FingerprintResult;
import org.megmark.analysis.fingerprint.ScoreComparison;
import org.megmark.analysis.fingerprint.TimeEffects;
import org.megmark.base.Settings;
import org.megmark.bench.SyntheticSet;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;
import org.megmark.table.Column;

/**
 * Two spectra of each person, as alike on average in both groups, and months that say nothing. The
 * method adjusts for nothing, so there is no scenario with sites.
 */
final class FingerprintCalibration implements Calibration {
  private static final int LOCATIONS = 4;
  private static final double[] HZ = Vectors.of(15, k -> 2 + k);
  private static final FingerprintOptions OPTIONS =
      Settings.bind(
          FingerprintOptions.DEFAULTS,
          Map.of(
              "first",
              "a",
              "second",
              "b",
              "time",
              "months",
              "subsamples",
              1,
              "permutations",
              Layout.PERMUTATIONS,
              "bands",
              Map.of("theta", List.of(4, 8))));

  @Override
  public List<Scenario> scenarios() {
    return Stream.of(Layout.BALANCED, Layout.UNEQUAL)
        .map(layout -> layout.scenario(layout.name(), FingerprintCalibration::cohort))
        .toList();
  }

  private static void cohort(Layout layout, Seed seed, Tally tally) {
    Draws draws = seed.draws();
    double[][] first = Dense.rows(layout.size(), i -> draws.normals(LOCATIONS * HZ.length));
    double[][] second =
        Dense.rows(
            layout.size(),
            i -> {
              double r = 0.35 + 0.25 * layout.sd(i) * (draws.uniform() + draws.uniform() - 1);
              return Vectors.of(
                  first[i].length, k -> r * first[i][k] + Math.sqrt(1 - r * r) * draws.normal());
            });
    People people =
        layout.people(Column.of("months", Vectors.of(layout.size(), i -> draws.uniform(0, 60))));
    FingerprintResult result =
        new FingerprintAnalysis()
            .run(
                OPTIONS,
                new Cohort(people, Map.of("a", spectra(first), "b", spectra(second))),
                seed);
    Map<String, ScoreComparison> groups = requireNonNull(result.groups());
    for (String score : List.of("self_similarity", "differentiability")) {
      ScoreComparison test = requireNonNull(groups.get(score));
      tally.test("A score's `p`", test.p());
      tally.test("`p_permutation`", test.pPermutation());
      tally.test("`p_rank`", layout.caseSd() == 1 ? test.pRank() : Double.NaN);
    }
    if (layout.caseSd() == 1) {
      // With unequal spread, the groups truly differ in these.
      tally.test("An accuracy's `p`", requireNonNull(groups.get("both")).p());
      tally.test("`slope_difference`", requireNonNull(result.slopeDifference()).p());
    }
    TimeEffects time = requireNonNull(result.time());
    tally.test("A trend over time", time.selfSimilarity().p(), time.differentiability().p());
    tally.test("`time.odds_p`", time.oddsP());
    tally.test("`time.p`", time.p());
  }

  private static FeatureSet spectra(double[][] rows) {
    NdArray lines = NdArray.of(new double[LOCATIONS][2]);
    return new SyntheticSet(
        new FeatureOutline("spectra", "spectrum", Space.SENSOR, List.of()),
        LOCATIONS,
        HZ,
        Optional.empty(),
        (person, array) ->
            array.equals("log_power") ? NdArray.wrap(rows[person], LOCATIONS, HZ.length) : lines);
  }
}

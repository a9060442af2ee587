package org.megmark.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.spectra.Contrast;
import org.megmark.analysis.spectra.SpectraAnalysis;
import org.megmark.analysis.spectra.SpectraOptions;
import org.megmark.analysis.spectra.SpectraResult;
import org.megmark.base.Settings;
import org.megmark.bench.SyntheticSet;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;

/**
 * Power at 8 sensors and 6 frequencies, and matrices of 3 sensors at 2; the groups' means agree.
 */
final class SpectraCalibration implements Calibration {
  private static final int SENSORS = 8;
  private static final int SAMPLES = 30;
  private static final double[] HZ = {4, 5, 6, 8, 10, 12};

  @Override
  public List<Scenario> scenarios() {
    return Layout.each(
        (layout, seed, tally) -> {
          power(layout, seed, tally);
          matrices(layout, seed.child("matrices"), tally);
        });
  }

  private static void power(Layout layout, Seed seed, Tally tally) {
    double[][] decibels = layout.values(seed.draws(), SENSORS * HZ.length, 0.7, 0);
    Contrast power =
        requireNonNull(
            run(
                    layout,
                    "power",
                    SENSORS,
                    HZ,
                    seed,
                    (person, array) ->
                        NdArray.wrap(
                            Vectors.of(
                                decibels[person].length,
                                k -> Math.pow(10, decibels[person][k] / 10)),
                            SENSORS,
                            HZ.length))
                .power());
    tally.test("`p`", power.p());
    tally.test("`p_tfce`, any frequency", least(power.pTfce()));
    tally.test("`p_tfce`, any sensor and frequency", least(power.maps().pTfce().values()));
    double level = Vectors.mean(Vectors.of(layout.size(), layout::shift));
    for (int f = 0; f < HZ.length; f++) {
      tally.interval(
          "The difference's interval", new double[] {power.ciLow()[f], power.ciHigh()[f]}, 0);
      tally.interval(
          "The cases' mean's interval",
          new double[] {power.cases().ciLow()[f], power.cases().ciHigh()[f]},
          level);
    }
  }

  /** Each person's sensors have gains of their own. */
  private static void matrices(Layout layout, Seed seed, Tally tally) {
    Draws draws = seed.draws();
    double[][] gains = layout.values(draws, 6, 0, 0);
    List<NdArray> covariances =
        Indices.map(
            layout.size(),
            i ->
                NdArray.wrap(
                    FeatureRows.join(
                        Indices.map(
                            2,
                            f -> {
                              double[][] x =
                                  Dense.rows(
                                      3,
                                      c ->
                                          Vectors.scale(
                                              draws.normals(SAMPLES),
                                              Math.exp(0.3 * gains[i][3 * f + c])));
                              return FeatureRows.join(List.of(Dense.gram(x)));
                            })),
                    2,
                    3,
                    3));
    NdArray ones = NdArray.wrap(Vectors.constant(6, 1), 3, 2);
    SpectraResult.Manova manova =
        requireNonNull(
            run(
                    layout,
                    "covariance",
                    3,
                    Arrays.copyOf(HZ, 2),
                    seed,
                    (person, array) -> array.equals("power") ? ones : covariances.get(person))
                .manova()
                .get("covariance"));
    tally.test("The MANOVA's `p`", manova.p());
    tally.test("Its `p_fdr`, any frequency", least(manova.pFdr()));
  }

  private static SpectraResult run(
      Layout layout,
      String measure,
      int sensors,
      double[] hz,
      Seed seed,
      BiFunction<Integer, String, NdArray> arrays) {
    FeatureSet set =
        new SyntheticSet(
            new FeatureOutline("w", "wavelet", Space.SENSOR, List.of()),
            sensors,
            hz,
            Optional.empty(),
            arrays);
    SpectraOptions options =
        Settings.bind(
            SpectraOptions.DEFAULTS,
            Map.of(
                "features",
                "w",
                "measures",
                measure,
                "adjust",
                layout.adjust(),
                "permutations",
                Layout.PERMUTATIONS,
                "draws",
                measure.equals("power") ? 499 : 99));
    return new SpectraAnalysis().run(options, new Cohort(layout.people(), Map.of("w", set)), seed);
  }

  private static double least(double[] p) {
    return Vectors.quantile(p, 0);
  }
}

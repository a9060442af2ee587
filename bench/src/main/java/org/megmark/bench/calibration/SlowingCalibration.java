package org.megmark.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.analysis.slowing.MapTest;
import org.megmark.analysis.slowing.PartialRegression;
import org.megmark.analysis.slowing.Pathology;
import org.megmark.analysis.slowing.ScoreEffect;
import org.megmark.analysis.slowing.SlowingAnalysis;
import org.megmark.analysis.slowing.SlowingOptions;
import org.megmark.analysis.slowing.SlowingResult;
import org.megmark.analysis.slowing.Subgroups;
import org.megmark.analysis.slowing.Subtypes;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Surface;
import org.megmark.base.Settings;
import org.megmark.bench.SyntheticSet;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;
import org.megmark.recording.Band;
import org.megmark.stats.linear.Coefficient;
import org.megmark.stats.linear.Mediation;
import org.megmark.table.Column;

/**
 * Band power on two strips of 8 vertices, which has nothing to do with group, scores or subgroup.
 * The domain is much like the general score. Site and age tilt the spectrum where the cases have
 * most pathology.
 */
final class SlowingCalibration implements Calibration {
  private static final int SIDE = 8;
  private static final int SIZE = 2 * SIDE;
  private static final List<Band> BANDS =
      List.of(
          new Band("delta", 2, 4),
          new Band("theta", 5, 7),
          new Band("alpha", 8, 12),
          new Band("beta", 15, 29));
  private static final Brain BRAIN = new Brain(strip(), strip(), List.of());

  @Override
  public List<Scenario> scenarios() {
    return Layout.each(
        (layout, seed, tally) -> {
          SlowingResult result = run(layout, seed);
          groups(result, tally);
          scores(result, tally);
          pathology(requireNonNull(result.pathology()), tally);
        });
  }

  private static void groups(SlowingResult result, Tally tally) {
    Subgroups subgroups = requireNonNull(result.subgroup());
    tally.test("`p`", result.p());
    tally.test("`map`", p(result.map()));
    tally.test("`subgroup.overall`", p(subgroups.overall()));
    tally.test("`subgroup.map`", p(subgroups.map()));
    tally.test("`subgroup.interaction`", p(subgroups.interaction()));
    Subtypes.Ancova subtypes = requireNonNull(result.subtypes()).scores().get("general");
    tally.test("`subtypes.scores`", subtypes == null ? Double.NaN : subtypes.p());
  }

  private static void scores(SlowingResult result, Tally tally) {
    ScoreEffect general = requireNonNull(result.scores().get("general"));
    ScoreEffect domain = requireNonNull(result.scores().get("domain"));
    tally.test("A score's `map`", p(general.map()), p(domain.map()));
    tally.test("`overall`", p(general.overall()), p(domain.overall()));
    tally.test("`at_own_peak`", p(general.atOwnPeak()), p(domain.atOwnPeak()));
    tally.test("`at_peak` of a domain", p(domain.atPeak()));
    tally.test("`interaction`", p(general.interaction()), p(domain.interaction()));
    tally.test("`by_subgroup`", Vectors.of(general.bySubgroup().values(), PartialRegression::p));
    Mediation mediation = requireNonNull(result.mediation());
    effect("`indirect`", mediation.indirect(), tally);
    effect("`direct`", mediation.direct(), tally);
    effect("`total`", mediation.total(), tally);
  }

  private static void effect(String name, Mediation.Effect effect, Tally tally) {
    tally.test("Mediation: " + name, effect.p());
    tally.interval("Its interval: " + name, new double[] {effect.ciLow(), effect.ciHigh()}, 0);
  }

  private static void pathology(Pathology pathology, Tally tally) {
    tally.test("`pathology.p`", pathology.p());
    tally.test("`coupling.scores`", p(pathology.coupling().scores().get("domain")));
    tally.test("`coupling.subgroup`", p(pathology.coupling().subgroup()));
    tally.paperTest("`pathology.mixed`, the paper's", pathology.mixed().p());
    Coefficient interaction = pathology.interaction();
    tally.paperTest(
        "`pathology.interaction`, the paper's", interaction == null ? Double.NaN : interaction.p());
  }

  private static SlowingResult run(Layout layout, Seed seed) {
    Draws draws = seed.draws();
    double[] general = draws.normals(layout.size());
    double[] domain = Vectors.of(layout.size(), i -> 0.8 * general[i] + 0.6 * draws.normal());
    People people =
        layout.people(
            Column.of("general", general),
            Column.of("domain", domain),
            Column.of("stage", Indices.map(layout.size(), i -> i % 3 == 0 ? "late" : "early")));
    List<double[][]> bands = Indices.map(BANDS.size(), band -> layout.values(draws, SIZE, 0.7, 0));
    List<NdArray> power =
        Indices.map(
            layout.size(),
            i -> {
              double shift = layout.shift(i);
              // Where the cases vary more than the controls, the smaller stage does so again.
              double spread = layout.isCase(i) && i % 3 == 0 ? Math.sqrt(layout.caseSd()) : 1;
              return NdArray.of(
                  Dense.of(
                      SIZE,
                      BANDS.size(),
                      (at, band) ->
                          0.25
                              + 0.01
                                  * (spread * (bands.get(band)[i][at] - shift)
                                      + (band == 0 ? shift * load(at) : 0))));
            });
    double[][] amyloid =
        Dense.of(layout.size(), SIZE, (i, at) -> 1 + load(at) + 0.3 * draws.normal());
    FeatureSet set =
        new SyntheticSet(
            new FeatureOutline("b", "band-power", Space.SOURCE, BANDS),
            SIZE,
            new double[0],
            Optional.of(BRAIN),
            (person, array) -> power.get(person));
    SlowingOptions options =
        Settings.bind(
            SlowingOptions.DEFAULTS,
            Map.of(
                "features",
                "b",
                "adjust",
                layout.adjust(),
                "scores",
                List.of("general", "domain"),
                "mediators",
                "domain",
                "subgroup",
                "stage",
                "pathology",
                "amyloid",
                "subtypes",
                2,
                "permutations",
                Layout.PERMUTATIONS,
                "bootstraps",
                Layout.PERMUTATIONS));
    return new SlowingAnalysis()
        .run(
            options,
            new Cohort(people, Map.of("b", set, "amyloid", Layout.table("amyloid", amyloid))),
            seed);
  }

  private static double load(int vertex) {
    return 2.0 * (vertex % SIDE) / SIDE;
  }

  private static Hemisphere strip() {
    Surface mesh =
        new Surface(
            Indices.map(SIDE, k -> new Vec3(0.01 * k, 0.01 * (k % 2), 0)),
            IntStream.range(2, SIDE)
                .mapToObj(k -> new int[] {k - 2, k - 1, k})
                .toArray(int[][]::new));
    return new Hemisphere(mesh, mesh, null, null, Map.of());
  }

  private static double p(@Nullable MapTest map) {
    return map == null ? Double.NaN : map.pFwe();
  }

  private static double p(@Nullable PartialRegression fit) {
    return fit == null ? Double.NaN : fit.p();
  }
}

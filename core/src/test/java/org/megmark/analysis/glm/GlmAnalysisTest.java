package org.megmark.analysis.glm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.People;
import org.megmark.anatomy.Brain;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Settings;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.report.glm.GlmPresenter;
import org.megmark.report.page.Section;
import org.megmark.simulate.GeneratedAnatomy;
import org.megmark.table.Column;
import org.megmark.testing.Cohorts;

/** Planted effects in each kind of array, which pin down how values are laid out and named. */
class GlmAnalysisTest {
  private static final List<String> SENSORS = List.of("F3", "F4", "P3", "P4", "O1", "O2");
  private static final double[] HZ = {2, 4, 8, 16};
  private static final People PEOPLE =
      Cohorts.people(
          12,
          12,
          Column.of("score", new Seed(3).draws().normals(24)),
          Column.of("sex", Indices.map(24, i -> i % 2 == 0 ? "F" : "M")));

  private static Cohort cohort(
      String kind,
      String array,
      List<String> locations,
      Optional<Brain> brain,
      BiFunction<Integer, Draws, NdArray> values) {
    return Cohorts.of(
        PEOPLE,
        new Cohorts.InMemory(
            new FeatureOutline("x", kind, Space.SENSOR, List.of()),
            locations,
            kind.equals("wavelet") ? HZ : new double[0],
            locations.equals(SENSORS)
                ? SENSORS.stream().map(name -> Channel.of(name, ChannelType.EEG)).toList()
                : List.of(),
            brain,
            Grouping.zip(PEOPLE.ids(), i -> Map.of(array, values.apply(i, new Seed(i).draws())))));
  }

  private static GlmResult run(
      Cohort cohort, String input, Map<String, Object> more, String... words) {
    Map<String, Object> keys = new HashMap<>(Map.of("inputs", List.of(input), "permutations", 99));
    keys.putAll(more);
    GlmOptions options = Settings.bind(GlmOptions.DEFAULTS, keys);
    new GlmAnalysis().check(options, cohort.design());
    GlmResult result = new GlmAnalysis().run(options, cohort, new Seed(1));
    Section section = new Section("");
    new GlmPresenter().present(options, result, cohort, section);
    assertThat(section.findings().get(0) + section.save().html()).contains(words);
    return result;
  }

  @Test
  void powerEntersInDecibelsBySensorAndFrequency() {
    Cohort cohort =
        cohort(
            "wavelet",
            "power",
            SENSORS,
            Optional.empty(),
            (i, draws) ->
                NdArray.of(
                    Dense.of(
                        6,
                        4,
                        (c, f) ->
                            1e-12
                                * Math.pow(
                                    10,
                                    0.01 * draws.normal()
                                        + (i < 12 && c == 4 && f == 2 ? 0.3 : 0)))));
    InputTests tests =
        run(
                cohort,
                "x.power",
                Map.of("from_hz", 4),
                "at O1, 8 Hz is higher in case than in control")
            .inputs()
            .get("x.power");
    assertThat(tests.values()).isEqualTo(18);
    assertThat(tests.correction()).isEqualTo("tfce");
    assertThat(tests.strongest().contrasts().get(0).estimate()).isCloseTo(3, within(0.15));
  }

  @Test
  void covariancesEnterAsTheCorrelationsOfPairs() {
    Cohort cohort =
        cohort(
            "wavelet",
            "covariance",
            SENSORS,
            Optional.empty(),
            (i, draws) -> {
              double gain = 1 + i;
              double[] cells =
                  Vectors.of(4 * 36, k -> gain * (k % 36 % 7 == 0 ? 1 : 0.01 * draws.normal()));
              cells[36 + 6 + 3] += i < 12 ? 0.4 * gain : 0;
              return NdArray.wrap(cells, 4, 6, 6);
            });
    InputTests tests =
        run(cohort, "x.covariance", Map.of(), "F4-P4 4 Hz").inputs().get("x.covariance");
    assertThat(tests.values()).isEqualTo(15 * 4);
    assertThat(tests.valueName(tests.ranked().get(0))).isEqualTo("F4-P4 4 Hz");
    assertThat(tests.strongest().contrasts().get(0).estimate()).isCloseTo(0.4, within(0.02));
  }

  @Test
  void aPatchOfCortexFollowsAScoreAndTheMedialWallIsNotTested() {
    Brain brain = GeneratedAnatomy.TEMPLATE.brain();
    double[] score = PEOPLE.table().column("score").numbers();
    IntPredicate inPatch = v -> brain.position(v).distance(brain.position(100)) < 0.015;
    Cohort cohort =
        cohort(
            "maps",
            "values",
            Brain.locations(brain.left().size(), brain.right().size(), 0),
            Optional.of(brain),
            (i, draws) ->
                NdArray.wrap(
                    Vectors.of(
                        brain.size(),
                        v ->
                            v == brain.size() - 1
                                ? 0
                                : draws.normal() + (inPatch.test(v) ? 3 * score[i] : 0))));
    GlmResult result =
        run(
            cohort,
            "x",
            Map.of("effect", "score", "variance", "equal"),
            "is higher where score is higher",
            "Grey cortex");
    assertThat(result.overlays().get("x_p_fwe").left()[100]).isEqualTo(0.01);
    assertThat(result.cautions()).extracting(Caution::code).containsExactly("not-tested");
    assertThat(result.tables().get("tests").rows()).isEqualTo(brain.size());
  }

  @Test
  void interactionsGiveDifferencesOfSlopesAndOfDifferences() {
    double[] score = PEOPLE.table().column("score").numbers();
    Cohort cohort =
        cohort(
            "table",
            "values",
            List.of("slopes", "cells", "shift"),
            Optional.empty(),
            (i, draws) ->
                NdArray.wrap(
                    new double[] {
                      (i < 12 ? 3 : 1) * score[i] + 0.01 * draws.normal(),
                      (i < 12 && i % 2 == 1 ? 5 : 0) + i % 2 + 0.01 * draws.normal(),
                      i % 3 + (i < 12 ? 1 : 0)
                    }));
    Contrast slopes =
        only(run(cohort, "x.slopes", Map.of("effect", "group:score"), "a line for each level"));
    assertThat(slopes.estimate()).isCloseTo(2, within(0.02));
    Contrast cells =
        only(
            run(
                cohort,
                "x.cells",
                Map.of("effect", "group*sex"),
                "shows the interaction group:sex"));
    assertThat(List.of(cells.a(), cells.b(), cells.of()))
        .containsExactly("case", "control", "M - F");
    assertThat(cells.estimate()).isCloseTo(5, within(0.03));
    assertThat(
            only(run(cohort, "x.cells", Map.of("adjust", List.of("sex:group")), "Adjusted for sex"))
                .estimate())
        .isCloseTo(2.5, within(0.02));
    // Either group holds 0, 1 and 2 four times, which have a variance of 8/11.
    assertThat(only(run(cohort, "x.shift", Map.of(), "g = 1.13")).g())
        .isCloseTo((1 - 3 / 87.0) / Math.sqrt(8 / 11.0), within(1e-12));
  }

  private static Contrast only(GlmResult result) {
    return result.inputs().values().iterator().next().strongest().contrasts().get(0);
  }
}

package org.megmark.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.megmark.format.Json;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.Space;
import org.megmark.recording.Band;
import org.megmark.testing.Cohorts;
import org.megmark.testing.Planted;

class InputsTest {
  private static double[] values(String name, boolean geometric) {
    List<Band> bands = List.of(new Band("alpha", 8, 12), new Band("gamma1", 30, 48));
    Map<String, NdArray> arrays =
        Map.of(
            "variance", NdArray.of(new double[][] {{10, 100}, {1000, 1}}),
            "covariance", NdArray.wrap(new double[] {10, 2, 2, 1000, 100, 3, 3, 1}, 2, 2, 2));
    FeatureSet set =
        new Cohorts.InMemory(
            new FeatureOutline("b", "band-covariance", Space.SENSOR, bands),
            List.of("O1", "O2"),
            new double[0],
            List.of(),
            Optional.empty(),
            Map.of("sub-0", arrays));
    FeatureSet spectrum =
        new Cohorts.InMemory(
            new FeatureOutline("s", "spectrum", Space.SENSOR, List.of()),
            List.of("O1", "O2"),
            new double[0],
            List.of(),
            Optional.empty(),
            Map.of(
                "sub-0",
                Map.of(
                    "aperiodic",
                    NdArray.of(new double[][] {{-11, 1.5}, {-12, 2}}),
                    "peak_hz",
                    NdArray.wrap(new double[] {9, Double.NaN}))));
    Cohort cohort =
        Cohorts.of(
            Cohorts.people(1, 1), set, spectrum, Planted.table("mri", new double[][] {{4, 5, 6}}));
    Input input = Inputs.resolve(cohort, "inputs", name, new Inputs.Style(geometric, 4));
    assertThat(input.values(cohort, 1)).isEmpty();
    return Json.read(Json.compact(input), Input.class).values(cohort, 0);
  }

  @Test
  void namesReachArraysBandsAndColumns() {
    assertThat(values("b.variance", true)).containsExactly(1, 2, 3, 0);
    assertThat(values("b.variance.gamma1", false)).containsExactly(100, 1);
    assertThat(values("b.covariance.gamma1", true)).containsExactly(100, 3, 1);
    assertThat(values("b", false)).containsExactly(2, 3);
    assertThat(values("s.aperiodic", true)).containsExactly(-11, 1.5, -12, 2);
    assertThat(values("s.aperiodic.exponent", true)).containsExactly(1.5, 2);
    assertThat(values("s.peak_hz", true)).hasSize(2).startsWith(9);
    assertThat(values("mri", true)).containsExactly(4, 5, 6);
    assertThat(values("mri.C1", true)).containsExactly(5);
    assertThatThrownBy(() -> values("b.covariance.gama1", true)).hasMessageContaining("\"gamma1\"");
    assertThatThrownBy(() -> values("s.frequencies", true)).hasMessageContaining("no array");
  }

  @Test
  void waveletPowerIsTheLogarithmAtEveryFourthFrequency() {
    Cohort cohort = Cohorts.of(Cohorts.people(1, 0), Planted.wavelets(1, 0, 0, 1, 1));
    double[] values =
        Inputs.resolve(cohort, "inputs", "w.power", new Inputs.Style(true, 4)).values(cohort, 0);
    assertThat(values).hasSize(12);
    assertThat(values[3])
        .isEqualTo(Math.log10(cohort.features("w").read("sub-0", "power").get(1, 4)));
  }
}

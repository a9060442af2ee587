package org.megmark.analysis.spectra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Confounds;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.Caution;
import org.megmark.format.Json;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;
import org.megmark.table.Table;
import org.megmark.testing.Cohorts;

class SpectraAnalysisTest {
  private static final int FREQUENCIES = WaveletCohorts.HZ.length;

  /** Cases have twice the amplitude at P3, Pz and P4, at the second and third frequency. */
  private final Cohort planted =
      WaveletCohorts.of(
          Cohorts.people(14, 16),
          1,
          (person, sensor, f) -> person < 14 && sensor >= 6 && (f == 1 || f == 2) ? 2 : 1);

  private static SpectraResult run(Cohort cohort, Map<String, Object> settings) {
    return new SpectraAnalysis().run(WaveletCohorts.options(settings), cohort, new Seed(5));
  }

  @Test
  void findsAPlantedEffectWhereItWasPlanted() {
    SpectraResult result = run(planted, Map.of("permutations", 999));
    assertThat(result.power().clusters())
        .singleElement()
        .satisfies(
            cluster -> {
              assertThat(cluster.sensors()).containsExactly("P3", "Pz", "P4");
              assertThat(cluster.points()).isEqualTo(6);
              assertThat(cluster.difference()).isCloseTo(20 * Math.log10(2), within(1.5));
            });
    assertThat(result.power().ranges())
        .singleElement()
        .satisfies(
            range -> {
              assertThat(new double[] {range.fromHz(), range.toHz()})
                  .containsExactly(WaveletCohorts.HZ[1], WaveletCohorts.HZ[2]);
              assertThat(20 * Math.log10(2) / 3).isBetween(range.ciLow(), range.ciHigh());
            });
    double[] p = result.manova().get("covariance").pFdr();
    assertThat(IntStream.range(0, FREQUENCIES).filter(f -> p[f] < 0.05)).containsExactly(1, 2);
    // A gain leaves correlations as they were.
    Cohort unplanted = WaveletCohorts.of(Cohorts.people(14, 16), 1, (person, sensor, f) -> 1);
    assertThat(result.envelope().pTfce())
        .containsExactly(run(unplanted, Map.of("permutations", 999)).envelope().pTfce());
  }

  @Test
  void givesSignedTApartFromTheScoresAndNothingMissing() {
    SpectraResult result = run(planted, Map.of());
    assertThat(result.arrays().get("power_t").shape()).containsExactly(9, FREQUENCIES);
    assertThat(Arrays.stream(result.arrays().get("power_t").values()).min().orElseThrow())
        .isNegative();
    assertThat(Arrays.stream(result.arrays().get("power_tfce").values()).min().orElseThrow())
        .isNotNegative();
    assertThat(Json.write(result))
        .doesNotContain("null", "NaN")
        .contains("\"p_tfce\"", "\"ci_low\"", "\"p_fdr\"");
    result.arrays().values().forEach(array -> assertThat(Vectors.sum(array.values())).isFinite());
  }

  @Test
  void matricesAreReducedToTheirMeanOffTheDiagonal() {
    double[] matrix = planted.features("w").read("sub-3", "envelope", 4).values();
    assertThat(run(planted, Map.of()).envelope().maps().people().get(3, 4))
        .isCloseTo((Vectors.sum(matrix) - 9) / 72, within(1e-14));
  }

  @Test
  void neighboursComeFromTheChannelsAnalysed() {
    Table table = run(planted, Map.of("measures", "power")).tables().get("neighbours");
    List<String> pairs =
        IntStream.range(0, table.rows())
            .mapToObj(r -> table.column("sensor").text(r) + "-" + table.column("neighbour").text(r))
            .toList();
    assertThat(pairs).contains("Pz-P3", "Pz-Cz", "F3-C3").doesNotContain("F3-P4", "Fz-Pz", "C3-C4");
  }

  @Test
  void aMissingFrequencyIsNamedAndAMostlyMissingPersonLeftOut() {
    Cohort gaps =
        WaveletCohorts.of(
            Cohorts.people(6, 6),
            2,
            (person, sensor, f) ->
                (person == 2 && f == 0) || (person == 9 && f < 4) ? Double.NaN : 1);
    SpectraResult result = run(gaps, Map.of());
    assertThat(result.frequencies())
        .containsExactly(Arrays.copyOfRange(WaveletCohorts.HZ, 1, FREQUENCIES));
    assertThat(result.participants()).hasSize(11).doesNotContain("sub-9");
    assertThat(result.notices())
        .anyMatch(n -> n.contains("sub-9"))
        .anyMatch(n -> n.contains("4 Hz") && n.contains("sub-2"));
    assertThat(Json.write(result)).doesNotContain("null");
    assertThat(result.power().maps().people().get(0, 0))
        .isCloseTo(
            IntStream.range(0, 9)
                    .mapToDouble(
                        c -> 10 * Math.log10(gaps.features("w").read("sub-0", "power").get(c, 1)))
                    .sum()
                / 9,
            within(1e-10));
  }

  @Test
  void adjustingRemovesADifferenceThatTheSiteMakes() {
    double[] site =
        IntStream.range(0, 30).mapToDouble(i -> i < 12 || i > 26 ? 2 : 1 + 2 * (i % 2)).toArray();
    People plain = Cohorts.people(15, 15, Column.of("site", site));
    People people = new People(plain.ids(), plain.table(), plain.source(), plain.groups(), "site");
    Cohort cohort = WaveletCohorts.of(people, 3, (person, sensor, f) -> site[person] == 2 ? 2 : 1);
    SpectraResult naive = run(cohort, Map.of("measures", "power"));
    assertThat(naive.power().ranges()).isNotEmpty();
    assertThat(Confounds.of(people)).extracting(Caution::column).containsExactly("site");
    Contrast adjusted = run(cohort, Map.of("measures", "power", "adjust", "site")).power();
    assertThat(adjusted.ranges()).isEmpty();
    assertThat(adjusted.cases().mean()[2] - adjusted.controls().mean()[2])
        .isCloseTo(adjusted.difference()[2], within(1e-10));
  }

  @Test
  void theUnitAndTheThreadCountChangeNothing() {
    int threads = Parallel.threads();
    try {
      Parallel.setThreads(1);
      String alone = Json.write(run(planted, Map.of()));
      Parallel.setThreads(4);
      assertThat(Json.write(run(planted, Map.of()))).isEqualTo(alone);
    } finally {
      Parallel.setThreads(threads);
    }
    double[] volts =
        run(WaveletCohorts.of(Cohorts.people(5, 5), 4, (p, c, f) -> 1), Map.of())
            .manova()
            .get("covariance")
            .f();
    double[] tesla =
        run(WaveletCohorts.of(Cohorts.people(5, 5), 4, (p, c, f) -> 1e-8), Map.of())
            .manova()
            .get("covariance")
            .f();
    assertThat(tesla).containsExactly(volts, within(1e-9));
  }

  @Test
  void readsMatricesOneFrequencyAtATime() {
    FeatureSet set = planted.features("w");
    List<String> reads = Collections.synchronizedList(new ArrayList<>());
    Object watched =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {FeatureSet.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("read") && !arguments[1].equals("power")) {
                reads.add(arguments[1] + (arguments.length == 3 ? " " + arguments[2] : " whole"));
              }
              return method.invoke(set, arguments);
            });
    run(Cohorts.of(planted.people(), (FeatureSet) watched), Map.of());
    assertThat(reads)
        .hasSize(3 * FREQUENCIES * 30)
        .isSorted()
        .noneMatch(read -> read.endsWith("whole"));
  }

  @Test
  void refusesWhatCannotBeComparedBeforeAnyRecordingIsRead() {
    StudyOutline single = WaveletCohorts.of(Cohorts.people(1, 5), 1, (p, c, f) -> 1).design();
    assertThatThrownBy(() -> new SpectraAnalysis().check(WaveletCohorts.options(Map.of()), single))
        .hasMessageContainingAll("participants.tsv", "has 1 person", "at least two");
    assertThatThrownBy(
            () ->
                new SpectraAnalysis()
                    .check(WaveletCohorts.options(Map.of("adjust", "grup")), planted.design()))
        .hasMessageContainingAll("participants.tsv", "grup", "\"group\"");
    assertThatThrownBy(() -> WaveletCohorts.options(Map.of("measures", "dwpl")))
        .hasMessageContaining("\"dwpli\"");
  }

  @Test
  void saysWhenNoTestCouldReject() {
    assertThat(run(WaveletCohorts.of(Cohorts.people(2, 2), 1, (p, c, f) -> 1), Map.of()).notices())
        .singleElement()
        .asString()
        .contains("too small");
  }

  @Test
  void anImputedCovariateIsAsIfItsMeanHadBeenWritten() {
    Function<Double, SpectraResult> withFirst =
        value ->
            run(
                WaveletCohorts.of(
                    Cohorts.people(
                        4, 4, Column.of("MMSE", new double[] {value, 22, 24, 26, 25, 27, 28, 30})),
                    3,
                    (p, c, f) -> 1),
                Map.of("measures", "power", "adjust", "MMSE", "impute", "mean"));
    SpectraResult imputed = withFirst.apply(Double.NaN);
    assertThat(imputed.power().t())
        .containsExactly(withFirst.apply(26.0).power().t(), within(1e-10));
    assertThat(imputed.notices())
        .anyMatch(n -> n.contains("MMSE counts as 26") && n.contains("sub-0"));
  }
}

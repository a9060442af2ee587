package org.megmark.analysis.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.base.Settings;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;
import org.megmark.testing.Cohorts;

class FingerprintAnalysisTest {
  private static final int PEOPLE = 20;
  private static final double[] HZ =
      IntStream.rangeClosed(0, 80).mapToDouble(k -> k / 2.0).toArray();
  private static final List<String> PLACES =
      List.of("lh.cuneus", "rh.cuneus", "lh.insula", "rh.insula");

  private final Map<String, Map<String, NdArray>> first = recordings(1);
  private final Map<String, Map<String, NdArray>> second = recordings(2);

  /** A personal part of variance 1 plus noise of variance 1/4, so that r and the ICC are 0.8. */
  private static Map<String, Map<String, NdArray>> recordings(int run) {
    Map<String, Map<String, NdArray>> people = new HashMap<>();
    for (int i = 0; i < PEOPLE; i++) {
      double[] values = new Seed(i).draws().normals(4 * HZ.length);
      Vectors.addTo(values, 0.5, new Seed(i).child(run).draws().normals(values.length));
      people.put("sub-" + i, arrays(values));
    }
    return people;
  }

  private static Map<String, NdArray> arrays(double[] values) {
    return Map.of(
        "log_power", NdArray.wrap(values, 4, HZ.length), "aperiodic", NdArray.of(new double[4][2]));
  }

  private static FeatureSet set(String name, Map<String, Map<String, NdArray>> people) {
    return new Cohorts.InMemory(
        new FeatureOutline(name, "spectrum", Space.SOURCE, List.of()),
        PLACES,
        HZ,
        List.of(),
        Optional.empty(),
        people);
  }

  private FingerprintResult run() {
    FingerprintOptions options =
        Settings.bind(
            FingerprintOptions.DEFAULTS,
            Map.of("first", "a", "second", "b", "subsamples", 20, "permutations", 99));
    return new FingerprintAnalysis()
        .run(
            options,
            Cohorts.of(Cohorts.people(10, 10), set("a", first), set("b", second)),
            new Seed(0));
  }

  @Test
  void plantedReliabilityIsRecovered() {
    FingerprintResult result = run();
    assertThat(result.accuracy().both()).isEqualTo(1);
    assertThat(result.selfSimilarity()).isCloseTo(0.8, within(0.02));
    assertThat(result.bands().get("beta").icc()).isCloseTo(0.8, within(0.04));
    assertThat(result.mismatches()).isEmpty();
    assertThat(result.logistic()).isNull();
  }

  @Test
  void swappedAndCopiedFilesAreNamed() {
    second.put("sub-1", second.put("sub-2", second.get("sub-1")));
    second.put("sub-7", first.get("sub-9"));
    assertThat(run().mismatches())
        .extracting(m -> m.id() + " " + m.matches() + " " + m.kind())
        .contains("sub-1 sub-2 swap", "sub-2 sub-1 swap", "sub-7 sub-9 duplicate");
  }

  @Test
  void peopleWithOneRecordingAreLeftOutByName() {
    second.remove("sub-4");
    FingerprintResult result = run();
    assertThat(result.leftOut()).containsExactly("sub-4");
    assertThat(result.differentiability()).hasSize(PEOPLE - 1).doesNotContainKey("sub-4");
    assertThat(result.notices()).anyMatch(notice -> notice.contains("left out: 1 person (sub-4)"));
  }

  @Test
  void tiesAndConstantFingerprintsGiveDefinedResults() {
    second.put("sub-3", second.get("sub-5"));
    first.put("sub-8", arrays(DoubleStream.generate(() -> -23.1).limit(4L * HZ.length).toArray()));
    FingerprintResult result = run();
    assertThat(result.differentiability().values()).allMatch(Double::isFinite);
    assertThat(result.similarity()[8]).containsOnly(0);
    assertThat(result.accuracy().row()).isEqualTo(17.0 / PEOPLE);
    assertThat(result.notices())
        .anyMatch(n -> n.contains("constant") && n.contains("sub-8"))
        .anyMatch(n -> n.contains("exactly as well") && n.contains("sub-5"));
  }

  @Test
  void aSignatureInTheAperiodicLineAloneGoesWithThatLine() {
    for (int i = 0; i < PEOPLE; i++) {
      double[] lines = new Seed(i).draws().normals(8);
      for (int run = 0; run < 2; run++) {
        double[] values =
            Vectors.scale(new Seed(i).child(run).draws().normals(4 * HZ.length), 0.01);
        Arrays.setAll(
            values,
            k ->
                values[k]
                    + lines[k / HZ.length * 2]
                    - lines[k / HZ.length * 2 + 1] * Math.log10(Math.max(1, HZ[k % HZ.length])));
        List.of(first, second)
            .get(run)
            .put(
                "sub-" + i,
                Map.of(
                    "log_power",
                    NdArray.wrap(values, 4, HZ.length),
                    "aperiodic",
                    NdArray.wrap(lines, 4, 2)));
      }
    }
    FingerprintResult result = run();
    assertThat(result.accuracy().both()).isEqualTo(1);
    assertThat(result.withoutAperiodic().row()).isLessThan(0.25);
  }

  @Test
  void whoIsFarFromTheirOwnGroupIsNamed() {
    second.put("sub-3", arrays(new Seed(99).draws().normals(4 * HZ.length)));
    assertThat(run().outliersInGroup().get("self_similarity"))
        .contains("sub-3")
        .doesNotContain("sub-0", "sub-1", "sub-2", "sub-4");
  }
}

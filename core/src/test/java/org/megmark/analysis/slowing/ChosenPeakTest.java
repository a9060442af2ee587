package org.megmark.analysis.slowing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.People;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;
import org.megmark.testing.Cohorts;

class ChosenPeakTest {
  /** A general score and a domain that is much like it. */
  private static SlowingResult run(int seed, double slope, String protocol) {
    double[] general = new Seed(seed).child("general").draws().normals(30);
    double[] domain = Vectors.scale(new Seed(seed).child("domain").draws().normals(30), 0.5);
    Vectors.addTo(domain, 1, general);
    People people =
        Cohorts.people(20, 10, Column.of("general", general), Column.of("domain", domain));
    return Maps.run(
        Cohorts.of(
            people,
            Maps.power(people, false, seed, (person, at) -> at == 3 ? slope * domain[person] : 0)),
        "scores",
        List.of("general", "domain"),
        "mediators",
        List.of("domain"),
        "bootstraps",
        99,
        "subtypes",
        20,
        "protocol",
        protocol);
  }

  private static List<Long> rejections(String protocol) {
    List<SlowingResult> results = Indices.map(40, seed -> run(seed, 0, protocol));
    return Stream.<ToDoubleFunction<SlowingResult>>of(
            result -> result.scores().get("general").atPeak().p(),
            result -> result.scores().get("domain").atPeak().p(),
            result -> result.mediation().indirect().p())
        .map(p -> results.stream().mapToDouble(p).filter(value -> value < 0.05).count())
        .toList();
  }

  @Test
  void noiseIsSignificantAtItsPeakOnlyUnderThePapersProtocol() {
    assertThat(rejections("strict")).allMatch(count -> count <= 5);
    assertThat(rejections("paper")).allMatch(count -> count >= 9);
  }

  @Test
  void aPlantedMediationIsFound() {
    SlowingResult result = run(1, 0.1, "strict");
    assertThat(result.scores().get("general").map().peak().index()).isEqualTo(3);
    assertThat(result.scores().get("general").atPeak().p()).isLessThan(0.05);
    assertThat(result.mediation().indirect().p()).isLessThan(0.05);
    assertThat(result.mediation().indirect().ciLow()).isPositive();
  }
}

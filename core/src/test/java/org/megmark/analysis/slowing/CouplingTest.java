package org.megmark.analysis.slowing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.People;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.testing.Cohorts;

class CouplingTest {
  private static final int CASES = 24;
  private static final double[] AGES =
      Vectors.of(CASES + 12, i -> i * 7 % 12 + (i < CASES ? 6 : 0));

  /** The cases share most of their pattern of pathology, as patients do. */
  private static Coupling coupling(long seed, double slope) {
    return coupling(seed, slope, 0, DesignMatrix.intercept(CASES + 12));
  }

  /** Age may tilt the spectrum where the pathology lies. */
  private static Coupling coupling(
      long seed, double slope, double perYear, DesignMatrix covariates) {
    People people = Cohorts.people(CASES, 12);
    Maps.Field load =
        (person, at) -> at % 4 + 0.3 * new Seed(seed).child(person).child(at).draws().normal();
    BandZScores zScores =
        new BandZScores(
            Maps.power(
                people,
                false,
                seed,
                (person, at) ->
                    perYear * AGES[person] * (at % 4)
                        + (person < CASES ? slope * load.at(person, at) : 0)),
            people);
    CaseMaps cases =
        new CaseMaps(
            people.where(i -> i < CASES),
            IntStream.range(0, CASES).mapToObj(zScores::posi).toList(),
            IntStream.range(0, CASES).mapToObj(zScores::power).toList(),
            DesignMatrix.intercept(CASES),
            new double[CASES]);
    List<double[]> maps =
        IntStream.range(0, CASES)
            .mapToObj(
                i -> IntStream.range(0, zScores.size()).mapToDouble(at -> load.at(i, at)).toArray())
            .toList();
    return Coupling.of(
        SlowingOptions.DEFAULTS,
        new PathologyMaps(cases, maps),
        zScores,
        ControlLevel.of(SlowingOptions.DEFAULTS, zScores, people, covariates),
        new ArrayList<>());
  }

  @Test
  void withoutARelationFivePercentAreSignificantThoughAllCasesShareTheirControls() {
    List<Coupling> results = IntStream.range(0, 400).mapToObj(k -> coupling(k, 0)).toList();
    long overCasesAlone =
        results.stream()
            .map(c -> c.z().values().stream().mapToDouble(z -> z).toArray())
            .filter(
                z ->
                    PValues.ofT(Vectors.mean(z) / Vectors.sd(z) * Math.sqrt(CASES), CASES - 1)
                        < 0.05)
            .count();
    assertThat(overCasesAlone).isGreaterThan(60);
    // The central 99% of the binomial about 20.
    assertThat(results.stream().filter(c -> c.p() < 0.05).count()).isBetween(10L, 32L);
  }

  @Test
  void aPlantedRelationIsFound() {
    Coupling coupling = coupling(1, -0.1);
    assertThat(coupling.t()).isNegative();
    assertThat(coupling.p()).isLessThan(0.001);
  }

  @Test
  void aPatternOfAgeDoesNotPassForPathologyOnceAgeIsAdjustedFor() {
    DesignMatrix none = DesignMatrix.intercept(AGES.length);
    ToLongFunction<DesignMatrix> significant =
        covariates ->
            IntStream.range(0, 100)
                .filter(k -> coupling(k, 0, -0.005, covariates).p() < 0.05)
                .count();
    assertThat(significant.applyAsLong(none)).isGreaterThan(50);
    assertThat(significant.applyAsLong(none.with("age", AGES))).isLessThan(12);
    assertThat(coupling(1, -0.1, -0.005, none.with("age", AGES)).p()).isLessThan(0.01);
  }
}

package org.megmark.analysis.slowing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.SettingException;
import org.megmark.format.Json;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.simulate.GeneratedHead;
import org.megmark.table.Column;
import org.megmark.testing.Cohorts;

class SlowingAnalysisTest {
  private static final boolean[] SLOWED = GeneratedHead.slowed();
  private static final Object[] ALL_PARTS = {
    "adjust",
    List.of("age"),
    "scores",
    List.of("MoCA", "attention", "memory"),
    "mediators",
    List.of("attention"),
    "subgroup",
    "stage",
    "pathology",
    "amyloid",
    "network_draws",
    5L,
    "bootstraps",
    500L
  };

  private static double severity(int person, int cases) {
    return person < cases ? 0.5 + 1.5 * person / cases : 0;
  }

  /** Severity tilts the slowed region and lowers attention, which alone sets MoCA. */
  private static People people(int cases, int controls) {
    int n = cases + controls;
    Draws draws = new Seed(5).draws();
    double[] attention =
        IntStream.range(0, n)
            .mapToDouble(i -> -2 * severity(i, cases) + 0.3 * draws.normal())
            .toArray();
    return Cohorts.people(
        cases,
        controls,
        Column.of("age", draws.normals(n)),
        Column.of("attention", attention),
        Column.of(
            "MoCA", Arrays.stream(attention).map(a -> 27 + 3 * a + 0.5 * draws.normal()).toArray()),
        Column.of("memory", draws.normals(n)),
        Column.of(
            "stage",
            IntStream.range(0, n)
                .mapToObj(i -> i >= cases ? "" : 2 * i < cases ? "early" : "late")
                .toList()));
  }

  private static Cohort planted(int cases, int controls) {
    People people = people(cases, controls);
    return Cohorts.of(
        people,
        Maps.power(
            people, true, 1, (person, at) -> SLOWED[at] ? -0.3 * severity(person, cases) : 0),
        Maps.amyloid(people, SLOWED.length, (person, at) -> at < 10 ? 0 : SLOWED[at] ? 2 : 1));
  }

  private static Cohort atSensors(People people) {
    return Cohorts.of(people, Maps.power(people, false, 1, (person, at) -> 0));
  }

  @Test
  void everyPartFindsWhatWasPlanted() {
    SlowingResult result = Maps.run(planted(20, 20), ALL_PARTS);

    assertThat(result.map().peak().region()).isIn(GeneratedHead.SLOWED_REGIONS);
    assertThat(result.map().peak().t()).isNegative();
    assertThat(result.bands().values().stream().mapToDouble(BandShare::contribution).sum())
        .isCloseTo(result.meanPosi(), within(1e-12));
    assertThat(result.bands().get("beta").meanR()).isPositive();
    assertThat(result.bands().get("delta").meanR()).isNegative();
    ScoreEffect moca = result.scores().get("MoCA");
    assertThat(moca.map().pFwe()).isLessThan(0.05);
    assertThat(SLOWED[moca.map().peak().index()]).isTrue();
    assertThat(moca.atPeak().t()).isCloseTo(moca.map().peak().t(), within(1e-8)).isPositive();
    assertThat(moca.interaction().df()).isEqualTo(15);
    assertThat(result.scores().get("memory").map().alpha()).isEqualTo(0.025);
    assertThat(result.scores().get("memory").map().clusters()).isEmpty();
    ScoreEffect memory = result.scores().get("memory");
    assertThat(memory.atOwnPeak().t())
        .isCloseTo(memory.map().peak().t(), within(1e-8))
        .isNotCloseTo(memory.atPeak().t(), within(0.1));
    assertThat(result.tables().get("profiles").column("z").number(3))
        .isEqualTo(result.detail().profiles().get(0).z()[0][3]);
    assertThat(result.mediation().total().estimate())
        .isCloseTo(moca.atPeak().slope(), within(1e-8));
    assertThat(result.mediation().indirect().ciLow()).isPositive();
    assertThat(result.subgroup().n())
        .containsExactly(Map.entry("early", 10), Map.entry("late", 10));
    assertThat(result.subgroup().overall().slope()).isNegative();
    assertThat(SLOWED[result.subgroup().map().peak().index()]).isTrue();
    assertThat(result.arrays().get("posi").shape()).containsExactly(20, SLOWED.length);
    assertThat(result.overlays()).containsKeys("t", "p_fwe", "score_MoCA_t", "delta_aic");
    assertPathology(result);
  }

  private static void assertPathology(SlowingResult result) {
    Pathology pathology = result.pathology();
    assertThat(pathology.rows()).isEqualTo(20L * (SLOWED.length - 10));
    assertThat(result.notices())
        .anyMatch(text -> text.contains("exactly 0 in every case at 10 vertices"));
    assertThat(pathology.slope()).isCloseTo(-0.3 * 1.2125, within(0.04));
    assertThat(pathology.interaction().estimate()).isCloseTo(-0.3 * 0.75, within(0.03));
    assertThat(pathology.bySubgroup().get("early").estimate())
        .isCloseTo(-0.3 * 0.8375, within(0.03));
    assertThat(
            pathology.bySubgroup().get("late").estimate()
                - pathology.bySubgroup().get("early").estimate())
        .isCloseTo(pathology.interaction().estimate(), within(1e-4));
    Pathology.Line line = pathology.lines().get("sub-10");
    assertThat(new double[] {line.intercept(), line.slope(), line.from(), line.to()})
        .containsExactly(new double[] {0.375, -0.375, 1, 2}, within(0.04));
    assertThat(result.notices()).noneMatch(text -> text.contains("zeros count as measured"));
    assertThat(pathology.p()).isEqualTo(pathology.coupling().p()).isLessThan(1e-6);
    assertThat(pathology.coupling().scores().get("attention").partialR()).isGreaterThan(0.8);
    assertThat(pathology.deltaAic().values()).hasSize(4).allMatch(delta -> delta > 3);
    assertThat(pathology.networks()).hasSize(7).containsKey("dorsal attention");
  }

  @Test
  void theSlopeVanishesWithoutTheNetworkThatCarriesIt() {
    People people = people(6, 20);
    Parcellation yeo = GeneratedHead.brain().atlas(Brain.YEO).orElseThrow();
    IntPredicate visual =
        at -> yeo.labels()[at] >= 0 && yeo.names().get(yeo.labels()[at]).endsWith("_1");
    Maps.Field load = (person, at) -> new Seed(person).child(at).draws().normal();
    Cohort cohort =
        Cohorts.of(
            people,
            Maps.power(
                people, true, 1, (i, at) -> i < 6 && visual.test(at) ? -0.2 * load.at(i, at) : 0),
            Maps.amyloid(people, SLOWED.length, load));

    NetworkEffect effect =
        Maps.run(cohort, "pathology", "amyloid", "network_draws", 5L, "permutations", 1L)
            .pathology()
            .networks()
            .get("visual");

    assertThat(effect.slopeWithout()).isCloseTo(0, within(0.002));
    assertThat(effect.slopeRandom()).isLessThan(-0.01);
  }

  @Test
  void aMaskOfZerosInOneCaseAloneIsNamed() {
    People people = people(4, 10);
    Cohort cohort =
        Cohorts.of(
            people,
            Maps.power(people, true, 1, (i, at) -> 0),
            Maps.amyloid(people, SLOWED.length, (i, at) -> i == 2 && at < 50 ? 0 : 1 + at % 3));
    assertThat(
            Maps.run(cohort, "pathology", "amyloid", "network_draws", 1L, "permutations", 1L)
                .notices())
        .anyMatch(text -> text.contains("zeros count as measured") && text.contains("(sub-2)"));
  }

  @Test
  void threePatternsAreThreeSubtypesThatDifferInAScore() {
    double[] score =
        IntStream.range(0, 32).mapToDouble(i -> i % 3 + (i % 2 == 0 ? 0.5 : -0.5)).toArray();
    People people = Cohorts.people(12, 20, Column.of("score", score));
    FeatureSet set =
        Maps.power(people, false, 1, (i, at) -> i < 12 && at % 3 == i % 3 ? -1 - 0.6 * (i % 3) : 0);

    Subtypes subtypes = Maps.run(Cohorts.of(people, set), "scores", List.of("score")).subtypes();

    assertThat(subtypes.scores().get("score").means()).containsExactly(2.0, 1.0, 0.0);

    assertThat(subtypes.sizes()).containsExactly(4, 4, 4);
    assertThat(List.copyOf(subtypes.members().values()).subList(0, 6))
        .containsExactly(3, 2, 1, 3, 2, 1);
    // Between: 8 on 2 degrees of freedom. Within: 3 on 9.
    assertThat(subtypes.scores().get("score").f()).isCloseTo(12, within(1e-9));
  }

  @Test
  void twoAgainstTwoGiveNullsAndNoticesButNoFailure() {
    SlowingResult result = Maps.run(planted(2, 2), ALL_PARTS);

    assertThat(result.meanPosi()).isFinite();
    // Without covariates there are six labellings.
    assertThat(Maps.run(planted(2, 2)).p()).isGreaterThan(0.1);
    assertThat(result.scores()).containsEntry("MoCA", null);
    assertThat(
            Arrays.asList(
                result.subgroup(), result.subtypes(), result.pathology(), result.mediation()))
        .containsOnlyNulls();
    assertThat(String.join(" ", result.notices()))
        .contains(
            "only 2 controls",
            "hardly reach",
            "MoCA was not tested",
            "were not compared",
            "subtypes",
            "Pathology was not");
  }

  @Test
  void aCaseWithoutAScoreLeavesOnlyThatScoresModels() {
    double[] score = new Seed(1).draws().normals(20);
    score[3] = Double.NaN;
    double[] none = new double[20];
    Arrays.fill(none, Double.NaN);

    SlowingResult result =
        Maps.run(
            atSensors(Cohorts.people(10, 10, Column.of("score", score), Column.of("none", none))),
            "scores",
            List.of("score", "none"));

    assertThat(result.nCase()).isEqualTo(10);
    assertThat(result.scores().get("score").n()).isEqualTo(9);
    assertThat(result.scores()).containsEntry("none", null);
    assertThat(result.notices()).anyMatch(text -> text.contains("need score: 1 person (sub-3)"));
    assertThat(result.cautions())
        .filteredOn(
            caution -> caution.code().equals("left-out") && caution.column().equals("score"))
        .extracting(Caution::participants)
        .containsExactly(List.of("sub-3"));
  }

  @Test
  void whereTheControlsDoNotVaryTheIndexIsUndefined() {
    Cohort cohort = atSensors(people(10, 10));
    for (int control = 10; control < 20; control++) {
      cohort.features("bands").read("sub-" + control, "relative_power").values()[4 * 5 + 1] = 0.1;
    }

    SlowingResult result = Maps.run(cohort, "scores", List.of("MoCA"));

    for (String name : List.of("t", "p_fwe", "mean_posi", "score_MoCA_t", "delta_aic")) {
      double[] map = result.arrays().get(name).values();
      assertThat(IntStream.range(0, map.length).filter(at -> Double.isNaN(map[at])))
          .containsExactly(5);
    }
    assertThat(result.meanPosi()).isFinite();
    assertThat(result.notices()).anyMatch(text -> text.contains("undefined at 1 location"));
  }

  @Test
  void theThreadCountChangesNothing() {
    Cohort cohort = planted(8, 8);
    int threads = Parallel.threads();
    try {
      Parallel.setThreads(1);
      String one = Json.compact(Maps.run(cohort, ALL_PARTS));
      Parallel.setThreads(3);
      assertThat(Json.compact(Maps.run(cohort, ALL_PARTS))).isEqualTo(one);
    } finally {
      Parallel.setThreads(threads);
    }
  }

  @Test
  void aMismatchedMeshIsRefused() {
    People people = people(4, 4);
    Cohort cohort =
        Cohorts.of(
            people,
            Maps.power(people, true, 1, (i, at) -> 0),
            Maps.amyloid(people, 20_484, (i, at) -> at));

    assertThatThrownBy(() -> Maps.run(cohort, "pathology", "amyloid"))
        .isInstanceOf(SettingException.class)
        .hasMessageContainingAll("mesh of 20484 vertices", "2562 and 2562", "resample");
  }

  @Test
  void tooFewControlsAreRefused() {
    assertThatThrownBy(() -> Maps.run(atSensors(people(5, 1))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("participants.tsv", "too few controls", "1 usable person");
  }

  @Test
  void settingsThatMakeNoModelAreRefused() {
    People people = people(5, 5);
    Cohort cohort =
        Cohorts.of(
            people,
            Maps.power(people, false, 1, (i, at) -> 0),
            Maps.amyloid(people, 4, (i, at) -> at));

    assertThatThrownBy(() -> Maps.run(cohort, "scores", List.of("stage")))
        .hasMessageContaining("holds categories");
    assertThatThrownBy(() -> Maps.run(cohort, "subgroup", "age"))
        .hasMessageContaining("5 values among the cases");
    assertThatThrownBy(() -> Maps.run(cohort, "mediators", List.of("age")))
        .hasMessageContaining("no score");
    assertThatThrownBy(() -> Maps.run(cohort, "scores", List.of("age"), "adjust", List.of("Age")))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> Maps.run(cohort, "adjust", List.of("group")))
        .hasMessageContaining("follows wholly");
    assertThatThrownBy(() -> Maps.run(cohort, "pathology", "amyloid"))
        .hasMessageContaining("space = \"source\"");
  }
}

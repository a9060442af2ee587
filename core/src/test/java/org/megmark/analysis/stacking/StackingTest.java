package org.megmark.analysis.stacking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Confounds;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.Settings;
import org.megmark.format.Json;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;
import org.megmark.table.Table;
import org.megmark.testing.Cohorts;
import org.megmark.testing.Planted;

class StackingTest {
  private static final StackingAnalysis STACKING = new StackingAnalysis();

  private static StackingResult run(Cohort cohort, Map<String, Object> keys, String... inputs) {
    Map<String, Object> table =
        new HashMap<>(
            Map.of("inputs", List.of(inputs), "folds", 5, "repeats", 1, "permutations", 50));
    table.putAll(keys);
    StackingOptions options = Settings.bind(StackingOptions.DEFAULTS, table);
    STACKING.check(options, cohort.design());
    return STACKING.run(options, cohort, new Seed(1));
  }

  private static Cohort planted() {
    double[][] mri = Planted.features(30, 30, 10, 1, 2);
    mri[3] = new double[0];
    mri[4][0] = Double.NaN;
    Column sex =
        Column.of(
            "sex",
            IntStream.range(0, 60).mapToObj(i -> List.of("F", "M", "m ", "").get(i % 4)).toList());
    return Cohorts.of(
        Cohorts.people(30, 30, sex),
        Planted.table("mri", mri),
        Planted.table("noise", Planted.features(30, 30, 10, 0, 3)),
        Planted.wavelets(30, 30, 2.5, 1e-6, 4));
  }

  @Test
  void findsPlantedInputsAndKeepsWhoLacksOne() {
    StackingResult result =
        run(planted(), Map.of("repeats", 2), "sex", "mri", "noise", "w.covariance");
    assertThat(result.n()).isEqualTo(60);
    assertThat(result.inputs().get("mri").n()).isEqualTo(59);
    assertThat(result.auc()).isGreaterThan(0.9).isBetween(result.aucCi()[0], result.aucCi()[1]);
    assertThat(result.inputs().get("w.covariance").importanceP()).isLessThan(0.05);
    assertThat(result.inputs().get("noise").importanceP()).isGreaterThan(0.1);
    assertThat(result.notices())
        .anyMatch(n -> n.contains("without mri") && n.contains("sub-3"))
        .anyMatch(n -> n.contains("Parts of mri") && n.contains("sub-4"));
    assertThat(result.tables().get("predictions").rows()).isEqualTo(120);
    assertThat(Json.tree(result).at("/inputs/mri/importance_p").isNumber()).isTrue();
  }

  @Test
  void thePapersProtocolRunsAndSaysThatItLeaks() {
    // The paper's token shrinkage cannot mend matrices of rank 3.
    StackingResult result =
        run(planted(), Map.of("protocol", "paper", "shrinkage", 0.1), "mri", "w.covariance");
    assertThat(result.auc()).isGreaterThan(0.8);
    assertThat(result.notices()).anyMatch(n -> n.contains("have seen the test people"));
  }

  @Test
  void theResultIsTheSameAtAnyThreadCount() {
    int threads = Parallel.threads();
    try {
      Parallel.setThreads(1);
      String one = Json.compact(run(planted(), Map.of(), "sex", "mri", "w.covariance"));
      Parallel.setThreads(4);
      assertThat(Json.compact(run(planted(), Map.of(), "sex", "mri", "w.covariance")))
          .isEqualTo(one);
    } finally {
      Parallel.setThreads(threads);
    }
  }

  @Test
  void labelsUnrelatedToTheFeaturesScoreAtChance() {
    double[] aucs = new double[30];
    double[] accuracies = new double[30];
    for (int k = 0; k < aucs.length; k++) {
      Cohort cohort =
          Cohorts.of(
              Cohorts.people(15, 15),
              Planted.table("wide", Planted.features(15, 15, 200, 0, k)),
              Planted.wavelets(15, 15, 0, 1, 100 + k));
      StackingResult result = run(cohort, Map.of(), "wide", "w.covariance");
      aucs[k] = result.auc();
      accuracies[k] = result.balancedAccuracy();
    }
    assertThat(Vectors.mean(aucs)).isLessThan(0.5 + 2 * Vectors.sd(aucs) / Math.sqrt(30));
    assertThat(Vectors.mean(accuracies))
        .isLessThan(0.5 + 2 * Vectors.sd(accuracies) / Math.sqrt(30));
  }

  @Test
  void anUnusableMatrixNamesItsPerson() {
    Cohorts.InMemory wavelets = Planted.wavelets(15, 15, 2, 1, 1);
    Arrays.fill(wavelets.read("sub-2", "covariance").values(), 0, 36, Double.NaN);
    wavelets.read("sub-5", "covariance").values()[0] = -100;
    StackingResult result =
        run(Cohorts.of(Cohorts.people(15, 15), wavelets), Map.of(), "w.covariance");
    assertThat(result.notices())
        .anyMatch(n -> n.contains("unusable") && n.contains("sub-2, sub-5"));
    assertThat(result.brier()).isBetween(0.0, 0.3);
  }

  @Test
  void aSiteEffectPassesForDiseaseUnlessItIsHarmonisedOrHeldOut() {
    IntPredicate atA = i -> (i % 5 == 0) != (i < 50);
    double[][] rows = Planted.features(50, 50, 150, 0, 5);
    IntStream.range(0, 100).filter(atA).forEach(i -> Arrays.setAll(rows[i], j -> rows[i][j] + 1));
    Cohort cohort =
        Cohorts.of(
            Planted.atSites(Cohorts.people(50, 50), i -> atA.test(i) ? "A" : "B"),
            Planted.table("meg", rows));
    StackingResult fooled = run(cohort, Map.of(), "meg");
    assertThat(fooled.auc()).isGreaterThan(0.7);
    assertThat(Confounds.of(cohort.people())).extracting(Caution::column).containsExactly("site");
    assertThat(run(cohort, Map.of("harmonize", true), "meg").auc()).isLessThan(0.6);
    assertThat(run(cohort, Map.of("validation", "site"), "meg").auc()).isLessThan(0.6);
    assertThatThrownBy(() -> run(cohort, Map.of("harmonize", true, "validation", "site"), "meg"))
        .hasMessageContaining("has not seen");
  }

  @Test
  void harmonisingKeepsAnEffectThatTheSitesHid() {
    double[][] rows = Planted.features(40, 40, 3, 1.2, 6);
    IntStream.range(0, 80).forEach(i -> Arrays.setAll(rows[i], j -> rows[i][j] + 8 * (i % 2)));
    Cohort cohort =
        Cohorts.of(
            Planted.atSites(Cohorts.people(40, 40), i -> "s" + i % 2), Planted.table("mri", rows));
    assertThat(run(cohort, Map.of(), "mri").auc()).isLessThan(0.75);
    assertThat(run(cohort, Map.of("harmonize", true), "mri").auc()).isGreaterThan(0.85);
    assertThat(run(cohort, Map.of("harmonize", true), "mri.c0").auc()).isGreaterThan(0.7);
    assertThat(run(cohort, Map.of("validation", "site"), "mri", "site").sites().get("s1").auc())
        .isGreaterThan(0.85);
  }

  @Test
  void numberedSitesAreCategoriesAndAnUnusedAgeColumnMayHoldText() {
    double[] ages =
        IntStream.range(0, 30).mapToDouble(i -> i == 0 ? Double.NaN : 60 + i % 7).toArray();
    Column age =
        Column.of(
            "age",
            Arrays.stream(ages).mapToObj(a -> Double.isNaN(a) ? "85+" : "" + a).toList(),
            ages);
    People plain =
        Cohorts.people(
            15,
            15,
            age,
            Column.of(
                "centre",
                IntStream.range(0, 30).mapToDouble(i -> i < 15 ? 2 : 1 + i % 2 * 2).toArray()));
    People people =
        new People(plain.ids(), plain.table(), plain.source(), plain.groups(), "centre");
    assertThat(run(Cohorts.of(people), Map.of(), "centre").auc()).isEqualTo(1);
  }

  @Test
  void badInputGetsAMessageThatSaysSo() {
    double[] none = new double[12];
    Arrays.fill(none, Double.NaN);
    People people =
        Cohorts.people(4, 8, Column.of("flat", new double[12]), Column.of("none", none));
    Cohort cohort =
        Cohorts.of(
            Planted.atSites(people, i -> i == 0 ? "tiny" : "big"),
            Planted.table("mri", Planted.features(4, 8, 3, 1, 1)),
            Planted.table("same", new double[12][2]));
    Map<String, Object> four = Map.of("folds", 4);
    assertThatThrownBy(() -> run(cohort, Map.of(), "mri"))
        .hasMessageContaining("4 people, too few for 5 folds");
    assertThatThrownBy(() -> run(cohort, four, "flat"))
        .hasMessageContaining("participants.tsv is constant");
    assertThatThrownBy(() -> run(cohort, four, "same")).hasMessageContaining("is constant");
    assertThatThrownBy(() -> run(cohort, four, "none"))
        .hasMessageContaining("missing for everyone");
    assertThatThrownBy(() -> run(cohort, four, "group")).hasMessageContaining("the group itself");
    assertThatThrownBy(() -> run(cohort, four, "participant_id"))
        .hasMessageContaining("12 different texts");
    assertThatThrownBy(() -> run(cohort, four, "mry"))
        .hasMessageContaining("nearest valid name is \"mri\"");
    assertThatThrownBy(() -> run(cohort, four, "mri.c9"))
        .hasMessageContaining("has no column \"c9\"");
    assertThatThrownBy(() -> run(cohort, four, "mri", "mri")).hasMessageContaining("named twice");
    assertThatThrownBy(() -> run(cohort, Map.of("folds", 4, "harmonize", true), "mri"))
        .hasMessageContaining("site \"tiny\" has too few");
  }

  @Test
  void eachSplitsAucIsThatOfItsListedPredictions() {
    StackingResult result = run(planted(), Map.of(), "mri", "noise");
    Table predictions = result.tables().get("predictions");
    double[] listed = result.tables().get("splits").column("auc_mri").numbers();
    for (int fold = 0; fold < 5; fold++) {
      int number = fold + 1;
      int[] tested =
          IntStream.range(0, 60)
              .filter(i -> predictions.column("fold").number(i) == number)
              .toArray();
      assertThat(listed[fold])
          .isEqualTo(
              Metrics.auc(
                  Vectors.pick(predictions.column("score_mri").numbers(), tested),
                  planted().people().classes().pick(tested).isCase()));
    }
    assertThat(result.inputs().get("mri").aucSplitMean()).isEqualTo(Vectors.mean(listed));
    assertThat(result.notices()).noneMatch(n -> n.contains("is missing in"));
  }

  @Test
  void anInputThatMostlyCasesLackGetsAWarning() {
    double[][] mri = Planted.features(20, 20, 4, 0, 2);
    Arrays.fill(mri, 0, 10, new double[0]);
    Cohort cohort =
        Cohorts.of(
            Cohorts.people(20, 20, Planted.column("x", 20, 20, 0, 1)), Planted.table("mri", mri));
    assertThat(run(cohort, Map.of(), "x", "mri").notices())
        .anyMatch(n -> n.startsWith("mri is missing in 10 of 20 cases and 0 of 20 controls"));
  }
}

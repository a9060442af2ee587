package org.megmark.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.Result;
import org.megmark.base.Settings;
import org.megmark.numeric.Seed;
import org.megmark.report.Methods.Method;
import org.megmark.report.page.Section;
import org.megmark.testing.Cohorts;
import org.megmark.testing.Planted;

class PredictionPresentersTest {
  private static final String ODD = "<b>100% age</b>";

  private static <O extends Record, R extends Result> Section.Saved present(
      Method<O, R> method, Map<String, Object> keys) {
    People people =
        Planted.atSites(
            Cohorts.people(12, 12, Planted.column(ODD, 12, 12, 0, 1)), i -> "site " + i % 2);
    Cohort cohort =
        Cohorts.of(
            people,
            Planted.wavelets(12, 12, 3, 1, 2),
            Planted.table("mri", Planted.features(12, 12, 5, 2, 3)));
    O options = Settings.bind(method.defaults(), keys);
    method.analysis().check(options, cohort.design());
    R result = method.analysis().run(options, cohort, new Seed(1));
    assertThat(result.tables().get("predictions").rows()).isPositive();
    Section section = new Section("test");
    method.presenter().present(options, result, cohort, section);
    Section.Saved saved = section.save();
    assertThat(saved.html()).doesNotContain(ODD, "NaN");
    assertThat(saved.findings().get(0)).doesNotContain("NaN");
    return saved;
  }

  @Test
  void riskLabelsWhatIsInSample() {
    Map<String, Object> keys =
        new HashMap<>(Map.of("bootstraps", 20, "repeats", 1, "folds", 3, "permutations", 50));
    keys.put("models", List.of(List.of(ODD), List.of(ODD, "site", "cluster")));
    keys.put(
        "terms", Map.of("cluster", Map.of("of", "w.power", "cluster", true, "adjust", "site")));
    Section.Saved strict = present(Methods.named("risk"), keys);
    assertThat(strict.findings().get(0)).contains("in held-out people", "in-sample", ODD);
    assertThat(strict.html()).contains("In-sample ROC", "Calibration", "site 1 against site 0");
    keys.put("protocol", "paper");
    assertThat(present(Methods.named("risk"), keys).findings().get(0))
        .contains("in-sample")
        .doesNotContain("held-out");
  }

  @Test
  void aModelOfNoiseIsNotToldAsASuccess() {
    Map<String, Object> keys =
        Map.of(
            "models",
            List.of(List.of("site")),
            "impute",
            "mean",
            "bootstraps",
            20,
            "repeats",
            1,
            "folds",
            3);
    Section.Saved saved = present(Methods.named("risk"), keys);
    assertThat(saved.findings().get(0)).contains("is not shown to tell", "includes chance");
    // Six people in each cell: the odds ratio is 1, within exp(+-1.96 sqrt(4 / 6)).
    assertThat(saved.html()).contains("1 (0.202 to 4.95)");
    assertThat(String.join(" ", saved.methods())).contains("replaced by their column's mean");
  }

  @Test
  void stackingTellsItsInputsAndSites() {
    Section.Saved saved =
        present(
            Methods.named("stacking"),
            Map.of(
                "inputs",
                List.of(ODD, "mri", "w.covariance"),
                "folds",
                3,
                "repeats",
                1,
                "harmonize",
                true));
    assertThat(saved.html()).contains("Calibration", "within each site");
    assertThat(String.join(" ", saved.methods())).contains("ComBat", "3-fold", "tangent space");
    assertThat(
            present(Methods.named("stacking"), Map.of("inputs", ODD, "validation", "site"))
                .findings()
                .get(0))
        .contains("held-out sites", "is not shown to tell", "includes chance");
  }

  @Test
  void fusionComparesWithTheBestInput() {
    Section.Saved saved =
        present(
            Methods.named("fusion"),
            Map.of("inputs", List.of(ODD, "site", "mri"), "lambda", 0.5, "repeats", 2));
    assertThat(saved.findings().get(0))
        .contains("late fusion", "best single input, mri", "does not show that fusion is better");
    assertThat(saved.html()).contains("late without mri");
    assertThat(
            present(
                    Methods.named("fusion"),
                    Map.of("inputs", "mri", "learner", "knn", "repeats", 1))
                .findings()
                .get(0))
        .contains("mri tells");
  }
}

package org.megmark.study;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.assess.Assessment;
import org.megmark.assess.Driver;
import org.megmark.assess.ModelFile;
import org.megmark.assess.validation.Validation;
import org.megmark.base.Caution;
import org.megmark.format.Json;
import org.megmark.format.table.Tsv;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.table.Rows;
import org.megmark.testing.SmallStudy;

/** A model of tables, its card, and its validation in other people. */
class ValidateTablesTest {
  private static final int COLUMNS = 12;
  private static final String STUDY =
      """
      [data]
      participants = "people.tsv"
      group = "group"
      case = "AD"
      control = "HC"
      labels = { AD = "<b>Alzheimer's</b>" }
      [features]
      m = { table = "m.tsv" }
      [model]
      inputs = ["m"]
      baseline = ["age"]
      folds = 4
      repeats = 2
      """;

  @TempDir private static Path shared;
  private static Model trained;
  private static Model model;

  @TempDir private Path folder;

  @BeforeAll
  static void train() {
    trained = Model.train(cohort(shared, 0, 60, 0, false));
    trained.save(shared.resolve("m.model"));
    model = Model.load(shared.resolve("m.model"));
  }

  /**
   * Odd people are cases, with more in every column. A person's values follow from their number
   * alone.
   */
  private static double[] values(int person, double shift) {
    double[] noise = new Seed(person).draws().normals(COLUMNS);
    return Vectors.of(COLUMNS, j -> noise[j] + 0.6 * (person % 2) + shift);
  }

  private static Study cohort(Path in, int from, int count, double shift, boolean reversed) {
    Rows<Integer> people = Rows.upTo(count).with("participant_id", i -> "p" + i);
    Rows<Integer> table = Rows.upTo(count).with("participant_id", i -> "p" + i);
    people
        .with("group", i -> (from + i) % 2 == 1 ? "AD" : "HC")
        .with("age", i -> 60 + i / 2 % 17)
        .with("sex", i -> i / 2 % 2 == 0 ? "F" : "M");
    IntStream.range(0, COLUMNS)
        .map(j -> reversed ? COLUMNS - 1 - j : j)
        .forEach(j -> table.with("x" + j, i -> values(from + i, shift)[j]));
    Tsv.write(in.resolve("people.tsv"), people.build());
    Tsv.write(in.resolve("m.tsv"), table.build());
    TextFiles.write(in.resolve("study.toml"), STUDY);
    return Study.read(in.resolve("study.toml"));
  }

  private static Assessment assess(Model by, int person, double shift) {
    Visit visit = Visit.withoutRecording();
    for (int j = 0; j < COLUMNS; j++) {
      visit = visit.with("m.x" + j, values(person, shift)[j]);
    }
    return by.assess(visit).assessment();
  }

  @Test
  void eachPersonGetsWhatAssessGivesWhateverTheOrderOfColumns() {
    ValidationReport report = model.validate(cohort(folder, 100, 200, 0, true));
    report.write(folder.resolve("out"));
    Validation result = report.validation();
    // The best possible AUC is Phi(0.6 sqrt(12 / 2)) = 0.93.
    assertThat(result.auc()).isBetween(0.85, 0.97);
    assertThat(result.nSeen()).isZero();
    assertThat(result.subgroups()).containsOnlyKeys("sex", "age");
    assertThat(requireNonNull(result.baseline()).aucDifferenceCi()[0]).isPositive();
    String[] row =
        TextFiles.read(folder.resolve("out/predictions.tsv"))
            .text()
            .lines()
            .toList()
            .get(4)
            .split("\t", -1);
    assertThat(Double.parseDouble(row[3]))
        .isCloseTo(assess(model, 103, 0).probability(), within(1e-12));
    assertThat(report.html()).contains("&lt;b&gt;Alzheimer").doesNotContain("<b>Alzheimer");
  }

  @Test
  void seenPeopleAreNamedUnderOtherIdsAndAfterRounding() {
    Validation result = model.validate(cohort(folder, 55, 40, 1e-5, false)).validation();
    assertThat(result.cautions())
        .filteredOn(caution -> caution.code().equals("repeated-people"))
        .singleElement()
        .satisfies(
            caution ->
                assertThat(caution.participants()).containsExactly("p0", "p1", "p2", "p3", "p4"));
    assertThat(Json.compact(ModelFile.read(shared.resolve("m.model")).model()))
        .doesNotContain("\"p1\"", Double.toString(values(1, 0)[0]));
  }

  @Test
  void recalibrationUndoesAShiftAndKeepsTheRanks() {
    Study other = cohort(folder, 100, 200, 0.3, false);
    ValidationReport before = model.validate(other);
    assertThat(before.validation().calibration().interceptCi()[1]).isNegative();
    before.recalibrated().save(folder.resolve("local.model"));
    Model local = Model.load(folder.resolve("local.model"));
    ValidationReport after = local.validate(other);
    assertThat(after.validation().calibration().slope()).isCloseTo(1, within(1e-6));
    assertThat(after.validation().calibration().intercept()).isCloseTo(0, within(1e-6));
    assertThat(after.validation().auc()).isEqualTo(before.validation().auc());
    Assessment person = assess(local, 7, 0.3);
    assertThat(person.intercept() + Vectors.sum(Vectors.of(person.drivers(), Driver::logOdds)))
        .isCloseTo(person.logOdds(), within(1e-9));
    assertThat(assess(after.recalibrated(), 7, 0.3).logOdds())
        .isCloseTo(person.logOdds(), within(1e-6));
  }

  @Test
  void whereEveryoneIsRefusedTheirScoresStillCountApart() {
    ValidationReport report = model.validate(cohort(folder, 100, 40, 30, false));
    report.write(folder.resolve("out"));
    assertThat(report.validation().nRefused()).isEqualTo(40);
    assertThat(report.validation().auc()).isNaN();
    assertThat(report.validation().withRefused().n()).isEqualTo(40);
    assertThat(report.validation().cautions())
        .extracting(Caution::code)
        .contains("nobody-scored", "far-from-cohort");
    assertThatThrownBy(report::recalibrated).hasMessageContaining("cannot be recalibrated");
  }

  @Test
  void aTableThatMeansSomethingElseIsRefused() {
    cohort(folder, 100, 20, 0, false);
    Path study = folder.resolve("study.toml");
    assertThatThrownBy(() -> model.validate(Study.read(study, List.of("features.m.log=true"))))
        .hasMessageContaining("log = false");
    assertThatThrownBy(
            () -> model.validate(Study.read(study, List.of("features.m.columns=[x0,x1]"))))
        .hasMessageContaining("lacks x2");
  }

  @Test
  void theCardReplacesItselfAndNoOtherFile() {
    ModelCard card = trained.card().orElseThrow();
    assertThat(model.card()).isEmpty();
    assertThat(card.accuracy().auc()).isCloseTo(trained.performance().auc(), within(1e-12));
    assertThat(card.baseline().orElseThrow().aucDifference()).isGreaterThan(0.2);
    Path name = folder.resolve("m.model");
    card.writeBeside(name);
    card.writeBeside(name);
    Path predictions = folder.resolve("m.model.predictions.tsv");
    assertThat(TextFiles.read(predictions).text().lines()).hasSize(1 + 2 * 60);
    TextFiles.write(predictions, "my notes");
    assertThatThrownBy(() -> card.writeBeside(name)).hasMessageContaining("would be lost");
    assertThat(predictions).hasContent("my notes");
  }

  @Test
  void stackingReportsItsGainOverABaseline() {
    cohort(folder, 0, 60, 0, false);
    Study.read(
            folder.resolve("study.toml"),
            List.of(
                "analysis.a={method=\"stacking\",inputs=[\"m\"],baseline=[\"age\"],folds=4,repeats=2,permutations=5}"))
        .run(folder.resolve("out"));
    JsonNode result = SmallStudy.results(folder.resolve("out")).at("/analyses/a");
    assertThat(result.at("/baseline/auc_difference").asDouble())
        .isCloseTo(
            result.get("auc").asDouble() - result.at("/baseline/auc").asDouble(), within(1e-12))
        .isGreaterThan(0.2);
    assertThat(result.at("/sample_size/parameters").asInt()).isEqualTo(COLUMNS);
    assertThat(result.at("/weights/0/log_odds_per_sd").asDouble()).isPositive();
  }
}

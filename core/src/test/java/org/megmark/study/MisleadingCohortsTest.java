package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.Caution;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.table.Tsv;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;
import org.megmark.table.Table;
import org.megmark.testing.SmallStudy;

/**
 * The cautions about cohorts that mislead, as a run raises them, and their silence on sound ones.
 */
class MisleadingCohortsTest {
  private static final String DATA =
      "[data]\nparticipants = 'people.tsv'\ngroup = 'group'\ncase = 'AD'\ncontrol = 'HC'\n";
  private static final String TABLE = "[features]\nm = { table = 'm.tsv' }\n";
  private static final int N = 40;

  @TempDir private Path folder;

  /**
   * The first half are cases. Each {@code visits} rows share their features, but for some noise.
   */
  private void enrol(IntFunction<String> id, int visits, Column... columns) {
    Column ids = Column.of("participant_id", Indices.map(N, id));
    Column group = Column.of("group", Indices.map(N, row -> row < N / 2 ? "AD" : "HC"));
    Tsv.write(
        folder.resolve("people.tsv"),
        new Table(Stream.concat(Stream.of(ids, group), Stream.of(columns)).toList()));
    List<Column> features = new ArrayList<>(List.of(ids));
    for (int j = 0; j < 60; j++) {
      double[] normals = new Seed(j).draws().normals(2 * N);
      features.add(
          Column.of("x" + j, Vectors.of(N, row -> normals[row / visits] + 0.3 * normals[N + row])));
    }
    Tsv.write(folder.resolve("m.tsv"), new Table(features));
  }

  private List<Caution> cautions(String text, String code) {
    TextFiles.write(folder.resolve("study.toml"), text);
    return Study.read(folder.resolve("study.toml")).run(folder.resolve("out")).cautions().stream()
        .filter(caution -> caution.code().equals(code))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sub-%02d_ses-%d", "OAS2_%04d_MR%d", "P%dV%d", "p%d.%d"})
  void idsGiveRepeatVisitsAway(String form) {
    enrol(row -> String.format(Locale.ROOT, form, row / 2, row % 2 + 1), 1);
    assertThat(cautions(DATA, "repeated-people"))
        .singleElement()
        .satisfies(caution -> assertThat(caution.participants()).hasSize(N));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sub-%d%02d", "site%d_%02d", "S%d-M%02d"})
  void idsThatStartWithASiteDoNot(String form) {
    enrol(row -> String.format(Locale.ROOT, form, row / 10, row % 10), 1);
    assertThat(cautions(DATA + TABLE, "repeated-people")).isEmpty();
  }

  @Test
  void soDoNearlyEqualFeaturesUntilThePersonIsNamed() {
    enrol(row -> "scan" + row, 2, Column.of("n", Vectors.of(N, row -> row - row % 2)));
    assertThat(cautions(DATA + TABLE, "repeated-people"))
        .singleElement()
        .satisfies(caution -> assertThat(caution.message()).contains("scan0 and scan1"));
    assertThat(cautions(DATA + "person = 'n'\n" + TABLE, "repeated-people")).isEmpty();
  }

  @Test
  void aConfoundIsToldUnlessItIsAdjustedFor() {
    enrol(
        row -> "p" + row,
        1,
        Column.of("years", Vectors.of(N, row -> 60 + row % 10 + (row < N / 2 ? 6 : 0))));
    String risk = DATA + TABLE + "[analysis.a]\nmethod = 'risk'\nrepeats = 1\nbootstraps = 10\n";
    assertThat(cautions(risk + "models = [['m.x1']]", "confound"))
        .extracting(Caution::column)
        .containsExactly("years");
    assertThat(SmallStudy.results(folder.resolve("out")).at("/analyses/a/notices").toString())
        .contains("looks like age");
    assertThat(cautions(risk + "models = [['m.x1', 'years']]", "confound")).isEmpty();
  }

  @Test
  void recordingsOfTwoKindsAndRatesThatGoWithTheGroupAreTold() {
    SmallStudy study = SmallStudy.in(folder, 10);
    assertThat(study.read().inventory()).doesNotContain("recordings differ");
    for (int person = 1; person <= 10; person++) {
      EdfWriter.write(
          folder.resolve("mixed/" + SmallStudy.id(person) + (person < 4 ? "_EO.edf" : "_EC.edf")),
          SmallStudy.noise(person, SmallStudy.CHANNELS, person % 2 == 0 ? 100 : 128, 4));
    }
    assertThat(study.read("data.recordings=mixed/{participant}_*.edf").inventory())
        .contains(
            "differ in eye state (open in 3, closed in 7)",
            "sampling rate (128 Hz in 5, 100 Hz in 5)",
            "AUC 1.00");
  }

  @Test
  void twoSpellingsOfTheSexesAreTwoCategoriesAndCodesAreFoundUntilDeclared() {
    enrol(
        row -> "p" + row,
        1,
        Column.of(
            "sex",
            Indices.map(N, row -> List.of("F", "M", "female", "male").get(row % 2 + row / 20 * 2))),
        Column.of("CDR", Vectors.of(N, row -> row < 3 ? 9 : row % 3)),
        Column.of("recall", Vectors.of(N, row -> row == 7 ? -1 : row % 13)),
        Column.of("change", Vectors.of(N, row -> row % 7 - 3)),
        Column.of("age", Vectors.of(N, row -> row == 0 ? 99 : 55 + row)));
    String cohort = "[analysis.a]\nmethod = 'cohort'\n";
    assertThat(cautions(DATA + cohort, "missing-code"))
        .extracting(Caution::column)
        .containsExactly("CDR", "recall");
    assertThat(cautions(DATA + "missing = { CDR = 9, recall = [-1] }\n" + cohort, "missing-code"))
        .isEmpty();
    JsonNode variables = SmallStudy.results(folder.resolve("out")).at("/analyses/a/variables");
    assertThat(variables.at("/CDR/missing").asInt()).isEqualTo(3);
    assertThat(variables.at("/sex/categories")).hasSize(2);
  }
}

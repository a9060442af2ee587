package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.megmark.stats.Designs.scattered;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megmark.base.InputException;
import org.megmark.base.Progress;
import org.megmark.format.table.Tsv;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Vectors;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.simulate.StudyDesign;
import org.megmark.table.Table;
import org.megmark.testing.SmallStudy;

/** Studies of tables with glm, change and survival. Constants are those of R 4.2. */
class DesignStudiesTest {
  private static final String VISITS =
      "person = 'id'\ntime = 'years'\ngroup = 'g'\ngroups = ['c', 'b', 'a']\n";

  @TempDir Path folder;

  /** The data of {@code GrowthModelTest}, with columns that are awkward in one way each. */
  private void writeTable() {
    Table.Builder table =
        Table.builder(
            "id", "years", "g", "y", "age", "twice", "now", "sex", "once", "before", "after", "fu",
            "ev", "never", "lone");
    int row = 0;
    for (int person = 0; person < 36; person++) {
      double age = 60 + 20 * scattered(1, 36)[person];
      double level = 4 * scattered(8, 36)[person];
      for (int visit = 0; visit <= person % 4; visit++, row++) {
        double years = visit * (0.8 + 0.4 * scattered(7, 90)[row]);
        double y =
            level
                + (scattered(9, 36)[person] - 0.3 * (person % 3)) * years
                + scattered(11, 90)[row];
        table.row(
            "p" + person,
            years,
            "cba".charAt(person % 3),
            y,
            age,
            2 * age,
            age + years,
            person % 3 == 0 || person % 2 == 0 ? "F" : "M",
            visit == 0 ? age : null,
            level,
            level + 1 + scattered(2, 36)[person],
            Math.ceil(8 * scattered(5, 36)[person]),
            person % 3 == 2 ? "no" : "Yes",
            0,
            person == 0 ? "x" : "z");
      }
    }
    Tsv.write(folder.resolve("people.tsv"), table.build());
  }

  private JsonNode run(String data, String analysis) {
    writeTable();
    TextFiles.write(
        folder.resolve("study.toml"),
        "[data]\nparticipants = 'people.tsv'\n"
            + data
            + "[analysis.a]\n"
            + analysis.replace(';', '\n'));
    Study.read(folder.resolve("study.toml")).run(folder.resolve("out"));
    return SmallStudy.results(folder.resolve("out"));
  }

  private String file(String name) {
    return TextFiles.read(folder.resolve("out").resolve(name)).text();
  }

  @Test
  void slopesAndTheirContrastsAreLmerTests() {
    JsonNode y = run(VISITS, "method = 'change'; inputs = ['y']").at("/analyses/a/inputs/y");
    assertThat(
            Stream.of(
                    "/n",
                    "/n_visits",
                    "/f",
                    "/slopes/c/estimate",
                    "/slopes/c/df",
                    "/contrasts/1/estimate")
                .mapToDouble(key -> y.at(key).asDouble())
                .toArray())
        .containsExactly(
            new double[] {36, 90, 8.03236262, 0.54723781, 14.79581039, -0.69113941}, within(1e-4));
    assertThat(y.at("/slopes/a/estimate").asDouble())
        .isCloseTo(0.54723781 - 0.69113941, within(1e-5));
    assertThat(y.at("/contrasts/1/a").asText() + y.at("/contrasts/1/b").asText()).isEqualTo("ac");
    assertThat(file("report.html")).contains("has a lower slope in g a than in g c");
    assertThat(file("a/slopes.tsv").lines()).hasSize(4);
  }

  @Test
  void withoutAGroupTheSlopeIsTestedAndCovariatesAreRead() {
    JsonNode results =
        run(
            "person = 'id'\ntime = 'years'\n",
            "method = 'change'; inputs = ['y']; adjust = ['once']");
    JsonNode y = results.at("/analyses/a/inputs/y");
    assertThat(y.get("n_visits").asInt()).isEqualTo(90);
    assertThat(y.get("p").asDouble()).isCloseTo(y.at("/slopes/all/p").asDouble(), within(1e-12));
    assertThat(results.findValuesAsText("code"))
        .contains("first-value")
        .doesNotContain("moves-with-time");
    assertThat(
            run(VISITS, "method = 'change'; inputs = ['y']; adjust = ['now']")
                .findValuesAsText("code"))
        .contains("moves-with-time");
  }

  @Test
  void twoStatesGiveThePairedTAndTheGroupsChanges() {
    JsonNode inputs =
        run(VISITS, "method = 'change'; first = 'before'; second = 'after'; permutations = 99")
            .at("/analyses/a/inputs");
    double[] rise = Vectors.of(36, i -> 1 + scattered(2, 36)[i]);
    JsonNode mean = inputs.get("after - before");
    assertThat(mean.get("t").asDouble())
        .isCloseTo(6 * Vectors.mean(rise) / Vectors.sd(rise), within(1e-8));
    assertThat(mean.get("p").asDouble()).isEqualTo(0.01);
    assertThat(mean.get("n_higher").asInt()).isEqualTo(36);
    assertThat(inputs.at("/after - before by g/contrasts")).hasSize(3);
  }

  @Test
  void theEventsWordsAndTheGroupsReferenceAreKept() {
    JsonNode result =
        run(
                VISITS.replace("'g'", "'sex'").replace("'c', 'b', 'a'", "'M', 'F'"),
                "method = 'survival'; time = 'fu'; event = 'ev'; models = [['age'], ['age', 'sex']]; repeats = 1")
            .at("/analyses/a");
    assertThat(result.get("events").asInt()).isEqualTo(24);
    assertThat(result.at("/models/1/terms/sex/reference").asText()).isEqualTo("M");
    assertThat(result.at("/comparisons/0/chi_squared").asDouble())
        .isCloseTo(
            2
                * (result.at("/models/1/log_likelihood").asDouble()
                    - result.at("/models/0/log_likelihood").asDouble()),
            within(1e-9));
    assertThat(file("report.html"))
        .contains("is not shown to tell who has it sooner", "The number at risk");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          method = 'glm'; inputs = ['y']; adjust = ['age', 'twice']                      | "twice" is collinear with age
          method = 'glm'; inputs = ['y']; effect = 'g:sex'                               | the cell "g c, sex M" is empty
          method = 'glm'; inputs = ['y']; effect = 'lone'                                | the cell "lone x" has 1 person
          method = 'glm'; inputs = ['y']; adjust = ['never']                             | "never" does not vary
          method = 'glm'; inputs = ['y']; adjust = ['g']                                 | is the effect itself
          method = 'glm'; inputs = ['y']; effect = 'age'; categories = ['age']           | too few people
          method = 'glm'; inputs = ['sex']                                               | holds categories
          method = 'glm'; inputs = ['twice']; adjust = ['age']                           | no variance to test against
          method = 'change'; inputs = ['age']                                            | does not change within any person
          method = 'change'; inputs = ['now']                                            | does not converge
          method = 'change'; inputs = ['once']                                           | too few people
          method = 'change'; first = 'before'                                            | both first and second
          method = 'survival'; time = 'fu'; event = 'never'; models = [['age']]          | have no events
          method = 'survival'; time = 'fu'; event = 'g'; models = [['age']]              | set event_value
          method = 'survival'; time = 'fu'; event = 'ev'; models = [['g']]               | monotone in "g=a"
          method = 'survival'; time = 'fu'; event = 'ev'; models = [['age', 'twice']]    | "twice" is collinear
          method = 'survival'; time = 'fu'; event = 'ev'; models = [['fu']]              | is the outcome itself
          """)
  void whatCannotBeEstimatedGetsAMessageAndNoNumber(String analysis, String message) {
    assertThatThrownBy(() -> run(VISITS, analysis))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSimulatedStudyFindsTheGroupsAndTheirDecline() {
    Path study =
        Simulator.write(
            SimulationOptions.of(SensorSystem.EEG, 12, 10, 100)
                .withRuns(1)
                .withEffect(2)
                .withArtefacts(Artefact.SENSOR_NOISE)
                .withDesign(new StudyDesign(true, 2, true)),
            folder.resolve("cohort"),
            Progress.SILENT);
    String text = TextFiles.read(study).text();
    TextFiles.write(
        study,
        text.substring(0, text.indexOf("[features."))
            + "[features.marks]\nrecipe = 'markers'\nsteps = ['reference']\n"
            + text.substring(text.indexOf("[analysis.decline]")));
    Study.read(study).run(folder.resolve("out"));
    JsonNode inputs = SmallStudy.results(folder.resolve("out")).at("/analyses/decline/inputs");
    // Severity starts near 0, 1 and 2, and grows by 30% of that in a year.
    assertThat(
            Stream.of("control", "mild", "case")
                .mapToDouble(
                    group -> inputs.at("/cognition/slopes/" + group + "/estimate").asDouble())
                .toArray())
        .containsExactly(new double[] {0, -0.3, -0.6}, within(0.2));
    assertThat(inputs.at("/marks.theta_alpha/peak/slopes/case/estimate").asDouble()).isPositive();
    assertThat(TextFiles.read(study.resolveSibling("participants.tsv")).text())
        .contains("years_followed\tconverted");
  }
}

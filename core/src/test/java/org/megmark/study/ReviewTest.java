package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.clean.Samples;
import org.megmark.format.Json;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.testing.SmallStudy;

class ReviewTest {
  private static final String HEAD =
      "participant_id\taction\tchannel\tonset\tduration\treason\tfeatures\n";
  private static final String STEPS =
      "features.waves.steps=['crop','bad-channels','reference','reject']";

  private SmallStudy study;

  @BeforeEach
  void start(@TempDir Path folder) {
    study = SmallStudy.in(folder, 6);
    TextFiles.write(
        study.file(), SmallStudy.TEXT.substring(0, SmallStudy.TEXT.indexOf("[analysis")));
  }

  /** Rows with a bar between their cells. */
  private RunOutcome run(List<String> settings, String... rows) {
    TextFiles.write(
        study.folder().resolve("review.tsv"),
        HEAD
            + Stream.of(rows)
                .map(row -> row.replace('|', '\t') + "\n")
                .collect(Collectors.joining()));
    List<String> all =
        new ArrayList<>(
            List.of("data.review='review.tsv'", STEPS, "features.waves.reject.method='esd'"));
    all.addAll(settings);
    return Study.read(study.file(), all)
        .run(study.out(), RunOptions.cachedIn(study.folder().resolve("cache")));
  }

  private RunOutcome run(String... rows) {
    return run(List.of(), rows);
  }

  private JsonNode about(int person) {
    Path file = study.out().resolve("features/waves/" + SmallStudy.id(person) + "/features.json");
    return Json.read(TextFiles.read(file).text(), JsonNode.class);
  }

  @Test
  void decisionsHoldAndAnEditRecomputesItsPeopleAlone() {
    assertThat(run().effort()).isEqualTo(new Effort(6, 0, 0));
    String drop = "sub-02|drop||2.5|5|<b>talking|";
    RunOutcome outcome = run("1|bad-channel|t4|||loose|", drop, "sub-06|exclude||||asleep|");
    assertThat(outcome.effort()).isEqualTo(new Effort(2, 3, 0));
    assertThat(about(1).at("/quality/bad_channels").toString()).isEqualTo("[\"T8\"]");
    assertThat(about(2).at("/quality/timeline").toString())
        .contains(
            "{\"onset_s\":2.5,\"duration_s\":5.0,\"reason\":\"review\",\"detail\":\"<b>talking\"}");
    assertThat(about(2).at("/steps/0/note").asText())
        .isEqualTo("drop from 2.5 to 7.5 s (<b>talking)");
    assertThat(outcome.participants().excluded())
        .containsExactly(new Roster.Exclusion("sub-06", "excluded on review (asleep)"));
    assertThat(TextFiles.read(outcome.report()).text())
        .contains(
            "sub-01: bad-channel t4 (loose); sub-02: drop from 2.5 to 7.5 s (&lt;b&gt;talking)");
    assertThat(run("sub-03|bad-channel|O1|4|2||", drop).effort()).isEqualTo(new Effort(1, 5, 0));
    assertThat(about(3).at("/quality/repairs/0/channels").toString()).isEqualTo("[\"O1\"]");
  }

  @Test
  void aReviewerOverrulesMarksAndRules() {
    Recording noise = SmallStudy.noise(1, SmallStudy.CHANNELS, 100, 20);
    double[][] rows = Samples.rows(noise);
    rows[2] = Vectors.scale(rows[2], 15);
    Arrays.stream(rows).forEach(row -> IntStream.range(1500, 1700).forEach(t -> row[t] *= 4));
    study.record(
        1, Samples.annotated(noise.withSignal(Signal.wrap(rows)), new Annotation(0, 5, "drowsy")));
    run();
    assertThat(about(1).at("/quality/bad_channels").toString()).isEqualTo("[\"F3\"]");
    assertThat(about(1).at("/quality/timeline").toString()).contains("drowsiness", "rejected");
    run("sub-01|good-channel|F3||||", "sub-01|keep||0|20||");
    assertThat(about(1).at("/quality/bad_channels")).isEmpty();
    assertThat(about(1).get("seconds_used").asDouble()).isEqualTo(20);
  }

  @Test
  void componentsReachTheirStep() {
    List<String> ica = List.of("features.waves.steps=['reference','ica']");
    run(ica, "sub-01|remove-component|IC2||||");
    assertThat(about(1).at("/steps/2/note").asText()).contains("removed 2 (asked");
    assertThatThrownBy(
            () -> run(ica, "sub-01|keep-component|1||||", "sub-01|remove-component|9||||"))
        .hasMessageContainingAll("review.tsv, line 3", "no component 9");
  }

  @Test
  void someoneMayBeExcludedFromOneSet() {
    RunOutcome outcome =
        run(
            List.of("features.more.recipe='band-power'", "features.more.steps=[]"),
            "sub-01|exclude||||noisy|more");
    assertThat(outcome.participants().incomplete())
        .singleElement()
        .matches(lack -> lack.features().equals("more") && lack.reason().contains("noisy"));
  }

  @Test
  void aFaultyRowIsAnErrorWithItsLine() {
    Map<String, String> faults = new LinkedHashMap<>();
    faults.put("sub-09|exclude|||||", "nobody with the id \"sub-09\"");
    faults.put("sub-01|bad-channel|Oz||||", "no channel \"Oz\"");
    faults.put("sub-01|drop||25|5||", "the recording at 20 s");
    faults.put("sub-01|drop||5|||", "duration is missing");
    faults.put("sub-01|drop||soon|5||", "\"soon\" is not a number");
    faults.put("sub-01|delete|||||", "action cannot be \"delete\"");
    faults.put("sub-01|bad-channel|||||", "needs a channel");
    faults.put("sub-01|exclude|||||wave", "no feature set \"wave\"");
    faults.put("sub-01|remove-component|1||||", "ica is not among its steps");
    faults.put("sub-01|good-channel|T3||||", "contradicts");
    faults.forEach(
        (row, words) ->
            assertThatThrownBy(() -> run("sub-01|bad-channel|T7||||", row))
                .as(row)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("review.tsv, line 3", words));
  }

  @Test
  void marksThatAreNotUnderstoodAreToldOnceForACohort() {
    for (int person = 1; person <= 3; person++) {
      Recording noise = SmallStudy.noise(person, SmallStudy.CHANNELS, 100, 20);
      study.record(person, Samples.annotated(noise, new Annotation(1, 0, "nurse " + person)));
    }
    assertThat(run().cautions())
        .filteredOn(said -> said.code().equals("unknown-marks"))
        .singleElement()
        .matches(
            said ->
                said.participants().size() == 3
                    && said.message().contains("nurse 1")
                    && said.message().contains("nurse 3"));
  }
}

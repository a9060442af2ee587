package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.base.Text;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.text.TextFiles;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.StudyFile;
import org.megmark.testing.SmallStudy;

/**
 * Studies of several groups and of repeat visits, from the study file to the people of an analysis.
 */
class VisitsStudyTest {
  private static final String DATA =
      "[data]\nparticipants = 'people.tsv'\ngroup = 'dx'\ngroups = ['HC', 'MCI', 'AD']\nperson = 'who'\ntime = 'date'\n";
  private static final String COHORT = "[analysis.a]\nmethod = 'cohort'\nvariables = ['score']\n";

  @TempDir private Path folder;

  /** Six people whose later visit, 731 days on, stands first in the table and scores 100 more. */
  @BeforeEach
  void enrol() {
    StringBuilder rows = new StringBuilder("who\tdx\tdate\tscore\n");
    for (int k = 0; k < 6; k++) {
      rows.append(
          Text.format(
              "p%1$d\t\t13.03.2021\t%3$d\np%1$d\t%2$s\t13.03.2019\t%4$d\n",
              k, List.of("HC", "MCI", "AD").get(k / 2), 100 + k, k));
    }
    TextFiles.write(folder.resolve("people.tsv"), rows.toString());
  }

  private Plan plan(String text) {
    TextFiles.write(folder.resolve("study.toml"), text);
    return Plan.of(StudyFile.read(folder.resolve("study.toml"), List.of()));
  }

  private String report(String text) {
    plan(text);
    Study.read(folder.resolve("study.toml")).run(folder.resolve("out"));
    return TextFiles.read(folder.resolve("out/report.html")).text();
  }

  @Test
  void visitsFollowTheirDatesAndShareTheirPersonsGroup() {
    People people = plan(DATA).people();
    assertThat(people.ids()).startsWith("p0_visit-2", "p0", "p1_visit-2");
    assertThat(people.observations().people()).isEqualTo(6);
    assertThat(people.times()[0]).isCloseTo(731 / 365.25, within(1e-9));
    assertThat(people.timeUnit()).isEqualTo("year");
    assertThat(people.classes().codes()).containsExactly(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2);
    assertThat(plan(DATA + "exclude = ['p0_visit-2']").people().size()).isEqualTo(11);
  }

  @Test
  void cohortTakesFirstVisitsOfAllGroupsAndUsesTheirLabels() {
    String page = report(DATA + "labels = { AD = 'Alzheimer dementia' }\n" + COHORT);
    assertThat(page)
        .contains("first visit was used", "Alzheimer dementia (n = 2)", "6 people at 12 visits")
        .doesNotContain("dx AD");
    JsonNode score = SmallStudy.results(folder.resolve("out")).at("/analyses/a/variables/score");
    // Means 0.5, 2.5 and 4.5, each of variance 0.5: F = 8 / 0.5, and Welch divides it by 4 / 3.
    assertThat(score.get("statistic").asDouble()).isCloseTo(16, within(1e-9));
    assertThat(score.get("statistic_welch").asDouble()).isCloseTo(12, within(1e-9));
    assertThat(score.get("p_welch").asDouble()).isCloseTo(1.0 / 13, within(1e-9));
  }

  @Test
  void aStudyNeedsNoGroup() {
    assertThat(report("[data]\nparticipants = 'people.tsv'\nperson = 'who'\n" + COHORT))
        .contains("6 people and no groups");
  }

  @Test
  void aTwoGroupMethodTakesAChosenPair() {
    String risk = "[analysis.a]\nmethod = 'risk'\nmodels = [['score']]\n";
    assertThatThrownBy(() -> plan(DATA + risk))
        .hasMessageContainingAll("compares two groups", "HC, MCI, AD");
    Plan plan = plan(DATA + COHORT + "case = 'mci'\ncontrol = 'AD'\n");
    People pair = plan.study().analyses().get(0).people(plan.people());
    assertThat(pair.ids()).containsExactly("p2", "p3", "p4", "p5");
    assertThat(pair.classes().isCase()).containsExactly(true, true, false, false);
  }

  @Test
  void featureRowsGoToTheirVisitsByTimeAndLoseTheirCodes() {
    TextFiles.write(
        folder.resolve("m.tsv"),
        "who\tdate\tx\ty\np0\t13.03.2019\t1\t999\np0\t13.03.2021\t2\t5\np1\t13.03.2021\t3\t6\n");
    FeatureSet set =
        plan(DATA + "missing = { y = [999] }\n[features]\nm = { table = 'm.tsv' }\n")
            .fileSets()
            .get("m")
            .load()
            .set();
    assertThat(set.read("p0", "values").values()).containsExactly(1, Double.NaN);
    assertThat(set.read("p0_visit-2", "values").values()).containsExactly(2, 5);
    assertThat(set.read("p1_visit-2", "values").values()).containsExactly(3, 6);
    assertThat(set.has("p1")).isFalse();
  }

  @Test
  void withoutATimeFeatureRowsFollowThoseOfTheParticipantsTable() {
    String study = DATA + "[features]\nm = { table = 'm.tsv' }\n";
    TextFiles.write(folder.resolve("m.tsv"), "who\tSES\np0\t2\np0\t1\n");
    assertThat(plan(study).fileSets().get("m").load().set().read("p0", "values").values())
        .containsExactly(1);
    TextFiles.write(folder.resolve("m.tsv"), "x\n0.5\n1.5\n2.5\n3.5\n4.5\n5.5\n");
    assertThat(plan(study).fileSets().get("m").load().set().read("p2", "values").values())
        .containsExactly(2.5);
  }

  @Test
  void datesThatCouldBeReadTwoWaysAreRefused() {
    TextFiles.write(folder.resolve("people.tsv"), "who\tdate\na\t01/02/2020\na\t03/01/2020\n");
    assertThatThrownBy(
            () -> plan("[data]\nparticipants = 'people.tsv'\nperson = 'who'\ntime = 'date'\n"))
        .hasMessageContaining("the day or the month first");
  }

  @Test
  void sessionsBecomeVisitsInTheOrderOfTheirTimesOnlyWhenAskedFor() {
    for (String person : List.of("sub-1", "sub-2")) {
      for (String session : List.of("ses-a", "ses-b")) {
        TextFiles.write(
            folder.resolve(
                Text.format("bids/%1$s/%2$s/eeg/%1$s_%2$s_task-rest_eeg.edf", person, session)),
            "");
      }
      TextFiles.write(
          folder.resolve(Text.format("bids/%1$s/%1$s_sessions.tsv", person)),
          "session_id\tacq_time\tMMSE\nses-a\t2024-03-01T10:00:00\t21\nses-b\t2020-03-01T10:00:00\t28\n");
    }
    String features = "[features.f]\nto_hz = 32\n";
    Plan first = plan("[data]\nbids = 'bids'\n" + features);
    assertThat(first.study().recipes().get(0).options().recipe()).isEqualTo("wavelet");
    assertThat(first.recordings().get("f").values())
        .extracting(RecordingFiles::session)
        .containsExactly("b", "b");

    Plan all = plan("[data]\nbids = 'bids'\nperson = 'participant_id'\n" + features);
    assertThat(all.people().ids()).containsExactly("sub-1", "sub-1_ses-a", "sub-2", "sub-2_ses-a");
    assertThat(all.people().times()).containsExactly(new double[] {0, 4, 0, 4}, within(1e-9));
    assertThat(all.people().column("", "MMSE").numbers()).containsExactly(28, 21, 28, 21);
    assertThat(all.recordings().get("f").values())
        .extracting(RecordingFiles::session)
        .containsExactly("b", "a", "b", "a");
  }

  @Test
  void aFeatureSetMayHaveRecordingsOfItsOwn() {
    List.of("p1-open.edf", "p1-shut.edf")
        .forEach(name -> TextFiles.write(folder.resolve(name), ""));
    Plan plan =
        plan(
            "[features]\na = { recordings = '{participant}-open.edf' }\nb = { recordings = '{participant}-shut.edf' }\n");
    assertThat(plan.recordings().get("a").get("p1").path()).endsWith("open.edf");
    assertThat(plan.recordings().get("b").get("p1").path()).endsWith("shut.edf");
  }
}

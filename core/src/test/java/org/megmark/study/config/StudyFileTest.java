package org.megmark.study.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.InputException;
import org.megmark.format.text.TextFiles;
import org.megmark.study.cohort.Plan;
import org.megmark.testing.SmallStudy;

class StudyFileTest {
  @TempDir Path folder;
  private SmallStudy study;

  /** The recordings are empty, so a check that read one would fail in another way. */
  @BeforeEach
  void writeStudy() {
    study = new SmallStudy(folder);
    study.enrol(4);
    IntStream.rangeClosed(1, 4).forEach(person -> TextFiles.write(study.recording(person), ""));
    TextFiles.write(study.file(), SmallStudy.TEXT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          title =            | titel =             | 1  | title
          [data]             | [date]              | 3  | data
          control =          | contrl =            | 8  | control
          group = "group"    | group = "gruop"     | 6  | group
          "HC"               | "HX"                | 8  | HC
          recipe =           | recipie =           | 11 | recipe
          "wavelet"          | "wavlet"            | 11 | wavelet
          "reference"        | "referense"         | 12 | reference
          from_hz = 4        | sesion = 4          | 13 | session
          to_hz = 32         | filter.ordre = 1    | 14 | order
          to_hz = 32         | filter = {ordre=1}  | 14 | order
          [analysis.spectra] | [analyses.spectra]  | 17 | analysis
          method =           | metod =             | 18 | method
          "spectra"          | "spektra"           | 18 | spectra
          "waves"            | "wave"              | 19 | waves
          draws = 99         | adjust = ["aeg"]    | 22 | age
          """)
  void unknownNamesGiveTheLineAndTheNearestName(
      String right, String wrong, int line, String nearest) {
    TextFiles.write(study.file(), SmallStudy.TEXT.replace(right, wrong));
    assertThatThrownBy(() -> study.read().run(folder.resolve("out")))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(study.file() + ", line " + line + ": ")
        .hasMessageContaining("nearest valid name is \"" + nearest + "\"");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          features.waves.to_hx=3        | "to_hz"
          analysis.spectra.adjust=[aeg] | "age"
          sed=1                         | "seed"
          features.wave.to_hz=3         | "waves"
          analysis.spektra.draws=99     | "spectra"
          seed=many                     | a whole number
          seed                          | KEY=VALUE
          to_hz=3                       | is features.waves.to_hz;
          features.to_hz=3              | features.NAME.to_hz
          data.case=\u201cAD\u201d        | curly quotes
          model.inputs=[aeg]            | "age"
          title.long=x                  | not a table
          """)
  void faultsInOverridesNameTheOverride(String override, String remedy) {
    assertThatThrownBy(() -> study.plan(override).outline())
        .hasMessageStartingWith("--set " + override + ": ")
        .hasMessageContaining(remedy);
  }

  @Test
  void overridesAreTomlOrBareWords() {
    Plan read =
        study.plan(
            "seed=7",
            "title=Two words",
            "data.case=\"HC\"",
            "data.control=AD",
            "data.participants=.\\people.tsv",
            "features.waves.steps=[filter, bad-channels]",
            "seed=8");
    assertThat(read.study().top()).isEqualTo(new StudyOptions("Two words", 8));
    assertThat(read.outline().people().classes().isCase())
        .containsExactly(false, true, false, true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"tables\\new.tsv\"",
        "\"tables\\\\new.tsv\"",
        "'tables\\new.tsv'",
        "\".\\tables\\new.tsv\" # \"typed\""
      })
  void windowsPathsNameTheSameFile(String typed) throws IOException {
    Files.move(
        folder.resolve("people.tsv"),
        Files.createDirectory(folder.resolve("tables")).resolve("new.tsv"));
    TextFiles.write(
        study.file(), SmallStudy.TEXT.replace("\"people.tsv\"", typed).replace("eeg/", "eeg\\"));
    assertThat(study.plan().outline().people().size()).isEqualTo(4);
    assertThat(StudyFile.read(study.file(), List.of()).data().recordings())
        .isEqualTo("eeg/{participant}.edf");
  }

  @Test
  void aPathMayEndInABackslash() {
    TextFiles.write(
        study.file(),
        "data = { bids = \"..\\data\\\", task = \"rest\", participants = \"caf\\u00e9.tsv\" }");
    assertThat(StudyFile.read(study.file(), List.of()).data())
        .extracting(DataOptions::bids, data -> data.choice().task(), DataOptions::participants)
        .containsExactly("../data/", "rest", "caf\u00e9.tsv");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void everyEncodingGivesTheSameStudy(String charset, boolean mark) throws IOException {
    String text =
        (mark ? "\ufeff" : "")
            + SmallStudy.TEXT.replace("Small", "Ged\u00e4chtnis").replace("\n", "\r\n");
    Files.writeString(study.file(), text, Charset.forName(charset));
    assertThat(StudyFile.read(study.file(), List.of()).top().title()).isEqualTo("Ged\u00e4chtnis");
    assertThat(study.plan().outline().features()).containsOnlyKeys("waves");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "AD"               | \u201cAD\u201d      | 7  | curly quotes
          "AD"               | AD                  | 7  | put the text in double quotes
          "AD"               | "AD                 | 7  | close the double quotes
          0.5                | 0,5                 | 15 | decimals with a point
          0.5                | .5                  | 15 | both sides of the point
          = 32               | = 32 Hz             | 14 | the number alone
          = 100              | = 10,000            | 21 | no separator
          ["power"]          | ["power"            | 21 | close the list
          [analysis.spectra] | [features.waves]    | 17 | a name of its own
          [analysis.spectra] | [analysis]          | 18 | [analysis.NAME]
          [data]             | # no heading        | 4  | stands under [data]
          draws = 99         | seed = 1            | 22 | above the first [table]
          to_hz = 32         | high_pass_hz = 1    | 14 | under [features.waves.filter]
          step_oct = 0.5     | [features.wave.ssp] | 15 | nearest valid name is "waves"
          people.tsv         | peeple.tsv          | 5  | is "people.tsv"
          """)
  void slipsAreExplainedAtTheirLine(String right, String wrong, int line, String remedy) {
    TextFiles.write(study.file(), SmallStudy.TEXT.replace(right, wrong));
    assertThatThrownBy(() -> study.plan().outline())
        .hasMessageStartingWith(study.file() + ", line " + line + ": ")
        .hasMessageContaining(remedy);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cache", "Features", "\"../up\"", "\"results.json\"", "\"\"", "SPECTRA", "nul"})
  void namesThatWouldLeaveOrClashInTheOutputAreRefused(String name) {
    TextFiles.write(
        study.file(), SmallStudy.TEXT + "[analysis." + name + "]\nmethod = \"cohort\"\n");
    assertThatThrownBy(study::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 23")
        .hasMessageContaining("name");
  }

  @Test
  void idsStayInsideTheirFolder() {
    assertThat(Stream.of("sub-01", "..", "a/b", "a%2Fb", "C:x").map(FolderNames::escape))
        .containsExactly("sub-01", "%2E%2E", "a%2Fb", "a%252Fb", "C%3Ax");
  }
}

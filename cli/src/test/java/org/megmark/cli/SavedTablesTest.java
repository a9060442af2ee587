package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.format.Json;

/** The results do not depend on how a table was saved. */
class SavedTablesTest {
  private static final String CLEAN =
      "participant_id\tgroup\tage\tsex\tsite\n"
          + "sub-01\t1\t71.5\tF\ta\n"
          + "sub-02\t1\t68\tM\tb\n"
          + "sub-03\t1\tn/a\tF\tn/a\n"
          + "sub-04\t0\t66.25\tM\ta\n"
          + "sub-05\t0\t70.5\tF\tb\n"
          + "sub-06\t0\t73\tM\ta\n";
  private static final String STUDY =
      "[data]\n"
          + "participants = \"people.csv\"\n"
          + "group = \"group\"\n"
          + "case = 1\n"
          + "control = 0\n"
          + "site = \"site\"\n"
          + "[analysis.people]\n"
          + "method = \"cohort\"\n"
          + "variables = [\"age\", \"sex\", \"site\"]\n";

  @TempDir Path folder;

  private JsonNode results(byte[] table, String out) throws IOException {
    Files.write(folder.resolve("people.csv"), table);
    Path study = Files.writeString(folder.resolve("study.toml"), STUDY);
    Console console = Console.megmark("run", study, "--out", folder.resolve(out));
    assertThat(console.exit()).as(console.err()).isZero();
    return Json.read(Files.readString(folder.resolve(out).resolve("results.json")), JsonNode.class);
  }

  @Test
  void aTitleSemicolonsDecimalCommasAndUtf16ChangeNoResult() throws IOException {
    JsonNode clean = results(CLEAN.getBytes(StandardCharsets.UTF_8), "clean");
    String german =
        "Teilnehmer, Stand März;;;;\n;;;;\n"
            + CLEAN.replace('\t', ';').replace('.', ',').replace("n/a", " NA ");
    JsonNode saved =
        results(german.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16), "saved");
    assertThat(clean.at("/participants/included")).as("those without a site too").hasSize(6);
    assertThat(clean.at("/analyses/people/variables/age/p").isNumber()).isTrue();
    for (String part : List.of("study", "participants", "analyses")) {
      assertThat(saved.get(part)).as(part).isEqualTo(clean.get(part));
    }
  }
}

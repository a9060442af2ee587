package org.megmark.study.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.format.bids.Metadata;
import org.megmark.format.text.TextFiles;
import org.megmark.table.Column;
import org.megmark.table.Rows;
import org.megmark.table.Table;

class GroupGuessTest {
  private static GroupGuess guess(String... values) {
    return GroupGuess.of(Table.of(Column.of("group", List.of(values))), Metadata.read(List.of()))
        .orElseThrow();
  }

  @Test
  void isSureOnlyWhenOneValueNamesTheControls() {
    assertThat(guess("AD", "AD", "AD", "NC", "NC"))
        .extracting(GroupGuess::controlName, GroupGuess::sure)
        .containsExactly("NC", true);
    // Converters and non-converters: either abbreviation could stand for controls.
    assertThat(guess("C", "C", "C", "NC", "NC").sure()).isFalse();
    assertThat(guess("1", "1", "2", "2").sure()).isFalse();
  }

  @Test
  void labelsComeFromTheDescriptionsAndConfoundsFromTheValues(@TempDir Path folder) {
    TextFiles.write(
        folder.resolve("participants.json"),
        "{\"dx\": {\"Levels\": {\"A\": \"Alzheimer's disease.\", \"C\": {\"Description\": \"Healthy\"}}}}");
    Metadata descriptions = Metadata.read(List.of(folder.resolve("participants.json").toString()));
    Table table =
        Rows.upTo(20)
            .with("participant_id", k -> "p" + k)
            .with("dx", k -> k < 10 ? "A" : "C")
            .with("years", k -> 80 - k)
            .with("MoCA", k -> 10 + k)
            .build();
    GroupGuess guess = GroupGuess.of(table, descriptions).orElseThrow();
    assertThat(new TomlText().key("labels", guess.labels(descriptions)))
        .hasToString("labels = { \"A\" = \"Alzheimer's disease\", \"C\" = \"Healthy\" }\n");
    assertThat(guess.confounds(table)).containsExactly("years");
  }
}

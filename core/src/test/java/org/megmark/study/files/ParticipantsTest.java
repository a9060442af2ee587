package org.megmark.study.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.study.Roster;
import org.megmark.table.Column;
import org.megmark.table.Ids;
import org.megmark.testing.SharedData;

class ParticipantsTest {
  private static final Participants.Selection GROUPS =
      new Participants.Selection("group", "AD", "0", null);
  private static final String TABLE =
      "Participant ID\tGroup\tsex\tage\n"
          + "01\tAD\tF\t70\n"
          + "02\t ad \tf\t71\n"
          + "03\t0\tF\t72\n"
          + "04\t0.0\tM\t73\n"
          + "05\tFTD\tM\t70-75\n"
          + "06\tn/a\tM\t60\n";

  @TempDir Path folder;

  private Participants read(String text, Participants.Selection selection) throws IOException {
    return Participants.read(
        Files.writeString(folder.resolve("participants.tsv"), text), selection);
  }

  @Test
  void spellingsOfOneValueAgreeAndOthersAreExcludedWithAReason() throws IOException {
    Participants read = read(TABLE, GROUPS);
    assertThat(read.people().ids()).containsExactly("01", "02", "03", "04");
    assertThat(read.people().classes().isCase()).containsExactly(true, true, false, false);
    assertThat(read.people().column("", "sex").levels()).containsExactly("F", "M");
    assertThat(read.excluded())
        .extracting(Roster.Exclusion::reason)
        .containsExactly("Group is \"FTD\", neither \"AD\" nor \"0\"", "Group is missing");
  }

  @Test
  void anAgeRangeIsCitedOnlyWhenItIsUsed() throws IOException {
    assertThat(read(TABLE, GROUPS).people().column("", "age").numbers())
        .containsExactly(70, 71, 72, 73);
    Column age = read(TABLE, Participants.Selection.EVERYONE).people().column("", "age");
    assertThatThrownBy(age::isNumeric)
        .hasMessageContaining(
            "participants.tsv, line 6, column \"age\": \"70-75\" is not a number");
  }

  @Test
  void repeatedHeaderAndSingleColumn() throws IOException {
    Participants read =
        read("participant_id\nsub-01\nparticipant_id\nsub-02\n", Participants.Selection.EVERYONE);
    assertThat(read.allIds()).containsExactly("sub-01", "sub-02");
    assertThat(Caution.texts(read.cautions()))
        .singleElement()
        .asString()
        .contains("line 3", "header is repeated");
  }

  @Test
  void eachFaultHasItsMessage() {
    assertThatThrownBy(() -> read(TABLE + "SUB-02\tAD\tF\t1\n", GROUPS))
        .hasMessageContaining("line 8")
        .hasMessageContaining("repeated from line 3");
    assertThatThrownBy(() -> read(TABLE, new Participants.Selection("group", "ADD", "0", null)))
        .hasMessageContaining("nobody in")
        .hasMessageContaining("nearest valid name is \"AD\"");
    assertThatThrownBy(() -> read(TABLE, new Participants.Selection("group", "FTD", "0", null)))
        .hasMessageContaining("only one person (05)");
    assertThatThrownBy(() -> read(TABLE, new Participants.Selection("grup", "AD", "0", null)))
        .hasMessageContaining("no column \"grup\"");
    assertThatThrownBy(() -> read("name\tage\nx\t1\n", GROUPS))
        .hasMessageContaining("no column \"participant_id\"");
  }

  @Test
  void idsMatchAcrossSpellingsButNeverByGuess() {
    assertThat(
            Ids.match(
                List.of("1", " SUB-a2", "10", "7.0", "x"),
                List.of("sub-A2", "sub-010", "sub-001", "007")))
        .containsExactly(2, 0, 1, 3, -1);
    assertThat(Ids.match(List.of("1", "01"), List.of("sub-01"))).containsExactly(-1, 0);
    assertThatThrownBy(() -> Ids.match(List.of("1"), List.of("01", "001")))
        .hasMessageContaining("unclear");
  }

  @Test
  void biofindHasTheGroupsOfGaubert2025() {
    People people =
        Participants.read(
                SharedData.path("biofind/participants.tsv"),
                new Participants.Selection("Converters", "1", "0", "site"))
            .people();
    boolean[] isCase = people.classes().isCase();
    assertThat(people.size()).isEqualTo(64 + 53);
    assertThat(IntStream.range(0, isCase.length).filter(i -> isCase[i]).count()).isEqualTo(64);
  }
}

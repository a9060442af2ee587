package org.megmark.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  private static final List<String> VALID =
      List.of("Age", "Gender", "run", "wavelets.power", "--out", "--set");

  @ParameterizedTest
  @CsvSource({
    "aeg, Age",
    "AGE, Age",
    "rnu, run",
    "power, wavelets.power",
    "-o, --out",
    "--output, --out"
  })
  void aSlipFindsItsName(String given, String meant) {
    assertThat(Names.suggest(given, VALID))
        .startsWith("the nearest valid name is \"" + meant + "\"");
  }

  @Test
  void aNameUnlikeAllGetsTheListAndNoOffer() {
    assertThat(Names.nearest("diagnosis", VALID)).isEmpty();
    assertThat(Names.suggest("diagnosis", VALID)).startsWith("the valid names").contains(VALID);
  }

  @Test
  void namesJoinedByCommasAreShownAsAList() {
    assertThat(Names.suggest("Age, Gender", VALID)).endsWith("[\"Age\", \"Gender\"]");
  }
}

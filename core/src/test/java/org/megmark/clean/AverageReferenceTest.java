package org.megmark.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Vectors;

class AverageReferenceTest {
  private static final double[][] ROWS = Arrays.copyOf(Samples.brain(1, 10), 8);

  private static Cleaned referenced(String names) {
    List<String> list = List.of(names.split(" ", -1));
    return Samples.through(Samples.named(100, list, Arrays.copyOf(ROWS, list.size())), "reference");
  }

  @Test
  void aloneItTakesOffTheMeanAndDoesNothingElse() {
    Cleaned cleaned = referenced("Fp1-Cz Fp2-Cz F7-Cz F8-Cz T3-Cz T4-Cz O1-Cz O2-Cz");
    double[] expected = ROWS[3].clone();
    Arrays.stream(ROWS).forEach(row -> Vectors.addTo(expected, -1.0 / 8, row));
    assertThat(cleaned.recording().signal().copy(3)).containsExactly(expected, within(1e-18));
    assertThat(cleaned.steps()).extracting(StepRecord::step).containsExactly("reference");
    assertThat(cleaned.notices()).isEmpty();
    assertThat(cleaned.rank()).isEqualTo(7);
  }

  @Test
  void aBipolarMontageStaysAsItIs() {
    Cleaned cleaned = referenced("Fp1-F7 F7-T3 T3-T5 T5-O1 Fp2-F8 F8-T4 T4-T6 T6-O2");
    assertThat(Samples.rows(cleaned.recording())).isDeepEqualTo(ROWS);
    assertThat(Samples.record(cleaned, "reference").applied()).isFalse();
    assertThat(cleaned.notices()).singleElement().asString().contains("bipolar");
  }

  @Test
  void anAverageOfFewChannelsIsTold() {
    assertThat(referenced("O1 O2").notices())
        .singleElement()
        .asString()
        .contains("only 2 channels");
  }
}

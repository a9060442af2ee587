package org.megmark.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Graph;

class SensorLayoutTest {
  private static final List<String> CAP =
      List.of("Fp1 Fp2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T3 T4 T5 T6 Fz Cz Pz".split(" "));

  private static List<String> neighbours(List<String> names, String of) {
    Graph graph =
        SensorLayout.of(names.stream().map(name -> Channel.of(name, ChannelType.EEG)).toList())
            .neighbours();
    return Arrays.stream(graph.neighbours(names.indexOf(of)))
        .mapToObj(names::get)
        .sorted()
        .toList();
  }

  @Test
  void neighboursFollowNamesNotOrder() {
    List<String> sorted = CAP.stream().sorted().toList();
    for (String name : CAP) {
      assertThat(neighbours(sorted, name)).isEqualTo(neighbours(CAP, name));
    }
    assertThat(neighbours(CAP, "O1")).contains("O2", "P3", "T5").doesNotContain("C3", "T3");
  }

  @Test
  void distantOrUnknownSensorsAreNotLinked() {
    List<String> few = List.of("Fp1", "Fp2", "O1", "O2", "X1");
    assertThat(neighbours(few, "Fp1")).containsExactly("Fp2");
    assertThat(neighbours(few, "X1")).isEmpty();
  }

  @Test
  void aNumberedCapDoesNotBorrowTheStandardPlaces() {
    assertThat(neighbours(IntStream.rangeClosed(1, 32).mapToObj(i -> "C" + i).toList(), "C3"))
        .isEmpty();
  }
}

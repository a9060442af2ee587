package org.megmark.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Vec3;

class ChannelNamesTest {
  @Test
  void spellingsOfOneSensorShareAKey() {
    assertThat(
            ChannelNames.match(
                List.of("Fp1", "T7", "MEG0111", "MLC11", "C3", "Cz", "EEG001"),
                List.of(
                    "EEG 001",
                    "cz..",
                    "C3-A2",
                    "MLC11-2908",
                    "MEG 0111",
                    "EEG T3-LE",
                    "EEG FP1-Ref")))
        .containsExactly(6, 5, 4, 3, 2, 1, 0);
    assertThat(ChannelNames.canonical("Fp1-F7")).isEqualTo("FP1-F7");
    assertThat(ChannelNames.canonical("EEG A2-A1")).isEqualTo("A2-A1");
  }

  @Test
  void collisionsAndMissingSensorsAreRefusedByName() {
    assertThatThrownBy(() -> ChannelNames.match(List.of("T7"), List.of("T3", "T7")))
        .hasMessageContaining("\"T3\" and \"T7\" name the same sensor");
    assertThatThrownBy(() -> ChannelNames.match(List.of("Cz", "Pz"), List.of("Cz")))
        .hasMessageContaining("lacks channel Pz");
  }

  @Test
  void electrodesFollowTheirDefinitions() {
    assertThat(at("Cz").distance(new Vec3(0, 0, 1))).isLessThan(1e-12);
    assertThat(at("T3").distance(new Vec3(-1, 0, 0))).isLessThan(1e-12);
    assertThat(at("Oz").distance(new Vec3(0, -1, 0))).isLessThan(1e-12);
    assertThat(at("C4").distance(new Vec3(1, 0, 1).unit())).isLessThan(1e-12);
    assertThat(Electrodes.position("Nz").orElseThrow().z()).isCloseTo(0, within(1e-12));
    for (String three :
        List.of("F7 F3 Fz", "Pz P4 T6", "Fpz Fp2 AF8", "FCC3 FCC5h FCC5", "T7 T9h T9")) {
      List<Vec3> row = Stream.of(three.split(" ", -1)).map(ChannelNamesTest::at).toList();
      assertThat(row.get(1).norm()).isCloseTo(1, within(1e-12));
      assertThat(row.get(0).distance(row.get(1)))
          .isCloseTo(row.get(1).distance(row.get(2)), within(1e-12));
    }
    assertThat(
            Stream.of("ECG", "E12", "Fp1-F7", "Fp5", "T1")
                .flatMap(n -> Electrodes.position(n).stream()))
        .isEmpty();
  }

  private static Vec3 at(String name) {
    return Electrodes.position(name)
        .orElseThrow()
        .minus(Electrodes.CENTRE)
        .times(1 / Electrodes.RADIUS);
  }
}

package org.megmark.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RegionNamesTest {
  @Test
  void freeSurfersLabelsBecomeWordsAndSensorsKeepTheirNames() {
    assertThat(
            Stream.of(
                    "lh.rostralanteriorcingulate",
                    "rh.temporalpole",
                    "rh.parsorbitalis",
                    "lh.medialorbitofrontal",
                    "lh.parahippocampal",
                    "rh.120",
                    "superiorX")
                .map(RegionNames::of))
        .containsExactly(
            "left rostral anterior cingulate",
            "right temporal pole",
            "right pars orbitalis",
            "left medial orbitofrontal",
            "left parahippocampal",
            "right vertex 120",
            "superiorX");
  }
}

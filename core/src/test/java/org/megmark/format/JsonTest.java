package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.megmark.recording.ChannelType;

class JsonTest {
  record Sample(double pFdr, double[] ciLow, ChannelType type) {}

  @Test
  void numbersThatDoNotExistAreNullAndReadBackAsNan() {
    String text =
        Json.compact(
            new Sample(Double.NaN, new double[] {1, Double.POSITIVE_INFINITY}, ChannelType.EEG));
    assertThat(text).isEqualTo("{\"p_fdr\":null,\"ci_low\":[1.0,null],\"type\":\"eeg\"}");
    Sample back = Json.read(text, Sample.class);
    assertThat(back.pFdr()).isNaN();
    assertThat(back.ciLow()[1]).isNaN();
    assertThat(back.type()).isEqualTo(ChannelType.EEG);
  }
}

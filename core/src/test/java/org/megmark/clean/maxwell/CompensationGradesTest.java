package org.megmark.clean.maxwell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Compensation;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;

/** One sensor that sees 10 and one reference that sees 2, with the weight g at grade g. */
class CompensationGradesTest {
  private static RecordingSource atGrade(int grade) {
    List<Compensation> tables =
        List.of(1, 2, 3).stream()
            .map(g -> new Compensation(g, List.of("MLC11"), List.of("BG1"), new double[][] {{g}}))
            .toList();
    Header header =
        Header.of(
                100,
                List.of(Channel.of("MLC11", ChannelType.MAG), Channel.of("BG1", ChannelType.REF)))
            .withMeg(new MegSetup(null, false, grade, tables, List.of(), null));
    return RecordingSource.of(
        new Recording(header, Signal.wrap(new double[][] {{10 - 2 * grade}, {2}})));
  }

  @Test
  void aRecordingAndItsEmptyRoomReachTheThirdOrderFromAnyGrade() {
    for (int grade = 0; grade < 3; grade++) {
      MaxwellOutcome done = GradientCompensation.apply(atGrade(grade), new int[] {0, 1});
      Recording room =
          GradientCompensation.applyLike(atGrade(3 - grade), done.recording().header()).recording();
      for (Recording out : List.of(done.recording(), room)) {
        assertThat(out.header().meg().grade()).isEqualTo(3);
        assertThat(out.signal().copy(0)[0]).isCloseTo(4, within(1e-12));
        assertThat(out.signal().copy(1)[0]).isCloseTo(2, within(1e-12));
      }
    }
  }

  @Test
  void withoutWeightsOrReferencesTheReasonIsGiven() {
    Header header = atGrade(0).header();
    assertThat(GradientCompensation.whyNot(header)).isEmpty();
    assertThat(GradientCompensation.whyNot(header.withMeg(MegSetup.NONE)).orElseThrow())
        .contains("no compensation coefficients");
    assertThat(GradientCompensation.whyNot(header.pick(new int[] {0})).orElseThrow())
        .contains("BG1");
  }
}

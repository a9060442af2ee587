package org.megmark.clean;

import java.util.Map;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Projector;

/** The {@code reference} step: every EEG channel less the mean of the good ones. */
final class Reference {
  private Reference() {}

  static void average(Work work) {
    int[] all = work.header().where(channel -> channel.type() == ChannelType.EEG);
    int[] good = work.good(ChannelType.EEG);
    if (good.length < 2) {
      work.log.skipped(
          Step.REFERENCE,
          all.length == 0 ? "no EEG channel is cleaned" : "an average needs two good EEG channels");
      return;
    }
    double[][] mean = {Spatial.constant(good.length, 1.0 / good.length)};
    work.set(
        Spatial.subtract(
            work.signal(), good, mean, all, new double[][] {Spatial.constant(all.length, 1)}));
    work.removed().add(new Projector("average reference", work.names(good), mean, true));
    work.log.applied(
        Step.REFERENCE,
        "the average of " + good.length + " EEG channels",
        Map.of("channels", good.length));
  }
}

package org.megmark.clean.channels;

import java.util.List;
import java.util.Map;
import org.megmark.base.Internal;
import org.megmark.clean.Step;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Projector;

/** The {@code reference} step: every EEG channel less the mean of the good ones. */
@Internal
public final class Reference {
  /** The mean of fewer electrodes holds much of each one's own signal. */
  private static final int FEW = 8;

  private Reference() {}

  public static void average(WorkingRecording work) {
    int[] all = work.header().where(channel -> channel.type() == ChannelType.EEG);
    int[] good = work.good(ChannelType.EEG);
    if (good.length < 2) {
      work.log.skipped(
          Step.REFERENCE,
          all.length == 0 ? "no EEG channel is cleaned" : "an average needs two good EEG channels");
      return;
    }
    if (isBipolar(work.names(good))) {
      String reason = "the channels are bipolar pairs, which have no common reference to replace";
      work.log.skipped(Step.REFERENCE, reason);
      work.log.notice("no average reference was applied: " + reason);
      return;
    }
    if (good.length < FEW) {
      work.log.notice(
          "the reference is the average of only "
              + good.length
              + " channels, which mixes their signals; leave reference out of the steps to keep the"
              + " stored one");
    }
    double[][] mean = {SpatialOperators.constant(good.length, 1.0 / good.length)};
    work.set(
        SpatialOperators.subtract(
            work.signal(),
            good,
            mean,
            all,
            new double[][] {SpatialOperators.constant(all.length, 1)}));
    work.removed().add(new Projector("average reference", work.names(good), mean, true));
    work.log.applied(
        Step.REFERENCE,
        "the average of " + good.length + " EEG channels",
        Map.of("channels", good.length));
  }

  /** Whether most are pairs of electrodes, such as Fp1-F7, that do not all end in the same one. */
  private static boolean isBipolar(List<String> names) {
    List<String> seconds =
        names.stream()
            .map(name -> ChannelNames.canonical(name).split("-", -1))
            .filter(
                pair ->
                    pair.length >= 2
                        && Electrodes.position(pair[0]).isPresent()
                        && Electrodes.position(pair[1]).isPresent())
            .map(pair -> pair[1])
            .toList();
    return 2 * seconds.size() > names.size() && seconds.stream().distinct().count() > 1;
  }
}

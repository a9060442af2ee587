package org.megmark.clean.channels;

import java.util.List;
import java.util.Map;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Projector;

/** The {@code reference} step: every EEG channel less the mean of the good ones. */
@Internal
public final class Reference {
  public static final CleaningStep<ReferenceOptions> STEP =
      new CleaningStep<>(
          "reference",
          ReferenceOptions.DEFAULTS,
          (options, plan) -> Reference::average,
          (options, text) -> text.tell(done -> "EEG was referenced to the average"));

  /** The mean of fewer electrodes holds much of each one's own signal. */
  private static final int FEW = 8;

  private Reference() {}

  private static Replay<WorkingRecording> average(WorkingRecording work) {
    int[] all = work.header().where(channel -> channel.type() == ChannelType.EEG);
    int[] good = work.good(ChannelType.EEG);
    if (good.length < 2) {
      work.log.skipped(
          STEP,
          all.length == 0 ? "no EEG channel is cleaned" : "an average needs two good EEG channels");
      return Replay.none();
    }
    if (isBipolar(work.names(good))) {
      String reason = "the channels are bipolar pairs, which have no common reference to replace";
      work.log.skipped(STEP, reason);
      work.log.caution(
          Caution.check("bipolar-montage", "no average reference was applied: " + reason));
      return Replay.none();
    }
    if (good.length < FEW) {
      work.log.caution(
          Caution.check(
                  "few-reference-channels",
                  "the reference is the average of only "
                      + good.length
                      + " channels, which mixes their signals")
              .withRemedy("leave reference out of the steps to keep the stored one"));
    }
    double[][] mean = {Vectors.constant(good.length, 1.0 / good.length)};
    work.set(
        SpatialOperators.subtract(
            work.signal(), good, mean, all, new double[][] {Vectors.constant(all.length, 1)}));
    work.removed().add(new Projector("average reference", work.names(good), mean, true));
    work.log.applied(
        STEP, "the average of " + good.length + " EEG channels", Map.of("channels", good.length));
    return Reference::average;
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

package org.megmark.clean.channels;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Caution;
import org.megmark.base.Names;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelReferences;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * EEG whose channels are against two references, as when each side has its own ear. The average
 * reference alone would leave their difference in every channel.
 */
final class TwoReferences {
  private static final int PROBED_SAMPLES = 2000;

  private TwoReferences() {}

  /** Brings the channels to one reference, and gives the lead that served; else gives a caution. */
  static Optional<String> mend(WorkingRecording work) {
    ChannelReferences references = ChannelReferences.of(work.header());
    int[] good = work.good(ChannelType.EEG);
    int[] measured = Arrays.stream(good).filter(c -> !work.interpolated().contains(c)).toArray();
    List<String> named = references.among(measured);
    if (references.isBipolar() || named.size() < 2 || sumToZero(work, good)) {
      return Optional.empty();
    }
    for (int lead : references.lead()) {
      Channel channel = work.header().channels().get(lead);
      double[] shares = Vectors.of(measured.length, k -> references.share(lead, measured[k]));
      boolean analysedEar =
          references.joinsEars(lead) && Arrays.stream(good).anyMatch(c -> c == lead);
      if (!channel.bad()
          && !work.interpolated().contains(lead)
          && channel.unit().equals("V")
          && !analysedEar
          && Double.isFinite(Vectors.sum(shares))) {
        work.set(
            SpatialOperators.subtract(
                work.signal(),
                new int[] {lead},
                new double[][] {{-1}},
                measured,
                new double[][] {shares}));
        BadChannels.interpolate(work, ChannelType.EEG, ChannelIndices.without(good, measured));
        return Optional.of(channel.name());
      }
    }
    work.log.caution(
        Caution.check(
                "two-references",
                "the channels are against different references ("
                    + Names.list(named)
                    + "), whose difference stays in every channel after the average reference")
            .withRemedy(
                "export the recording against one reference, or with a lead between the two, such"
                    + " as A2-A1, that the key channels does not list"));
    return Optional.empty();
  }

  /** Channels that are against their average already may have kept their old labels. */
  private static boolean sumToZero(WorkingRecording work, int[] good) {
    List<Span> spans = work.recording().goodSpans();
    if (spans.isEmpty()) {
      return false;
    }
    Signal start = work.signal().crop(Spans.pieces(spans.get(0), PROBED_SAMPLES).get(0));
    double typical =
        Vectors.median(Vectors.of(good.length, k -> Vectors.norm(start.copy(good[k]))));
    return Vectors.norm(SpatialOperators.mean(start, good).copy(0)) < 1e-3 * typical;
  }
}

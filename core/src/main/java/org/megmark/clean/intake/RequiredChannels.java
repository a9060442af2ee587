package org.megmark.clean.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Step;
import org.megmark.clean.artefact.SspOptions;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Signal;

/** Which channels go through the steps when features are the aim: no more than they need. */
@Internal
public final class RequiredChannels {
  private RequiredChannels() {}

  /** The analysed sensors, then the reference sensors, the leads and the stand-ins for a lead. */
  public static int[] forFeatures(Header header, int[] analysed, CleanOptions options) {
    List<int[]> parts = new ArrayList<>(List.of(forEstimate(header, analysed)));
    SspOptions ssp = options.ssp();
    if (options.has(Step.SSP) && ssp.heart()) {
      parts.add(leads(header, ssp.ecg(), ChannelType.ECG, "ssp.ecg"));
    }
    if (options.has(Step.SSP) && ssp.eyes()) {
      parts.add(leads(header, ssp.eog(), ChannelType.EOG, "ssp.eog"));
    }
    int[] carried = parts.stream().flatMapToInt(Arrays::stream).distinct().toArray();
    return IntStream.concat(
            Arrays.stream(carried), Arrays.stream(standIns(header, analysed, options)))
        .toArray();
  }

  /** The magnetometers that come last among the carried channels, only to show the heartbeat. */
  public static int[] standIns(Header header, int[] analysed, CleanOptions options) {
    SspOptions ssp = options.ssp();
    boolean needed =
        options.has(Step.SSP)
            && ssp.heart()
            && ssp.ecg() == null
            && header.channels().get(analysed[0]).type() == ChannelType.GRAD;
    int[] magnetometers = header.where(channel -> needed && channel.type() == ChannelType.MAG);
    return magnetometers.length == 0 || ssp.eog() == null
        ? magnetometers
        : ChannelIndices.without(
            magnetometers, ChannelNames.find(List.of(ssp.eog()), header.names()));
  }

  /** Puts the mean of the good stand-ins in their place, which spares filtering each of them. */
  public static void mergeStandIns(WorkingRecording work, int count) {
    int kept = work.header().channels().size() - count;
    int[] good = Arrays.stream(work.good(ChannelType.MAG)).filter(c -> c >= kept).toArray();
    if (good.length > 0) {
      Signal mean =
          SpatialOperators.combine(
              work.signal(),
              good,
              new double[][] {SpatialOperators.constant(good.length, 1.0 / good.length)});
      work.set(work.signal().replace(new int[] {good[0]}, mean));
    }
    work.set(
        work.recording()
            .pick(
                IntStream.concat(IntStream.range(0, kept), Arrays.stream(good).limit(1))
                    .toArray()));
    work.interpolated().removeIf(c -> c >= kept);
  }

  /** The analysed sensors, then, for MEG, the reference sensors. */
  public static int[] forEstimate(Header header, int[] analysed) {
    boolean meg = header.channels().get(analysed[0]).type().isMeg();
    return IntStream.concat(
            Arrays.stream(analysed),
            Arrays.stream(header.where(c -> meg && c.type() == ChannelType.REF)))
        .toArray();
  }

  /** The carried channels and, if asked, the whole helmet, in the file's order. */
  public static int[] toRead(Header header, int[] carried, boolean helmet) {
    int[] meg = header.where(c -> helmet && (c.type().isMeg() || c.type() == ChannelType.REF));
    return IntStream.concat(Arrays.stream(carried), Arrays.stream(meg))
        .distinct()
        .sorted()
        .toArray();
  }

  /** The lead that a key names, or else the good channels of a type. */
  public static int[] leads(Header header, @Nullable String name, ChannelType type, String key) {
    if (name == null) {
      return header.where(channel -> channel.type() == type && !channel.bad());
    }
    int[] found = ChannelNames.find(List.of(name), header.names());
    if (found[0] < 0) {
      throw new InputException(
          "the recording has no channel \"" + name + "\" for " + key,
          Names.suggest(name, header.names()));
    }
    return found;
  }
}

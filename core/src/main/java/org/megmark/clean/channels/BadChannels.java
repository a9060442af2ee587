package org.megmark.clean.channels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.clean.Step;
import org.megmark.clean.intake.SourceView;
import org.megmark.clean.intake.Transients;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;

/**
 * The {@code bad-channels} step: it marks before Maxwell filtering, and repairs the rest after it.
 */
@Internal
public final class BadChannels {
  private final BadChannelOptions options;
  private final List<String> marked = new ArrayList<>();
  private final List<String> flat = new ArrayList<>();
  private final List<String> noisy = new ArrayList<>();
  private boolean megSearched;

  public BadChannels(BadChannelOptions options) {
    this.options = options;
  }

  /** Marks what the options name and what SSS finds in raw MEGIN data. Dead channels are marked. */
  public SourceView mark(SourceView view, int[] dead, Maxwell maxwell) {
    int[] named =
        Arrays.stream(ChannelNames.find(options.mark(), view.header().names()))
            .filter(c -> c >= 0)
            .toArray();
    Header header = BadMarks.withBad(view.header(), named, true);
    int[] sensors = header.where(channel -> channel.bad() && channel.type().isBrain());
    int[] alive = ChannelIndices.without(sensors, dead);
    marked.addAll(header.pick(alive).names());
    flat.addAll(header.pick(ChannelIndices.without(sensors, alive)).names());
    if (options.detect() && Maxwell.rebuildsChannels(header)) {
      megSearched = true;
      noisy.addAll(maxwell.noisyChannels(view.withHeader(header)));
      header =
          BadMarks.withBad(header, header.where(channel -> noisy.contains(channel.name())), true);
    }
    return view.withHeader(header);
  }

  /** Finds the other noisy channels, interpolates what is still bad, and records the step. */
  public void repair(WorkingRecording work) {
    for (ChannelType type : work.types()) {
      if (options.detect() && !(type.isMeg() && megSearched)) {
        for (int[] found :
            List.of(
                NoisyChannels.find(work.recording(), work.good(type)),
                new Transients(work.recording(), work.good(type)).culprits())) {
          work.names(found).stream().filter(name -> !noisy.contains(name)).forEach(noisy::add);
          work.set(BadMarks.withBad(work.header(), found, true));
        }
      }
    }
    checkShare(work.names(work.analysed()), work.strict, work.log);
    List<String> unrepaired = new ArrayList<>();
    for (ChannelType type : work.types()) {
      int[] left =
          interpolate(work, type, ChannelIndices.without(work.group(type), work.good(type)));
      unrepaired.addAll(work.names(left));
      if (left.length > 0 && type == work.analysedType()) {
        giveUp(work, left);
      }
    }
    List<String> all = all();
    work.log.applied(
        Step.BAD_CHANNELS,
        all.isEmpty()
            ? "no channel is bad"
            : "repaired "
                + (all.size() - unrepaired.size())
                + " of "
                + Text.count(all.size(), "bad channel", "bad channels")
                + ": "
                + Names.list(all),
        Map.of(
            "bad",
            all,
            "marked",
            List.copyOf(marked),
            "flat",
            List.copyOf(flat),
            "noisy",
            List.copyOf(noisy),
            "unrepaired",
            unrepaired,
            "detection",
            !options.detect() ? "none" : megSearched ? "sss" : "amplitude and correlation"));
  }

  public List<String> all() {
    return Stream.of(marked, flat, noisy).flatMap(List::stream).toList();
  }

  /** Refuses a recording with too many bad channels among those analysed. */
  public void checkShare(List<String> analysed, boolean strict, CleaningLog log) {
    List<String> bad = all().stream().filter(analysed::contains).toList();
    if (bad.size() > options.maxShare() * analysed.size()) {
      String problem =
          bad.size()
              + " of the "
              + analysed.size()
              + " analysed channels are bad ("
              + Names.list(bad)
              + ")";
      if (strict) {
        throw new InputException(
            problem, "leave the recording out, or raise bad-channels.max_share");
      }
      log.notice(problem);
    }
  }

  /** Interpolates those of some channels of one type that can be, and gives back the others. */
  public static int[] interpolate(WorkingRecording work, ChannelType type, int[] bad) {
    if (bad.length == 0) {
      return bad;
    }
    int[] usable =
        IntStream.concat(
                Arrays.stream(ChannelIndices.without(work.good(type), bad)), Arrays.stream(bad))
            .toArray();
    int[] placed = Interpolator.placed(work.header(), usable);
    int[] left = ChannelIndices.without(bad, placed);
    int[] targets = ChannelIndices.without(bad, left);
    if (targets.length == 0 || placed.length - targets.length < Interpolator.FEWEST) {
      return bad;
    }
    double[][] weights =
        Interpolator.of(work.header(), placed).weights(ChannelIndices.in(placed, targets));
    work.set(
        work.signal().replace(targets, SpatialOperators.combine(work.signal(), placed, weights)));
    work.set(BadMarks.withBad(work.header(), targets, false));
    Arrays.stream(targets).forEach(work.interpolated()::add);
    return left;
  }

  private static void giveUp(WorkingRecording work, int[] left) {
    String problem =
        "bad "
            + CleaningLog.channels(work.names(left))
            + " cannot be repaired for lack of sensor positions";
    if (work.strict && work.isFixed()) {
      throw new InputException(
          problem,
          "give the electrodes standard names or a BIDS electrodes.tsv, or name the channel under"
              + " exclude");
    }
    work.log.notice(problem + ", and " + (left.length == 1 ? "is" : "are") + " left out");
    if (left.length < work.analysed().length) {
      work.stopAnalysing(left);
    }
  }
}

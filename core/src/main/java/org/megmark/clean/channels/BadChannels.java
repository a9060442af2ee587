package org.megmark.clean.channels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.clean.StepRecord;
import org.megmark.clean.intake.ChannelOptions;
import org.megmark.clean.intake.Transients;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.SourceView;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.StepMethods;
import org.megmark.clean.step.StepRun;
import org.megmark.clean.step.StoredRecording;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;

/**
 * The {@code bad-channels} step: it marks before Maxwell filtering, and repairs the rest after it.
 */
@Internal
public final class BadChannels implements StepRun {
  public static final CleaningStep<BadChannelOptions> STEP =
      new CleaningStep<>(
          "bad-channels",
          BadChannelOptions.DEFAULTS,
          BadChannels::new,
          (options, text) -> text.tell(done -> sentence(done, text)));

  private final ReadPlan plan;
  private final BadChannelOptions options;
  private final List<String> marked = new ArrayList<>();
  private final List<String> flat = new ArrayList<>();
  private final List<String> noisy = new ArrayList<>();
  private boolean megSearched;

  private BadChannels(BadChannelOptions options, ReadPlan plan) {
    this.options = options;
    this.plan = plan;
    plan.log.checkNames(plan.header, "bad-channels.mark", options.mark());
    plan.mend(ReadPlan.Fault.BAD_CHANNELS);
    if (plan.cleansMeg() && Maxwell.rebuildsChannels(plan.header)) {
      plan.readHelmet();
    }
  }

  /** Marks what the options name and what SSS finds in raw MEGIN data. Dead channels are marked. */
  @Override
  public Replay<StoredRecording> open(StoredRecording stored) {
    SourceView view = stored.view();
    int[] named =
        Arrays.stream(ChannelNames.find(options.mark(), view.header().names()))
            .filter(c -> c >= 0)
            .toArray();
    List<String> trusted = plan.review().goodChannels(view.header());
    Header header = BadMarks.withBad(view.header(), doubted(view.header(), named), true);
    int[] sensors = header.where(channel -> channel.bad() && channel.type().isBrain());
    int[] alive = ChannelIndices.without(sensors, stored.dead);
    marked.addAll(header.pick(alive).names());
    flat.addAll(header.pick(ChannelIndices.without(sensors, alive)).names());
    if (options.detect() && Maxwell.rebuildsChannels(header)) {
      megSearched = true;
      noisy.addAll(Maxwell.of(plan).noisyChannels(view.withHeader(header)));
      noisy.removeAll(trusted);
    }
    stored.set(BadMarks.withBad(header, noisy));
    checkShare(plan.header.pick(plan.analysed).names());
    return Replay.none();
  }

  /** Finds the other noisy channels, interpolates what is still bad, and records the step. */
  @Override
  public Replay<WorkingRecording> prepare(WorkingRecording work) {
    for (ChannelType type : work.types()) {
      if (options.detect() && !(type.isMeg() && megSearched)) {
        int[] live =
            Arrays.stream(work.good(type))
                .filter(c -> !work.header().channels().get(c).isReference())
                .toArray();
        for (int[] suspects :
            List.of(
                NoisyChannels.find(work.recording(), live),
                new Transients(work.recording(), work.good(type)).culprits())) {
          int[] found = doubted(work.header(), suspects);
          work.names(found).stream().filter(name -> !noisy.contains(name)).forEach(noisy::add);
          work.set(BadMarks.withBad(work.header(), found, true));
        }
      }
    }
    checkShare(work.names(work.analysed()));
    List<String> unrepaired = new ArrayList<>();
    for (ChannelType type : work.types()) {
      int[] left = interpolate(work, type, work.bad(type));
      unrepaired.addAll(work.names(left));
      if (left.length > 0 && type == work.analysedType()) {
        giveUp(work, left);
      }
    }
    List<String> all = all();
    work.log.badChannels().addAll(all);
    work.log.applied(
        STEP,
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
    return other -> interpolate(other, other.analysedType(), other.bad(other.analysedType()));
  }

  @Override
  public Replay<WorkingRecording> apply(WorkingRecording work) {
    return Replay.none();
  }

  /** Those of some channels that no reviewer has found good. */
  private int[] doubted(Header header, int[] channels) {
    List<String> trusted = plan.review().goodChannels(header);
    return ChannelIndices.without(
        channels, header.where(channel -> trusted.contains(channel.name())));
  }

  private List<String> all() {
    return Stream.of(marked, flat, noisy).flatMap(List::stream).toList();
  }

  /** Refuses a recording with too many bad channels among those analysed. */
  private void checkShare(List<String> analysed) {
    List<String> bad = all().stream().filter(analysed::contains).toList();
    if (bad.size() > options.maxShare() * analysed.size()) {
      String problem =
          bad.size()
              + " of the "
              + analysed.size()
              + " analysed channels are bad ("
              + Names.list(bad)
              + ")";
      plan.log.refuse(
          Caution.serious("many-bad-channels", problem).aboutChannels(bad),
          "leave the recording out, or raise bad-channels.max_share");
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

  private void giveUp(WorkingRecording work, int[] left) {
    String problem =
        "bad "
            + CleaningLog.channels(work.names(left))
            + " cannot be repaired for lack of sensor positions";
    if (work.log.strict && !plan.input(ChannelOptions.class).channels().isEmpty()) {
      throw new InputException(
          problem,
          "set the key montage, give the electrodes standard names, or name the channel under"
              + " exclude");
    }
    work.log.caution(
        Caution.check(
                "unrepaired-channels",
                problem + ", and " + (left.length == 1 ? "is" : "are") + " left out")
            .aboutChannels(work.names(left)));
    if (left.length < work.analysed().length) {
      work.stopAnalysing(left);
    }
  }

  private static String sentence(StepRecord done, StepMethods text) {
    Object detection = done.figures().get("detection");
    String which =
        "none".equals(detection)
            ? "Channels that were marked bad or flat"
            : "Channels that were marked bad, flat or noisy (by "
                + ("sss".equals(detection)
                    ? "their distance from their signal-space reconstruction"
                    : "amplitude and correlation")
                + ")";
    double[] counts = text.badChannelCounts();
    if (Vectors.sum(counts) == 0) {
      return which + " were looked for, and none was found";
    }
    boolean eeg = text.isEeg();
    if (eeg) {
      text.cite(
          "Perrin F, Pernier J, Bertrand O, Echallier JF (1989). Spherical splines for scalp"
              + " potential and current density mapping. Electroencephalography and Clinical"
              + " Neurophysiology 72:184-187.");
    }
    boolean rebuilt = "sss".equals(detection) && text.applied(Maxwell.STEP);
    return which
        + " were "
        + (eeg
            ? "replaced by spherical splines (Perrin et al., 1989)"
            : rebuilt ? "rebuilt by the Maxwell filter" : "replaced by field interpolation")
        + "; there were "
        + Text.number(Vectors.mean(counts))
        + " per recording on average, and at most "
        + Text.number(Vectors.quantile(counts, 1));
  }
}

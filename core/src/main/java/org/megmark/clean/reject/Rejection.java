package org.megmark.clean.reject;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.clean.StepRecord;
import org.megmark.clean.Stretch;
import org.megmark.clean.channels.BadChannels;
import org.megmark.clean.channels.Interpolator;
import org.megmark.clean.intake.Transients;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.StepMethods;
import org.megmark.clean.step.StepRun;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The {@code reject} step: cuts the good spans into epochs, and judges them on the analysed
 * sensors.
 */
@Internal
public final class Rejection {
  public static final CleaningStep<RejectOptions> STEP =
      new CleaningStep<>("reject", RejectOptions.DEFAULTS, Rejection::start, Rejection::methods);

  private static final int FEWEST_EPOCHS = Autoreject.FOLDS;
  private static final double SHORTEST_S = 1;

  /** The least share of the epochs that must remain when they are counted from the start. */
  private static final double ALIGNED = 0.75;

  private static final double COVERED = 0.9;

  private final WorkingRecording work;
  private final RejectOptions options;
  private final ReadPlan plan;
  private final Map<String, Object> figures = new HashMap<>();

  private Rejection(WorkingRecording work, RejectOptions options, ReadPlan plan) {
    this.plan = plan;
    this.work = work;
    this.options = options;
  }

  private static StepRun start(RejectOptions options, ReadPlan plan) {
    plan.mend(ReadPlan.Fault.TRANSIENTS);
    return new StepRun() {

      private double transientS;

      @Override
      public Replay<WorkingRecording> prepare(WorkingRecording work) {
        transientS = markTransients(work);
        work.set(plan.review().spared(work.header(), plan.startS()));
        return Rejection::markTransients;
      }

      @Override
      public Replay<WorkingRecording> apply(WorkingRecording work) {
        work.fixRank();
        boolean repairs = plan.mends(ReadPlan.Fault.BAD_CHANNELS);
        work.keep(
            new Rejection(work, options, plan).run(repairs, transientS),
            options.leastS(plan.restS()));
        return Replay.none();
      }
    };
  }

  /** Marks jumps and the like as bad, and gives their seconds. */
  private static double markTransients(WorkingRecording work) {
    Transients transients = new Transients(work.recording(), work.good(work.analysedType()));
    work.set(transients.marked());
    return Spans.seconds(transients.spans(), work.header().rateHz());
  }

  /**
   * Gives the stretches that are kept, and annotates the rest as bad.
   *
   * @param repairs whether a channel that is bad throughout may be interpolated
   * @param transientS the time that was marked bad before filtering
   */
  private List<Span> run(boolean repairs, double transientS) {
    List<Span> good = work.recording().goodSpans();
    double rate = work.header().rateHz();
    List<Span> epochs = epochs(good, rate);
    int[] channels = work.good(work.analysedType());
    if (epochs.size() < FEWEST_EPOCHS || channels.length == 0) {
      String reason =
          channels.length == 0
              ? "every analysed channel is bad"
              : "the recording is too short for " + FEWEST_EPOCHS + " epochs";
      work.log.skipped(STEP, reason);
      work.log.caution(
          Caution.check("epochs-unchecked", "no epoch was checked for artefacts: " + reason));
      return good;
    }
    RejectOptions.Method method = possibleMethod(channels);
    boolean[] bad =
        switch (method) {
          case AUTOREJECT -> autoreject(channels, epochs);
          case ESD -> EsdRule.badEpochs(work.signal().pick(channels), epochs);
          case MAD -> mad(channels, epochs, repairs);
        };
    for (Span wanted : plan.review().kept(plan.startS(), rate, work.recording().samples())) {
      for (int e = 0; e < bad.length; e++) {
        Span epoch = epochs.get(e);
        int shared = Math.min(epoch.to(), wanted.to()) - Math.max(epoch.from(), wanted.from());
        bad[e] &= 2 * shared < Math.min(epoch.length(), wanted.length());
      }
    }
    List<Span> kept = Indices.select(epochs, e -> !bad[e]);
    List<Span> dropped = Indices.select(epochs, e -> bad[e]);
    work.set(
        BadMarks.annotate(
            BadMarks.annotate(work.header(), dropped, "BAD_reject"),
            Spans.without(good, epochs),
            "BAD_unchecked"));
    double epochS = epochs.get(0).length() / rate;
    figures.put("method", Settings.label(method));
    figures.put("epoch_s", epochS);
    figures.put("epochs", epochs.size());
    figures.put("kept", kept.size());
    figures.put("rejected_onsets_s", dropped.stream().map(epoch -> epoch.from() / rate).toList());
    figures.put("transients_s", transientS);
    work.log.applied(
        STEP,
        Text.format(
            "%s kept %d of %d epochs of %s s",
            Settings.label(method), kept.size(), epochs.size(), Text.number(epochS)),
        figures);
    return kept;
  }

  /** Epochs are halved until there are enough of them, and they cover half of the good time. */
  private List<Span> epochs(List<Span> good, double rate) {
    double seconds = options.epochS();
    List<Span> epochs = tile(good, seconds * rate);
    if (options.toHz() > 0 && !epochs.isEmpty()) {
      // A short cut then costs the epochs that it touches, and moves no other.
      int length = epochs.get(0).length();
      List<Span> aligned =
          Spans.tile(
              good.stream()
                  .map(
                      span ->
                          new Span(
                              Math.min(
                                  span.to(), span.from() + Math.floorMod(-span.from(), length)),
                              span.to()))
                  .toList(),
              length);
      epochs =
          aligned.size() >= Math.max(FEWEST_EPOCHS, ALIGNED * epochs.size()) ? aligned : epochs;
    }
    while (options.halve()
        && seconds / 2 >= SHORTEST_S
        && (epochs.size() < FEWEST_EPOCHS
            || Spans.seconds(epochs, rate) < Spans.seconds(good, rate) / 2)) {
      seconds /= 2;
      epochs = tile(good, seconds * rate);
    }
    if (options.halve()
        && Spans.seconds(epochs, rate) < COVERED * Spans.seconds(good, rate)
        && isPieced(good, rate)) {
      List<Span> fitted =
          fitted(good, Math.min(options.epochS(), Math.max(seconds / 2, SHORTEST_S)) * rate, rate);
      if (Spans.seconds(fitted, rate) > Spans.seconds(epochs, rate)) {
        return fitted;
      }
    }
    if (seconds < options.epochS() && epochs.size() >= FEWEST_EPOCHS) {
      work.log.caution(
          Caution.note(
              "shorter-epochs",
              "the good stretches hold too few epochs of "
                  + Text.number(options.epochS())
                  + " s, so epochs of "
                  + Text.number(seconds)
                  + " s were judged"));
    }
    return epochs;
  }

  /**
   * Whether the rest was picked from among other states, or the file holds epochs of one length.
   */
  private boolean isPieced(List<Span> good, double rate) {
    double endS = plan.startS() + work.recording().seconds();
    int usual = (int) Vectors.median(Vectors.of(good, Span::length));
    return plan.leftOut().stream()
            .anyMatch(
                out -> out.onsetS() < endS + 1 / rate && out.endS() > plan.startS() - 1 / rate)
        || (good.size() >= 3
            && 2 * good.stream().filter(span -> Math.abs(span.length() - usual) <= 1).count()
                > good.size());
  }

  /**
   * The longest epochs that divide one of the spans evenly and nearly fill them all, or else those
   * that fill them best.
   */
  private List<Span> fitted(List<Span> good, double shortest, double rate) {
    double longest = options.epochS() * rate;
    int[] lengths =
        good.stream()
            .mapToInt(Span::length)
            .distinct()
            .flatMap(
                length ->
                    IntStream.iterate(
                            (int) Math.ceil(length / longest),
                            k -> length >= k * shortest,
                            k -> k + 1)
                        .limit(FEWEST_EPOCHS)
                        .map(k -> length / k))
            .distinct()
            .sorted()
            .toArray();
    List<Span> best = List.of();
    for (int i = lengths.length - 1;
        i >= 0 && Spans.seconds(best, rate) < COVERED * Spans.seconds(good, rate);
        i--) {
      List<Span> epochs = tile(good, lengths[i]);
      if (epochs.size() >= FEWEST_EPOCHS
          && Spans.seconds(epochs, rate) > Spans.seconds(best, rate)) {
        best = epochs;
      }
    }
    return best;
  }

  /** Rounded down, so that a recording of a whole number of epochs keeps its last. */
  private static List<Span> tile(List<Span> good, double samples) {
    return Spans.tile(good, (int) Math.max(4, samples + 1e-6));
  }

  private RejectOptions.Method possibleMethod(int[] channels) {
    if (options.method() != RejectOptions.Method.AUTOREJECT) {
      return options.method();
    }
    int[] unplaced = ChannelIndices.without(channels, Interpolator.placed(work.header(), channels));
    if (4 * unplaced.length <= channels.length
        && channels.length - unplaced.length > Interpolator.FEWEST) {
      return options.method();
    }
    work.log.caution(
        Caution.note(
                "reject-method",
                "epochs were judged by mad, since autoreject needs "
                    + (unplaced.length == 0
                        ? "more than " + Interpolator.FEWEST + " channels"
                        : "a position for " + CleaningLog.channels(work.names(unplaced))))
            .aboutChannels(work.names(unplaced)));
    return RejectOptions.Method.MAD;
  }

  /** A few channels without a position cannot be repaired, so their outlying epochs are dropped. */
  private boolean[] autoreject(int[] all, List<Span> epochs) {
    int[] channels = Interpolator.placed(work.header(), all);
    int[] unplaced = ChannelIndices.without(all, channels);
    boolean[] bad = new boolean[epochs.size()];
    if (unplaced.length > 0) {
      work.log.caution(
          Caution.note(
                  "reject-method",
                  "autoreject has no position for "
                      + CleaningLog.channels(work.names(unplaced))
                      + ", so esd judged the epochs there")
              .aboutChannels(work.names(unplaced)));
      bad = EsdRule.badEpochs(work.signal().pick(unplaced), epochs);
    }
    Autoreject.Outcome outcome =
        new Autoreject(
                work.signal().pick(channels), epochs, Interpolator.of(work.header(), channels))
            .run(AutorejectThresholds.splits(epochs.size()));
    int repaired = Arrays.stream(outcome.repaired()).mapToInt(list -> list.length).sum();
    if (repaired > 0) {
      work.set(work.signal().replace(channels, outcome.signal()));
      work.removeAgain();
    }
    figures.put("consensus", outcome.consensus());
    figures.put("most_interpolated", outcome.most());
    figures.put("interpolated_share", (double) repaired / channels.length / epochs.size());
    for (int e = 0; e < bad.length; e++) {
      bad[e] |= outcome.dropped()[e];
      if (!bad[e] && outcome.repaired()[e].length > 0) {
        double rate = work.header().rateHz();
        work.log.repaired(
            new Stretch(
                plan.startS() + epochs.get(e).from() / rate,
                epochs.get(e).length() / rate,
                "autoreject",
                "",
                work.names(Arrays.stream(outcome.repaired()[e]).map(c -> channels[c]).toArray())));
      }
    }
    return bad;
  }

  /** An outlying channel leaves the vote only if it is replaced: else its artefacts would stay. */
  private boolean[] mad(int[] channels, List<Span> epochs, boolean repairs) {
    MadRule rule = madRule(channels, epochs);
    List<String> trusted = plan.review().goodChannels(work.header());
    int[] outlying =
        Arrays.stream(rule.badChannels(options.channelSd()))
            .map(i -> channels[i])
            .filter(c -> !trusted.contains(work.header().channels().get(c).name()))
            .toArray();
    int[] replaced =
        repairs
            ? ChannelIndices.without(
                outlying, BadChannels.interpolate(work, work.analysedType(), outlying))
            : new int[0];
    if (replaced.length > 0) {
      work.removeAgain();
      // Projections have spread those channels' artefacts, and interpolation has not undone that.
      rule = madRule(channels, epochs);
    }
    figures.put("outlying_channels", work.names(outlying));
    figures.put("interpolated_channels", work.names(replaced));
    return rule.badEpochs();
  }

  private MadRule madRule(int[] channels, List<Span> epochs) {
    Signal signal = work.signal().pick(channels);
    double share = 2 * options.toHz() / work.header().rateHz();
    return share > 0 && share < 1
        ? MadRule.below(share, signal, epochs)
        : new MadRule(signal, epochs);
  }

  private static void methods(RejectOptions options, StepMethods text) {
    text.tell(done -> sentence(done, text));
    text.tell(
        done ->
            done.figures().get("interpolated_channels") instanceof List<?> channels
                    && !channels.isEmpty()
                ? "Before that, channels of outlying amplitude were interpolated and counted as bad"
                : "");
  }

  private static String sentence(StepRecord done, StepMethods text) {
    String start =
        "Jumps and dropouts were cut out before filtering, and epochs of "
            + Text.number(done.number("epoch_s"))
            + " s were ";
    if (done.has("method", "autoreject")) {
      text.cite(
          "Jas M, Engemann DA, Bekhti Y, Raimondo F, Gramfort A (2017). Autoreject: automated"
              + " artifact rejection for MEG and EEG data. NeuroImage 159:417-429.");
      return start + "repaired or dropped by local autoreject (Jas et al., 2017)";
    }
    if (done.has("method", "esd")) {
      text.cite(
          "Rosner B (1983). Percentage points for a generalized ESD many-outlier procedure."
              + " Technometrics 25:165-172.");
      return start
          + "dropped when their standard deviation was an outlier by the generalised ESD test"
          + " (Rosner, 1983; alpha 0.05)";
    }
    return start
        + "dropped when their range or steepest rise exceeded the median by three median absolute"
        + " deviations";
  }
}

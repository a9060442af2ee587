package org.megmark.clean;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.clean.artefact.Ica;
import org.megmark.clean.intake.Transients;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.MeanSpectrum;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Review;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Projections;
import org.megmark.recording.Projector;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Checks for the faults of a recording that no listed step mends. Each ends in an error or a
 * caution.
 */
final class CleaningChecks {
  private CleaningChecks() {}

  static void checkShield(ReadPlan plan) {
    if (plan.header.meg().maxShield()
        && plan.cleansMeg()
        && !plan.mends(ReadPlan.Fault.MAX_SHIELD)) {
      plan.log.refuse(
          Caution.serious(
              "max-shield",
              "the recording was made with MaxShield, which distorts it until it is Maxwell"
                  + " filtered"),
          "add maxwell to the steps");
    }
  }

  /** The header has the file's own marks. */
  static void checkUnrepaired(ReadPlan plan, Header header, int[] analysed, int[] dead) {
    if (plan.mends(ReadPlan.Fault.BAD_CHANNELS)) {
      return;
    }
    CleaningLog log = plan.log;
    boolean rebuilds = plan.mends(ReadPlan.Fault.MARKED_MEG_CHANNELS);
    int[] marked = header.where(Channel::bad);
    int[] rebuilt = header.where(channel -> rebuilds && channel.bad() && channel.type().isMeg());
    int[] left = ChannelIndices.without(analysed, rebuilt);
    int[] flat = ChannelIndices.without(left, ChannelIndices.without(left, dead));
    if (log.strict && flat.length > 0) {
      throw new InputException(
          CleaningLog.channels(header.pick(flat).names())
              + (flat.length == 1 ? " is" : " are")
              + " flat or not finite",
          "add bad-channels to the steps to repair it, or name it under exclude");
    }
    int[] found =
        Arrays.stream(ChannelIndices.without(dead, marked))
            .filter(c -> header.channels().get(c).type().isBrain())
            .toArray();
    if (found.length > 0) {
      log.caution(
          Caution.note(
                  "flat-channels",
                  "marked as bad for being flat or not finite: "
                      + CleaningLog.channels(header.pick(found).names()))
              .aboutChannels(header.pick(found).names()));
    }
    int[] used = ChannelIndices.without(left, ChannelIndices.without(left, marked));
    if (used.length > 0) {
      log.caution(
          Caution.check(
                  "unrepaired-channels",
                  "the file marks "
                      + CleaningLog.channels(header.pick(used).names())
                      + " as bad, and nothing repairs that")
              .withRemedy("add bad-channels to the steps, or use exclude")
              .aboutChannels(header.pick(used).names()));
    }
  }

  /** Tells of an amplitude that suggests a wrong unit, unless the reader has done so. */
  static void checkAmplitude(MeanSpectrum spectrum, ChannelType type, CleaningLog log) {
    double amplitude = spectrum.amplitude();
    double least = type == ChannelType.EEG ? 1e-7 : type == ChannelType.MAG ? 1e-15 : 1e-14;
    double most = type == ChannelType.EEG ? 1e-3 : type == ChannelType.MAG ? 1e-8 : 1e-7;
    if (amplitude > 0
        && (amplitude < least || amplitude > most)
        && log.cautions().stream()
            .noneMatch(caution -> caution.code().equals("implausible-amplitude"))) {
      log.caution(
          Caution.serious(
              "implausible-amplitude",
              Text.format(
                  "the %s channels vary by about %.1e %s from 2 to 30 Hz, which no head produces;"
                      + " their unit may be wrong",
                  type.label(), amplitude, Channel.of("", type).unit())));
    }
  }

  static void checkTransients(ReadPlan plan, WorkingRecording work) {
    List<Span> spans =
        plan.mends(ReadPlan.Fault.TRANSIENTS)
            ? List.of()
            : new Transients(work.recording(), work.good(work.analysedType())).spans();
    double rate = work.header().rateHz();
    if (!spans.isEmpty()) {
      work.log.caution(
          Caution.check(
                  "transients",
                  "jumps, dropouts or huge amplitudes at "
                      + Names.list(
                          spans.stream().map(span -> Text.fixed(span.from() / rate, 1)).toList())
                      + " s stay in the data, and any filter spreads them")
              .withRemedy("add reject to the steps to cut them out"));
    }
  }

  static void checkTimeKept(WorkingRecording work, double read) {
    double kept = work.secondsKept();
    double least = work.leastS();
    String share =
        kept > 0.99 * read
            ? "the recording lasts only " + Text.number(read) + " s"
            : "only " + Text.number(kept) + " s of " + Text.number(read) + " s are clean";
    if (work.log.strict && (kept == 0 || kept < least * (1 - 1e-3))) {
      throw new InputException(
          "too little clean data: "
              + share
              + (least > 0 ? ", and at least " + Text.number(least) + " s are needed" : ""),
          "check the recording and its annotations"
              + (kept > 0 ? ", use a longer stretch, or lower reject.min_s" : ""));
    }
    if (kept < read / 2) {
      work.log.caution(Caution.check("little-clean-data", share));
    }
  }

  /** Tells of a reviewer's decisions that could not be followed. */
  static void checkReview(ReadPlan plan, WorkingRecording work) {
    double rateHz = work.header().rateHz();
    for (Review.Decision decision : plan.review().decisions()) {
      String reason = "";
      if (decision.action() == Review.Action.KEEP) {
        List<Span> wanted =
            new Review(List.of(decision)).kept(plan.startS(), rateHz, work.recording().samples());
        double keptS =
            Spans.seconds(wanted, rateHz)
                - Spans.seconds(Spans.without(wanted, work.epochs()), rateHz);
        reason =
            keptS < decision.durationS() / 2
                ? "most of it lies outside what crop reads, in a gap or outside every whole epoch"
                : "";
      } else if (decision.component() > 0) {
        boolean ran =
            work.log.records(List.of(Ica.STEP.name())).stream().anyMatch(StepRecord::applied);
        reason =
            ran || decision.action() == Review.Action.KEEP_COMPONENT
                ? ""
                : "no components were found";
      } else if (decision.action() == Review.Action.GOOD_CHANNEL) {
        List<String> names = new Review(List.of(decision)).goodChannels(plan.header);
        reason =
            Collections.disjoint(names, work.log.badChannels())
                ? ""
                : "the channel is flat or not finite";
      }
      if (!reason.isEmpty()) {
        work.log.caution(
            Caution.check(
                "review-unheeded",
                "the decision " + decision.words() + " has no effect: " + reason));
      }
    }
  }

  /** Tells of the file's own projectors for the analysed MEG sensors that nothing has replaced. */
  static void checkUnapplied(WorkingRecording work) {
    List<Projector> waiting =
        work.header().projectors().stream().filter(p -> !p.applied()).toList();
    if (work.analysedType().isMeg()
        && work.header().meg().maxwell() == null
        && Projections.basis(waiting, work.names(work.analysed())).length > 0) {
      work.log.caution(
          Caution.check("unapplied-projectors", "the file's own projectors are not applied")
              .withRemedy("the step ssp applies them, and maxwell replaces them"));
    }
  }
}

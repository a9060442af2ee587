package org.megmark.clean;

import java.util.Arrays;
import java.util.List;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.MeanSpectrum;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Projections;
import org.megmark.recording.Projector;

/** What must stop features, or be told, because no step will mend it. */
final class CleaningChecks {
  private CleaningChecks() {}

  static void checkShield(boolean distorted, boolean strict, CleaningLog log) {
    String problem =
        "the recording was made with MaxShield, which distorts it until it is Maxwell filtered";
    if (distorted && strict) {
      throw new InputException(problem, "add maxwell to the steps");
    }
    if (distorted) {
      log.notice(problem);
    }
  }

  /**
   * Without the {@code bad-channels} step.
   *
   * @param header with the file's own marks
   * @param rebuilds whether a Maxwell filter will rebuild the MEG channels that are marked
   */
  static void checkUnrepaired(
      Header header,
      int[] analysed,
      int[] dead,
      boolean rebuilds,
      boolean strict,
      CleaningLog log) {
    int[] marked = header.where(Channel::bad);
    int[] rebuilt = header.where(channel -> rebuilds && channel.bad() && channel.type().isMeg());
    int[] left = ChannelIndices.without(analysed, rebuilt);
    int[] flat = ChannelIndices.without(left, ChannelIndices.without(left, dead));
    if (strict && flat.length > 0) {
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
      log.notice(
          "marked as bad for being flat or not finite: "
              + CleaningLog.channels(header.pick(found).names()));
    }
    int[] used = ChannelIndices.without(left, ChannelIndices.without(left, marked));
    if (used.length > 0) {
      log.notice(
          "the file marks "
              + CleaningLog.channels(header.pick(used).names())
              + " as bad, and nothing repairs that; add bad-channels to the steps, or use exclude");
    }
  }

  /** Tells of an amplitude that suggests a wrong unit, unless the reader has done so. */
  static void noteAmplitude(MeanSpectrum spectrum, ChannelType type, CleaningLog log) {
    double amplitude = spectrum.amplitude();
    double least = type == ChannelType.EEG ? 1e-7 : type == ChannelType.MAG ? 1e-15 : 1e-14;
    double most = type == ChannelType.EEG ? 1e-3 : type == ChannelType.MAG ? 1e-8 : 1e-7;
    if (amplitude > 0
        && (amplitude < least || amplitude > most)
        && log.cautions().stream()
            .noneMatch(notice -> notice.text().contains("no head produces"))) {
      log.notice(
          Text.format(
              "the %s channels vary by about %.1e %s from 2 to 30 Hz, which no head produces; their"
                  + " unit may be wrong",
              type.label(), amplitude, Channel.of("", type).unit()));
    }
  }

  /** A name that matches nothing may be a typing error, or a channel of other recordings. */
  static void noteAbsent(Header header, String key, List<String> names, CleaningLog log) {
    List<String> present = header.names().stream().map(ChannelNames::canonical).toList();
    List<String> absent =
        names.stream().filter(name -> !present.contains(ChannelNames.canonical(name))).toList();
    if (!absent.isEmpty()) {
      log.notice(
          key + " names " + CleaningLog.channels(absent) + ", which the recording does not have");
    }
  }

  static void checkTimeKept(WorkingRecording work, CleanOptions options, double kept, double read) {
    boolean rejects = options.has(Step.REJECT);
    double least = rejects ? options.reject().leastS(read) : 0;
    String share =
        kept > 0.99 * read
            ? "the recording lasts only " + Text.number(read) + " s"
            : "only " + Text.number(kept) + " s of " + Text.number(read) + " s are clean";
    if (work.strict && (kept == 0 || kept < least * (1 - 1e-3))) {
      throw new InputException(
          "too little clean data: "
              + share
              + (least > 0 ? ", and at least " + Text.number(least) + " s are needed" : ""),
          "check the recording and its annotations"
              + (rejects && kept > 0 ? ", use a longer stretch, or lower reject.min_s" : ""));
    }
    if (kept < read / 2) {
      work.log.notice(share);
    }
  }

  /** Tells of the file's own projectors for the analysed MEG sensors that nothing has replaced. */
  static void noteUnapplied(WorkingRecording work) {
    List<Projector> waiting =
        work.header().projectors().stream().filter(p -> !p.applied()).toList();
    if (work.analysedType().isMeg()
        && work.header().meg().maxwell() == null
        && Projections.basis(waiting, work.names(work.analysed())).length > 0) {
      work.log.notice(
          "the file's own projectors are not applied; the step ssp applies them, and maxwell"
              + " replaces them");
    }
  }
}

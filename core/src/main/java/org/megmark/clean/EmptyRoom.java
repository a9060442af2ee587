package org.megmark.clean;

import java.util.List;
import java.util.function.Function;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.clean.faults.ChannelMarks;
import org.megmark.clean.filter.Resampler;
import org.megmark.clean.intake.Intake;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.MeanSpectrum;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.SourceView;
import org.megmark.clean.step.StoredRecording;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;

/**
 * The cleaning of one recording, replayed on its empty-room recording so that both have one rank,
 * rate and pass band.
 *
 * @param like the recording's analysed and reference channels after cleaning
 * @param opened with {@code prepared} and {@code applied}, the steps' replays in each stage of
 *     {@link StepRun}
 */
record EmptyRoom(
    Header like,
    int rank,
    List<String> interpolated,
    List<String> steps,
    List<Replay<StoredRecording>> opened,
    List<Replay<WorkingRecording>> prepared,
    List<Replay<WorkingRecording>> applied)
    implements Function<RecordingSource, Cleaned> {
  @Override
  public Cleaned apply(RecordingSource room) {
    try {
      return clean(room);
    } catch (InputException e) {
      throw new InputException(
          e.place(), "in the empty-room recording, " + e.problem(), e.remedy());
    }
  }

  private Cleaned clean(RecordingSource room) {
    CleaningLog log = new CleaningLog(true);
    Recording stored = read(room, log);
    Header header =
        stored.header().withMeg(stored.header().meg().withDeviceToHead(like.meg().deviceToHead()));
    header = BadMarks.withBad(header, interpolated);
    int[] analysed = like.where(channel -> channel.type().isMeg());
    WorkingRecording work =
        new WorkingRecording(
            stored.withHeader(header), analysed, List.of(), MeanSpectrum.NONE, log);
    List<String> bad = work.names(work.bad(work.analysedType()));
    work.set(header.withProjectors(List.of()));
    prepared.forEach(replay -> replay.on(work));
    if (Math.abs(header.rateHz() / like.rateHz() - 1) > 1e-9) {
      if (header.rateHz() < like.rateHz()) {
        log.caution(
            Caution.check(
                "empty-room-rate",
                "the empty room was sampled more slowly than the recording, so it lacks the"
                    + " highest frequencies"));
      }
      work.set(Resampler.resample(work.recording(), like.rateHz()));
    }
    applied.forEach(replay -> replay.on(work));
    // The recording may have come with projectors applied.
    work.project(
        like.projectors().stream()
            .filter(p -> p.applied() && !work.removed().contains(p))
            .toList());
    int seen = Rank.of(work);
    if (seen != rank) {
      log.caution(
          Caution.check(
              "empty-room-rank",
              "the empty room has rank " + seen + " after cleaning, and its recording " + rank));
    }
    double[] none = new double[0];
    Quality quality =
        new Quality(stored.seconds(), work.secondsKept(), bad, null, null, null, none, none, none);
    return Cleaned.of(
        work.recording(),
        work.epochs(),
        Math.min(seen, rank),
        log.records(steps),
        quality,
        log.cautions());
  }

  /**
   * The recording's channels in the room, after any Maxwell filter, under the recording's names.
   */
  private Recording read(RecordingSource room, CleaningLog log) {
    int[] meg = room.header().where(c -> c.type().isMeg() || c.type() == ChannelType.REF);
    ChannelNames.match(like.names(), room.header().pick(meg).names());
    SourceView view =
        SourceView.of(UnrecordedMaxwell.recognised(room, log), meg, new Span(0, room.samples()));
    StoredRecording stored =
        Intake.screen(
            view.withHeader(ChannelMarks.widened(view.header())),
            view.header().where(channel -> true),
            log);
    opened.forEach(replay -> replay.on(stored));
    Recording all = stored.load();
    if (all.header().meg().maxShield()
        || (all.header().meg().maxwell() == null) != (like.meg().maxwell() == null)) {
      throw new InputException(
          like.meg().maxwell() == null
              ? "the data are Maxwell filtered or need to be, unlike those of the recording"
              : "the data are not Maxwell filtered, unlike those of the recording",
          "give both as the scanner stored them and keep maxwell among the steps, or filter both"
              + " alike");
    }
    Recording picked = all.pick(ChannelNames.match(like.names(), all.header().names()));
    return picked.withHeader(
        picked
            .header()
            .mapChannels((c, channel) -> channel.withName(like.channels().get(c).name())));
  }
}

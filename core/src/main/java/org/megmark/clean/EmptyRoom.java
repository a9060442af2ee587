package org.megmark.clean;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Settings;
import org.megmark.clean.artefact.Ssp;
import org.megmark.clean.channels.BadChannels;
import org.megmark.clean.filter.Filtering;
import org.megmark.clean.filter.Resampler;
import org.megmark.clean.intake.ChannelOptions;
import org.megmark.clean.intake.Intake;
import org.megmark.clean.intake.Screening;
import org.megmark.clean.intake.SourceView;
import org.megmark.clean.intake.Transients;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.clean.maxwell.MaxwellOptions;
import org.megmark.clean.maxwell.MaxwellOutcome;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.MaxwellHistory;
import org.megmark.recording.Projector;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;

/**
 * Takes an empty-room recording through the steps of one recording, with that recording's bad
 * channels, head position, origin, rate, notches and projectors.
 *
 * @param like the recording's analysed and reference channels after cleaning
 * @param filtered what the Maxwell step did to the recording, where it ran
 */
record EmptyRoom(
    CleanOptions options,
    Header like,
    int rank,
    List<String> interpolated,
    List<Double> notchesHz,
    List<Projector> projectors,
    MaxwellInputs inputs,
    @Nullable MaxwellOutcome filtered)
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
    CleaningLog log = new CleaningLog();
    Recording stored = read(room, log);
    Header header =
        stored.header().withMeg(stored.header().meg().withDeviceToHead(like.meg().deviceToHead()));
    int[] analysed = like.where(channel -> channel.type().isMeg());
    WorkingRecording work =
        new WorkingRecording(
            stored.withHeader(header), analysed, ChannelOptions.DEFAULTS, true, log);
    int[] bad = header.where(c -> c.type().isMeg() && (c.bad() || interpolated.contains(c.name())));
    if (options.has(Step.BAD_CHANNELS)) {
      BadChannels.interpolate(work, work.analysedType(), bad);
    }
    if (options.has(Step.REJECT)) {
      work.set(new Transients(work.recording(), work.good(work.analysedType())).marked());
    }
    if (Math.abs(header.rateHz() / like.rateHz() - 1) > 1e-9) {
      if (header.rateHz() < like.rateHz()) {
        log.notice(
            "the empty room was sampled more slowly than the recording, so it lacks the highest"
                + " frequencies");
      }
      work.set(Resampler.resample(work.recording(), like.rateHz()));
    }
    if (options.has(Step.FILTER)) {
      work.set(Filtering.filter(work.recording(), options.filter(), log));
    }
    work.set(Filtering.notch(work.recording(), notchesHz, options.notch()));
    List<Projector> stale =
        like.projectors().stream().filter(p -> p.applied() && !projectors.contains(p)).toList();
    work.set(work.header().withProjectors(List.of()));
    Ssp.project(work, Stream.concat(stale.stream(), projectors.stream()).toList());
    List<Span> spans = work.recording().goodSpans();
    int seen = Rank.observed(work.signal().pick(analysed), spans, Rank.tracked(work));
    if (seen != rank) {
      log.notice("the empty room has rank " + seen + " after cleaning, and its recording " + rank);
    }
    double[] none = new double[0];
    Quality quality =
        new Quality(
            stored.seconds(),
            BadMarks.seconds(spans, like.rateHz()),
            header.pick(bad).names(),
            null,
            null,
            null,
            none,
            none,
            none);
    return Cleaned.of(
        work.recording(), spans, Math.min(seen, rank), log.records(), quality, log.cautions());
  }

  /**
   * The recording's channels in the room, after any Maxwell filter, under the recording's names.
   */
  private Recording read(RecordingSource room, CleaningLog log) {
    int[] meg = room.header().where(c -> c.type().isMeg() || c.type() == ChannelType.REF);
    ChannelNames.match(like.names(), room.header().pick(meg).names());
    SourceView view = SourceView.of(room, meg, new Span(0, room.samples()));
    view = Intake.screened(view, Screening.of(view), log);
    MaxwellHistory history = like.meg().maxwell();
    Recording all;
    if (filtered != null && Maxwell.whyNot(view.header()).isEmpty()) {
      MaxwellOutcome outcome =
          new Maxwell(options.maxwell(), inputs).filterEmptyRoom(view, filtered);
      outcome.cautions().forEach(log::caution);
      all = outcome.recording();
    } else if (history != null
        && options.has(Step.MAXWELL)
        && Maxwell.rebuildsChannels(view.header())) {
      all = filterAsStored(view, history, log);
    } else {
      all = view.load();
    }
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
    List<Channel> renamed =
        IntStream.range(0, like.channels().size())
            .mapToObj(c -> picked.channels().get(c).withName(like.channels().get(c).name()))
            .toList();
    return picked.withHeader(picked.header().withChannels(renamed));
  }

  /**
   * For a recording that came filtered: with the origin, window and head position of its history.
   */
  private Recording filterAsStored(SourceView room, MaxwellHistory history, CleaningLog log) {
    Map<String, Object> settings = new HashMap<>();
    settings.put("window_s", history.windowS());
    settings.put(
        "correlation",
        history.windowS() > 0 ? history.correlation() : options.maxwell().correlation());
    settings.put(
        "origin_mm", Arrays.stream(history.origin().times(1000).toArray()).boxed().toList());
    settings.put("frame", history.headFrame() ? "head" : "device");
    settings.put("head_positions", MaxwellOptions.NONE);
    Maxwell maxwell =
        new Maxwell(
            Settings.bind(MaxwellOptions.DEFAULTS, settings),
            new MaxwellInputs(inputs.calibration(), inputs.crosstalk(), List.of(), null));
    Header header =
        room.header().withMeg(room.header().meg().withDeviceToHead(like.meg().deviceToHead()));
    List<String> noisy = maxwell.noisyChannels(room.withHeader(header));
    header =
        BadMarks.withBad(header, header.where(channel -> noisy.contains(channel.name())), true);
    MaxwellOutcome outcome = maxwell.filter(room.withHeader(header), header.where(channel -> true));
    outcome.cautions().forEach(log::caution);
    log.notice(
        "the recording came Maxwell filtered and its empty room did not, so the room was filtered"
            + " with the recording's origin and head position");
    return outcome.recording();
  }
}

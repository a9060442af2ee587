package org.megmark.clean;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.clean.artefact.Ssp;
import org.megmark.clean.channels.BadChannels;
import org.megmark.clean.channels.Reference;
import org.megmark.clean.filter.Filtering;
import org.megmark.clean.filter.Notch;
import org.megmark.clean.intake.Intake;
import org.megmark.clean.intake.RequiredChannels;
import org.megmark.clean.intake.Screening;
import org.megmark.clean.intake.SourceView;
import org.megmark.clean.intake.Transients;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.clean.maxwell.MaxwellOutcome;
import org.megmark.clean.reject.Rejection;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.MeanSpectrum;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/** One pass of one recording through the steps, in their fixed order. */
final class Pipeline {
  private final CleanOptions options;
  private final MaxwellInputs inputs;
  private final Maxwell maxwell;
  private final boolean strict;
  private final CleaningLog log;
  private final BadChannels badChannels;
  private MeanSpectrum before = new MeanSpectrum(new double[0], new double[0]);
  private @Nullable MaxwellOutcome filtered;

  /**
   * With {@code strict}, only what features need is carried, and what would spoil them is refused.
   */
  Pipeline(CleanOptions options, MaxwellInputs inputs, boolean strict, CleaningLog log) {
    this.options = options;
    this.inputs = inputs;
    this.log = log;
    maxwell = new Maxwell(options.maxwell(), inputs);
    this.strict = strict;
    badChannels = new BadChannels(options.badChannels());
  }

  Cleaner.Prepared run(RecordingSource source, int[] analysed) {
    source.notices().stream()
        .filter(
            notice -> options.selection().unit() == null || !notice.contains("the unit is unknown"))
        .forEach(log::notice);
    WorkingRecording work = open(source, analysed);
    double secondsRead = work.recording().seconds();
    if (options.has(Step.BAD_CHANNELS)) {
      badChannels.repair(work);
    }
    if (strict) {
      RequiredChannels.mergeStandIns(
          work, RequiredChannels.standIns(source.header(), analysed, options).length);
    }
    double transientS = markTransients(work);
    if (options.has(Step.RESAMPLE)) {
      work.set(Filtering.resample(work.recording(), options.resample(), log));
    }
    if (options.has(Step.FILTER)) {
      work.set(Filtering.filter(work.recording(), options.filter(), log));
    }
    List<Double> notches =
        options.has(Step.NOTCH)
            ? Notch.lines(work.header(), options.notch(), before, log)
            : List.of();
    work.set(Filtering.notch(work.recording(), notches, options.notch()));
    if (options.has(Step.REFERENCE)) {
      Reference.average(work);
    }
    Ssp.Counts events =
        options.has(Step.SSP) ? new Ssp(work, options.ssp()).run() : Ssp.Counts.NONE;
    // Repairs of single epochs add dimensions that hold nothing new, so the rank is seen without
    // them.
    Signal unrepaired = work.signal().pick(work.analysed());
    List<Span> epochs =
        options.has(Step.REJECT)
            ? new Rejection(work, options.reject()).run(options.has(Step.BAD_CHANNELS), transientS)
            : work.recording().goodSpans();
    CleaningChecks.checkTimeKept(
        work, options, BadMarks.seconds(epochs, work.header().rateHz()), secondsRead);
    CleaningChecks.noteUnapplied(work);
    int rank = Rank.observed(unrepaired, epochs, Rank.tracked(work));
    return finish(work, epochs, rank, quality(work, epochs, secondsRead, events), notches);
  }

  /** Reads and screens the channels, and takes them through crop, marking and Maxwell filter. */
  private WorkingRecording open(RecordingSource source, int[] analysed) {
    Header header = source.header();
    ChannelType type = header.channels().get(analysed[0]).type();
    boolean meg = type.isMeg() || !strict;
    Optional<String> whyNot =
        meg ? Maxwell.whyNot(header) : Optional.of("the analysed channels are EEG");
    boolean filters = options.has(Step.MAXWELL) && whyNot.isEmpty();
    if (options.has(Step.MAXWELL)) {
      whyNot.ifPresent(reason -> log.skipped(Step.MAXWELL, reason));
    }
    CleaningChecks.checkShield(header.meg().maxShield() && meg && !filters, strict, log);
    int[] carried =
        strict
            ? RequiredChannels.forFeatures(header, analysed, options)
            : header.where(channel -> true);
    boolean helmet =
        filters || (meg && options.has(Step.BAD_CHANNELS) && Maxwell.rebuildsChannels(header));
    int[] read = RequiredChannels.toRead(header, carried, helmet);
    int[] sensors = ChannelIndices.in(read, analysed);
    SourceView view = screen(source, read, sensors, filters && Maxwell.rebuildsChannels(header));
    before = MeanSpectrum.of(view, sensors, BadMarks.goodSpans(view));
    CleaningChecks.noteAmplitude(before, type, log);
    int[] wanted = ChannelIndices.in(read, carried);
    Recording recording =
        filters
            ? filter(view, wanted)
            : new Recording(
                view.header().pick(wanted), view.read(wanted, new Span(0, view.samples())));
    return new WorkingRecording(
        recording, ChannelIndices.in(carried, analysed), options.selection(), strict, log);
  }

  private SourceView screen(RecordingSource source, int[] read, int[] analysed, boolean rebuilds) {
    if (source.samples() == 0) {
      throw new InputException("the recording holds no samples", "copy or export it again");
    }
    Span stretch =
        options.has(Step.CROP)
            ? Intake.crop(source, options.crop(), log)
            : new Span(0, source.samples());
    SourceView stored =
        Intake.withUnits(SourceView.of(source, read, stretch), options.selection().unit());
    Screening found = Screening.of(stored);
    SourceView view = Intake.screened(stored, found, log);
    if (!options.has(Step.BAD_CHANNELS)) {
      CleaningChecks.checkUnrepaired(
          stored.header(), analysed, found.dead(), rebuilds, strict, log);
      return view;
    }
    view = badChannels.mark(view, found.dead(), maxwell);
    badChannels.checkShare(view.header().pick(analysed).names(), strict, log);
    return view;
  }

  private Recording filter(SourceView view, int[] wanted) {
    MaxwellOutcome outcome = maxwell.filter(view, wanted);
    log.applied(Step.MAXWELL, outcome.note(), outcome.figures());
    outcome.cautions().forEach(log::caution);
    // The empty room needs the header alone, and the samples must not outlive the next step.
    Recording recording = outcome.recording();
    Recording bare = recording.withSignal(Signal.builder(wanted.length, 0).build());
    filtered =
        new MaxwellOutcome(
            bare,
            outcome.rank(),
            outcome.note(),
            outcome.figures(),
            outcome.rebuilt(),
            outcome.headPositions(),
            outcome.movementMm(),
            outcome.cautions(),
            outcome.plan());
    return recording;
  }

  /** Cuts out jumps and the like if epochs are to be rejected, and else tells of them. */
  private double markTransients(WorkingRecording work) {
    Transients transients = new Transients(work.recording(), work.good(work.analysedType()));
    List<Span> spans = transients.spans();
    double rate = work.header().rateHz();
    if (options.has(Step.REJECT)) {
      work.set(transients.marked());
    } else if (!spans.isEmpty()) {
      log.notice(
          "jumps, dropouts or huge amplitudes at "
              + Names.list(spans.stream().map(span -> Text.fixed(span.from() / rate, 1)).toList())
              + " s stay in the data, and any filter spreads them; add reject to the steps to cut"
              + " them out");
    }
    return BadMarks.seconds(spans, rate);
  }

  private Quality quality(
      WorkingRecording work, List<Span> epochs, double secondsRead, Ssp.Counts events) {
    Cleaned kept = new Cleaned(work.recording(), epochs, 0, List.of(), Quality.NONE, List.of());
    MeanSpectrum after =
        MeanSpectrum.of(RecordingSource.of(work.recording()), work.analysed(), kept.stretches());
    int bins = Math.min(before.power().length, after.power().length);
    Set<String> bad = new LinkedHashSet<>(badChannels.all());
    bad.addAll(filtered == null ? List.of() : filtered.rebuilt());
    bad.addAll(work.names(work.interpolated().stream().mapToInt(c -> c).toArray()));
    bad.addAll(work.names(ChannelIndices.without(work.analysed(), work.good(work.analysedType()))));
    return new Quality(
        secondsRead,
        kept.secondsKept(),
        List.copyOf(bad),
        events.beats(),
        events.blinks(),
        filtered == null ? null : filtered.movementMm(),
        Arrays.copyOf(after.frequencies(), bins),
        Arrays.copyOf(before.power(), bins),
        Arrays.copyOf(after.power(), bins));
  }

  private Cleaner.Prepared finish(
      WorkingRecording work, List<Span> epochs, int rank, Quality quality, List<Double> notches) {
    Recording recording =
        strict
            ? work.recording().pick(RequiredChannels.forEstimate(work.header(), work.analysed()))
            : work.recording();
    List<String> interpolated = work.names(work.interpolated().stream().mapToInt(c -> c).toArray());
    return new Cleaner.Prepared(
        Cleaned.of(recording, epochs, rank, log.records(), quality, log.cautions()),
        new EmptyRoom(
            options,
            recording.header(),
            rank,
            interpolated,
            notches,
            List.copyOf(work.removed()),
            inputs,
            filtered));
  }
}

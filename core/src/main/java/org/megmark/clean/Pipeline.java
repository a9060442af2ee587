package org.megmark.clean;

import java.util.Arrays;
import java.util.List;
import org.megmark.clean.channels.Reference;
import org.megmark.clean.channels.StoredReference;
import org.megmark.clean.intake.Intake;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.MeanSpectrum;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.SourceView;
import org.megmark.clean.step.StepRun;
import org.megmark.clean.step.StoredRecording;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** Takes one recording through the listed steps, stage by stage, and keeps their replays. */
final class Pipeline {
  private final CleanOptions options;
  private final ReadPlan plan;
  private final CleaningLog log;
  private final List<StepRun> runs;
  private List<Replay<StoredRecording>> opened = List.of();

  Pipeline(CleanOptions options, ReadPlan plan) {
    this.options = options;
    this.plan = plan;
    log = plan.log;
    runs = options.listed().stream().map(this::start).toList();
  }

  private <O extends Record> StepRun start(CleaningStep<O> step) {
    return step.start().apply(options.of(step), plan);
  }

  Cleaner.Prepared run(RecordingSource source) {
    CleaningChecks.checkShield(plan);
    WorkingRecording work = open(source);
    double secondsRead = work.recording().seconds();
    List<Replay<WorkingRecording>> prepared = runs.stream().map(run -> run.prepare(work)).toList();
    CleaningChecks.checkTransients(plan, work);
    List<Replay<WorkingRecording>> applied = runs.stream().map(run -> run.apply(work)).toList();
    CleaningChecks.checkTimeKept(work, secondsRead);
    CleaningChecks.checkUnapplied(work);
    int rank = Rank.of(work);
    List<String> interpolated = work.names(work.interpolated().stream().mapToInt(c -> c).toArray());
    log.badChannels().addAll(interpolated);
    Recording recording =
        log.strict
            ? work.recording().pick(ChannelIndices.withReferences(work.header(), work.analysed()))
            : work.recording();
    return new Cleaner.Prepared(
        Cleaned.of(
            recording,
            work.epochs(),
            rank,
            log.records(options.steps()),
            quality(work, secondsRead),
            log.cautions()),
        new EmptyRoom(
            recording.header(), rank, interpolated, options.steps(), opened, prepared, applied));
  }

  /** The stored samples are held no longer than this call. */
  private WorkingRecording open(RecordingSource source) {
    int[] read = plan.toRead();
    int[] sensors = ChannelIndices.in(read, plan.analysed);
    SourceView view =
        Intake.withUnits(SourceView.of(source, read, plan.stretch()), options.selection().unit());
    StoredRecording screened = Intake.screen(view, ChannelIndices.in(read, plan.carried()), log);
    // Without the average reference, a row of zeros would have no spectrum.
    StoredRecording stored =
        options.has(Reference.STEP) || !log.strict
            ? StoredReference.restore(screened, view.header())
            : screened;
    CleaningChecks.checkUnrepaired(plan, view.header(), sensors, stored.dead);
    opened = runs.stream().map(run -> run.open(stored)).toList();
    MeanSpectrum spectrum = MeanSpectrum.of(stored.view(), sensors, Spans.good(stored.view()));
    CleaningChecks.checkAmplitude(spectrum, plan.analysedType(), log);
    return new WorkingRecording(
        stored.load(),
        ChannelIndices.in(plan.carried(), plan.analysed),
        options.selection().exclude(),
        spectrum,
        log);
  }

  private Quality quality(WorkingRecording work, double secondsRead) {
    List<Span> stretches = Spans.joined(work.epochs(), work.recording().goodSpans());
    MeanSpectrum after =
        MeanSpectrum.of(RecordingSource.of(work.recording()), work.analysed(), stretches);
    int bins = Math.min(work.storedSpectrum.power().length, after.power().length);
    log.badChannels().addAll(work.names(work.bad(work.analysedType())));
    return new Quality(
        secondsRead,
        work.secondsKept(),
        List.copyOf(log.badChannels()),
        log.figure("beats").map(Number::intValue).orElse(null),
        log.figure("blinks").map(Number::intValue).orElse(null),
        log.figure("movement_mm").map(Number::doubleValue).orElse(null),
        Arrays.copyOf(after.frequencies(), bins),
        Arrays.copyOf(work.storedSpectrum.power(), bins),
        Arrays.copyOf(after.power(), bins));
  }
}

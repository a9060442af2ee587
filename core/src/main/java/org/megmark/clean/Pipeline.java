package org.megmark.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.clean.channels.BadChannels;
import org.megmark.clean.channels.Reference;
import org.megmark.clean.channels.StoredReference;
import org.megmark.clean.faults.Bridges;
import org.megmark.clean.faults.ChannelMarks;
import org.megmark.clean.faults.SignalFaults;
import org.megmark.clean.intake.Crop;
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
  private final List<StepRun> runs = new ArrayList<>();
  private final ChannelMarks channelMarks;
  private List<Replay<StoredRecording>> opened = List.of();

  Pipeline(CleanOptions options, ReadPlan plan) {
    this.options = options;
    this.plan = plan;
    log = plan.log;
    channelMarks = new ChannelMarks(plan);
    options.listed().forEach(step -> runs.add(start(step)));
    runs.add(options.listed().indexOf(BadChannels.STEP) + 1, partialRepairs());
  }

  /** They need the channels that are bad throughout, and come before any stretch is judged. */
  private StepRun partialRepairs() {
    return new StepRun() {
      @Override
      public Replay<WorkingRecording> prepare(WorkingRecording work) {
        channelMarks.repair(work);
        Bridges.mend(
            work,
            options.has(BadChannels.STEP) && options.of(BadChannels.STEP).bridges(),
            plan.review().goodChannels(work.header()));
        return Replay.none();
      }

      @Override
      public Replay<WorkingRecording> apply(WorkingRecording work) {
        return Replay.none();
      }
    };
  }

  private <O extends Record> StepRun start(CleaningStep<O> step) {
    return step.start().apply(options.of(step), plan);
  }

  Cleaner.Prepared run() {
    CleaningChecks.checkShield(plan);
    if (!plan.mends(ReadPlan.Fault.NO_REST)) {
      Crop.checkUnheeded(plan);
    }
    WorkingRecording work = open();
    boolean cut = plan.restS() < plan.stretch().length() / plan.header.rateHz();
    double secondsRead = cut ? plan.restS() : work.recording().seconds();
    List<Replay<WorkingRecording>> prepared = runs.stream().map(run -> run.prepare(work)).toList();
    CleaningChecks.checkTransients(plan, work);
    List<Replay<WorkingRecording>> applied = runs.stream().map(run -> run.apply(work)).toList();
    CleaningChecks.checkTimeKept(work, secondsRead);
    CleaningChecks.checkUnapplied(work);
    CleaningChecks.checkReview(plan, work);
    int rank = Rank.of(work);
    List<String> interpolated = work.names(work.interpolated().stream().mapToInt(c -> c).toArray());
    log.badChannels().addAll(interpolated);
    Recording recording =
        log.strict
            ? work.recording().pick(ChannelIndices.withReferences(work.header(), work.analysed()))
            : work.recording();
    return new Cleaner.Prepared(
        Cleaned.of(
            recording, work.epochs(), rank, records(), quality(work, secondsRead), log.cautions()),
        new EmptyRoom(
            recording.header(), rank, interpolated, options.steps(), opened, prepared, applied));
  }

  private List<StepRecord> records() {
    List<StepRecord> records = new ArrayList<>(log.records(options.steps()));
    if (!plan.review().decisions().isEmpty()) {
      records.add(0, plan.review().record());
    }
    return List.copyOf(records);
  }

  /** With the faults of the samples mended or marked, and the marks on single channels sorted. */
  private StoredRecording inspected(StoredRecording stored, int[] sensors) {
    SignalFaults faults =
        new SignalFaults(
            log,
            plan.mends(ReadPlan.Fault.TRANSIENTS),
            plan.stretch().from(),
            plan.review().goodChannels(stored.view().header()));
    SourceView view = faults.inspect(stored.view(), sensors);
    view = view.withHeader(plan.review().spared(view.header(), plan.startS()));
    return new StoredRecording(
        view.withHeader(channelMarks.sort(view, sensors)), stored.dead, stored.carried, log);
  }

  /** The stored samples are held no longer than this call. */
  private WorkingRecording open() {
    int[] read = plan.toRead();
    int[] sensors = ChannelIndices.in(read, plan.analysed);
    SourceView view = Intake.withUnits(plan.view(read), options.selection().unit());
    StoredRecording screened = Intake.screen(view, ChannelIndices.in(read, plan.carried()), log);
    // Without the average reference, a row of zeros would have no spectrum.
    StoredRecording stored =
        inspected(
            options.has(Reference.STEP) || !log.strict
                ? StoredReference.restore(screened, view.header())
                : screened,
            sensors);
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
        Arrays.copyOf(after.power(), bins),
        Timeline.of(plan, work),
        log.repairs());
  }
}

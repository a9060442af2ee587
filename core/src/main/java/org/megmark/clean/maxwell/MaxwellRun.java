package org.megmark.clean.maxwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Settings;
import org.megmark.clean.StepRecord;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.StepRun;
import org.megmark.clean.step.StoredRecording;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Header;
import org.megmark.recording.MaxwellHistory;

/**
 * The {@code maxwell} step at work on one recording. It computes the carried channels in place of
 * their being loaded.
 */
final class MaxwellRun implements StepRun {
  private final MaxwellOptions options;
  private final ReadPlan plan;
  private final boolean filters;
  private List<String> rebuilt = List.of();

  MaxwellRun(MaxwellOptions options, ReadPlan plan) {
    this.options = options;
    this.plan = plan;
    Optional<String> whyNot =
        plan.cleansMeg()
            ? Maxwell.whyNot(plan.header)
            : Optional.of("the analysed channels are EEG");
    whyNot.ifPresent(reason -> plan.log.skipped(Maxwell.STEP, reason));
    filters = whyNot.isEmpty();
    if (filters) {
      plan.readHelmet();
      plan.mend(ReadPlan.Fault.MAX_SHIELD);
    }
    if (filters && Maxwell.rebuildsChannels(plan.header)) {
      plan.mend(ReadPlan.Fault.MARKED_MEG_CHANNELS);
    }
  }

  @Override
  public Replay<StoredRecording> open(StoredRecording stored) {
    if (!filters) {
      recordTranslation(stored);
      return this::filterAsHistory;
    }
    Maxwell maxwell = Maxwell.of(plan);
    MaxwellOutcome outcome = maxwell.filter(stored.view(), stored.carried);
    take(stored, outcome);
    stored.log.applied(Maxwell.STEP, outcome.note(), outcome.figures());
    rebuilt = outcome.rebuilt();
    Header done = outcome.recording().header();
    MaxwellPlan how = outcome.plan();
    return room -> {
      if (Maxwell.whyNot(room.view().header()).isEmpty()) {
        take(room, maxwell.filterEmptyRoom(room.view(), done, how));
      }
    };
  }

  @Override
  public Replay<WorkingRecording> apply(WorkingRecording work) {
    work.log.badChannels().addAll(rebuilt);
    return Replay.none();
  }

  /** Head positions that do not fit the samples spoil nothing here, since they are not applied. */
  private void recordTranslation(StoredRecording stored) {
    List<HeadPosition> listed = plan.input(MaxwellInputs.class).headPositions();
    if (listed.isEmpty() || plan.header.meg().maxwell() == null) {
      return;
    }
    List<Caution> cautions = new ArrayList<>();
    try {
      Map<String, Object> figures = HeadMovement.listedTranslation(stored.view(), listed, cautions);
      stored.log.record(
          new StepRecord(
              Maxwell.STEP.name(), false, Maxwell.whyNot(plan.header).orElseThrow(), figures));
    } catch (InputException e) {
      cautions.add(Caution.check("head-position-times", e.problem()).withRemedy(e.remedy()));
    }
    cautions.forEach(stored.log::caution);
  }

  private static void take(StoredRecording stored, MaxwellOutcome outcome) {
    stored.set(outcome.recording());
    outcome.cautions().forEach(stored.log::caution);
  }

  /**
   * Where only the recording came filtered, its empty room gets the origin, window and head
   * position of its history.
   */
  private void filterAsHistory(StoredRecording room) {
    MaxwellHistory history = plan.header.meg().maxwell();
    Header header = room.view().header();
    if (history == null || !Maxwell.rebuildsChannels(header)) {
      return;
    }
    Map<String, Object> settings = new HashMap<>();
    settings.put("window_s", history.windowS());
    settings.put(
        "correlation", history.windowS() > 0 ? history.correlation() : options.correlation());
    settings.put(
        "origin_mm", Arrays.stream(history.origin().times(1000).toArray()).boxed().toList());
    settings.put("frame", history.headFrame() ? "head" : "device");
    settings.put("head_positions", MaxwellOptions.NONE);

    MaxwellInputs inputs = plan.input(MaxwellInputs.class);
    Maxwell maxwell =
        new Maxwell(
            Settings.bind(MaxwellOptions.DEFAULTS, settings),
            new MaxwellInputs(inputs.calibration(), inputs.crosstalk(), List.of(), null));
    room.set(header.withMeg(header.meg().withDeviceToHead(plan.header.meg().deviceToHead())));
    room.set(BadMarks.withBad(room.view().header(), maxwell.noisyChannels(room.view())));
    take(room, maxwell.filter(room.view(), room.carried));
    room.log.caution(
        Caution.note(
            "empty-room-filtered",
            "the recording came Maxwell filtered and its empty room did not, so the room was"
                + " filtered with the recording's origin and head position"));
  }
}

package org.megmark.clean.step;

import org.megmark.base.Internal;

/**
 * One step's work on one recording. There are three stages, and every step passes through one
 * before any enters the next. In each, a step learns what it needs, changes the recording, and
 * returns that change as a {@link Replay}.
 */
@Internal
@FunctionalInterface
public interface StepRun {
  /** Before the samples are loaded, while every sensor that the plan reads can still be seen. */
  default Replay<StoredRecording> open(StoredRecording stored) {
    return Replay.none();
  }

  /** At the stored rate, before any filter has spread a fault in time. */
  default Replay<WorkingRecording> prepare(WorkingRecording work) {
    return Replay.none();
  }

  /** The step proper. By its end, the log has the step's record. */
  Replay<WorkingRecording> apply(WorkingRecording work);
}

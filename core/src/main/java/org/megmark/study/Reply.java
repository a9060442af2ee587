package org.megmark.study;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;

/**
 * What came of a {@link Job}.
 *
 * @param key of the cache entry that holds the features
 * @param checksums of the inputs, by path
 * @param fault why there are no features
 */
record Reply(
    Status status,
    String key,
    Map<String, String> seals,
    Map<String, String> checksums,
    @Nullable Fault fault) {
  enum Status {
    COMPUTED,
    CACHED,
    /** This recording is at fault. */
    FAILED,
    /** The machine is at fault, as with a full disk: to leave people out would bias the study. */
    HALTED
  }

  /** The parts of an {@link InputException}, and the {@link Bugs#trace} of what it stands for. */
  record Fault(String place, String problem, String remedy, String trace) {}

  static Reply of(Status status, Throwable failure) {
    InputException fault = Worker.explain(failure);
    return new Reply(
        status,
        "",
        Map.of(),
        Map.of(),
        new Fault(fault.place(), fault.problem(), fault.remedy(), Bugs.trace(failure)));
  }

  InputException exception() {
    Fault cause = requireNonNull(fault);
    return new InputException(cause.place(), cause.problem(), cause.remedy());
  }
}

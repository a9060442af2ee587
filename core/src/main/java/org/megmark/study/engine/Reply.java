package org.megmark.study.engine;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Internal;

/**
 * A worker's answer to a {@link Job}: where the features are in the cache, or why there are none.
 *
 * @param key of the cache entry that holds the features
 * @param checksums of the inputs, by path
 * @param fault why there are no features
 */
@Internal
public record Reply(
    Status status,
    String key,
    Map<String, String> seals,
    Map<String, String> checksums,
    @Nullable Fault fault) {
  /** How a job ended. */
  public enum Status {
    COMPUTED,
    CACHED,
    /** This recording is at fault. */
    FAILED,
    /** The machine is at fault, as with a full disk: to leave people out would bias the study. */
    HALTED
  }

  /**
   * The parts of an {@link InputException}, and the {@link InternalErrors#trace} of what it stands
   * for.
   */
  public record Fault(String place, String problem, String remedy, String trace) {}

  static Reply of(Status status, Throwable failure) {
    InputException fault = Worker.explain(failure);
    return new Reply(
        status,
        "",
        Map.of(),
        Map.of(),
        new Fault(fault.place(), fault.problem(), fault.remedy(), InternalErrors.trace(failure)));
  }

  public InputException exception() {
    Fault cause = requireNonNull(fault);
    return new InputException(cause.place(), cause.problem(), cause.remedy());
  }
}

package org.megmark.clean.step;

import org.megmark.base.Internal;

/**
 * What a step has learned from a recording, as a change to other samples of the same channels, such
 * as its empty room. It outlives the cleaning, so it must hold no samples.
 */
@Internal
@FunctionalInterface
public interface Replay<T> {
  void on(T other);

  /** For what concerns the recording alone, such as its choice of epochs. */
  static <T> Replay<T> none() {
    return other -> {};
  }
}

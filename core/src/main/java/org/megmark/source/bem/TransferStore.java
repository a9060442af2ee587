package org.megmark.source.bem;

import java.util.List;
import java.util.function.Supplier;
import org.megmark.base.Internal;

/**
 * Keeps transfer matrices beyond a process, so that runs and jobs that share a cache solve once.
 */
@Internal
@FunctionalInterface
public interface TransferStore {
  /** Keeps nothing. */
  TransferStore NONE = (from, solve) -> solve.get();

  /** The matrix that was stored for this plain data, or else the solved one. */
  double[][] get(List<Object> from, Supplier<double[][]> solve);
}

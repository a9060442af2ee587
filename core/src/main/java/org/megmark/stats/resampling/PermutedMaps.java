package org.megmark.stats.resampling;

import static org.megmark.base.Checks.require;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.megmark.base.Internal;
import org.megmark.numeric.Parallel;

/**
 * The null distribution of a permutation test: the map that its statistic takes in each round. Any
 * thread may ask for any round.
 */
@FunctionalInterface
@Internal
public interface PermutedMaps {
  /** How many rounds one call covers, at any thread count. */
  int BATCH = 32;

  /**
   * Hands over the maps of rounds {@code from} to {@code to - 1}, in order. The array may be used
   * again for the next one, and the receiver may change it.
   */
  void maps(int from, int to, Consumer<double[]> receiver);

  /** Shares rounds out among the threads in batches, each given as its first round and its end. */
  static void inBatches(int rounds, BiConsumer<Integer, Integer> batch) {
    require(rounds >= 1, "need at least one round, got %d", rounds);
    Parallel.forEach(
        (rounds + BATCH - 1) / BATCH,
        i -> batch.accept(i * BATCH, Math.min(rounds, (i + 1) * BATCH)));
  }

  /** These maps with every value squared: F for t. */
  default PermutedMaps squared() {
    return (from, to, receiver) ->
        maps(
            from,
            to,
            map -> {
              for (int i = 0; i < map.length; i++) {
                map[i] *= map[i];
              }
              receiver.accept(map);
            });
  }
}

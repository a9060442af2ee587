package org.megmark.stats;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.megmark.base.Internal;

/** The maps that a statistic takes in the rounds of a permutation test. Any thread may ask. */
@FunctionalInterface
@Internal
public interface Rounds {
  /** How many rounds one call covers, at any thread count. */
  int BATCH = 32;

  /**
   * Hands over the maps of rounds {@code from} to {@code to - 1}, in order. The array may be used
   * again for the next one, and the receiver may change it.
   */
  void maps(int from, int to, Consumer<double[]> receiver);

  /** From a function that makes one round's map, drawing from that round's child of a seed. */
  static Rounds each(IntFunction<double[]> map) {
    return (from, to, receiver) -> {
      for (int round = from; round < to; round++) {
        receiver.accept(map.apply(round));
      }
    };
  }

  /** These maps with every value squared: F for t. */
  default Rounds squared() {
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

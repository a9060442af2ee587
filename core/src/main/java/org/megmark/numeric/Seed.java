package org.megmark.numeric;

import org.megmark.base.Internal;

/**
 * A random seed from which independent streams are derived. Take one child for each permutation,
 * fold or person, never for each thread, and the draws are the same on one core or many.
 */
@Internal
public record Seed(long value) {
  /** The child for a numbered piece of work. */
  public Seed child(long index) {
    return new Seed(mix(mix(value + 0x9e3779b97f4a7c15L) + index));
  }

  /** The child for a named piece of work. */
  public Seed child(String name) {
    Seed seed = child(-1L - name.length());
    for (int i = 0; i < name.length(); i++) {
      seed = seed.child(name.charAt(i));
    }
    return seed;
  }

  /** A new stream, always starting at the same draw. */
  public Draws draws() {
    return new Draws(mix(value));
  }

  /** Stafford's 64-bit finaliser, variant 13. */
  private static long mix(long seed) {
    long z = (seed ^ (seed >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}

package org.megmark.numeric;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.megmark.base.Internal;

/** One stream of random draws from a {@link Seed}, for one thread. */
@Internal
public final class Draws {
  private final UniformRandomProvider source;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  Draws(long seed) {
    SplitMix64 state = new SplitMix64(seed);
    source =
        new XoShiRo256PlusPlus(
            state.nextLong(), state.nextLong(), state.nextLong(), state.nextLong());
    gaussian = ZigguratSampler.NormalizedGaussian.of(source);
  }

  /** Uniform on [0, 1). */
  public double uniform() {
    return source.nextDouble();
  }

  /** Uniform on [low, high). */
  public double uniform(double low, double high) {
    return low + (high - low) * uniform();
  }

  /** A whole number from 0 to bound - 1. */
  public int below(int bound) {
    return source.nextInt(bound);
  }

  /** Standard normal. */
  public double normal() {
    return gaussian.sample();
  }

  /** Independent standard normal values. */
  public double[] normals(int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = normal();
    }
    return values;
  }

  /** Puts the values in random order, in place. */
  public void shuffle(int[] values) {
    ArraySampler.shuffle(source, values);
  }

  /** 0 to n - 1 in random order. */
  public int[] permutation(int n) {
    int[] order = IntStream.range(0, n).toArray();
    shuffle(order);
    return order;
  }

  /** n draws from 0 to n - 1 with replacement, for a bootstrap. */
  public int[] resample(int n) {
    return IntStream.range(0, n).map(i -> below(n)).toArray();
  }
}

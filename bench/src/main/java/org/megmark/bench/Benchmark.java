package org.megmark.bench;

import java.io.IOException;
import java.util.Locale;

/** One group of measurements. {@link BenchmarkRunner} lists them. */
interface Benchmark {
  /** Measures, and hands each figure to {@link Bench#compare} or {@link Bench#report}. */
  void run(Bench bench) throws IOException;

  /** {@code x} for {@code XBenchmark}. */
  default String name() {
    return getClass().getSimpleName().replace("Benchmark", "").toLowerCase(Locale.ROOT);
  }
}

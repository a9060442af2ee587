package org.megmark.bench;

import java.io.IOException;

/** One group of measurements. {@link Main} finds {@code XBenchmark} under the name {@code x}. */
interface Benchmark {
  /** Measures, and hands each figure to {@link Bench#compare} or {@link Bench#report}. */
  void run(Bench bench) throws IOException;
}

package org.megmark.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.base.Text;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;

/** How near the warm raw-MEG chain comes to doing its operations at this machine's dgemm rate. */
final class LimitBenchmark implements Benchmark {
  private static final double SECONDS = 120;
  private static final int SIZE = 768;
  private static final int PRODUCTS = 10;
  private static final int TRIES = 5;
  private static final double GIGA = 1e9;

  @Override
  public void run(Bench bench) throws IOException {
    Path file = bench.scratch().resolve("limit_raw.fif");
    RawMeg.write(file, SECONDS, false);
    Map<String, Double> steps = ChainOperations.of(SECONDS, RawMeg.features(file));
    double warm = bench.warm(() -> RawMeg.features(file));
    double rate = rate(bench);
    double total = steps.values().stream().mapToDouble(count -> count).sum();
    bench.report(
        "Best dgemm rate, " + Text.count(Parallel.threads(), "thread", "threads") + " at once",
        Text.number(rate / GIGA) + " GFLOP/s",
        "");
    bench.report(
        "Operations from raw MEG to wavelet features, 120 s, GFLOP",
        steps.entrySet().stream()
            .map(step -> step.getKey() + " " + Text.fixed(step.getValue() / GIGA, 1))
            .collect(Collectors.joining(", ", "", "; in all " + Text.fixed(total / GIGA, 1))),
        "");
    bench.report("The limit: those operations at that rate", Text.number(total / rate) + " s", "");
    bench.report(
        "The warm chain, and its share of the limit's speed",
        Text.format("%s s, %.0f%%", Text.number(warm), 100 * total / rate / warm),
        "");
  }

  /**
   * Operations a second with every thread multiplying its own matrices, at the best of some tries.
   */
  private static double rate(Bench bench) {
    int threads = Parallel.threads();
    double[] values = new Seed(0).draws().normals(SIZE * SIZE);
    try (Matrix factor = Matrix.of(SIZE, SIZE, values);
        Matrix products = Matrix.zeros(threads * SIZE, SIZE)) {
      IntConsumer multiply =
          thread -> {
            for (int i = 0; i < PRODUCTS; i++) {
              Blas.gemm(
                  1, factor, false, factor, false, 0, products.view(thread * SIZE, 0, SIZE, SIZE));
            }
          };
      double least =
          IntStream.range(0, TRIES)
              .mapToDouble(i -> bench.once(() -> Parallel.forEach(threads, multiply)))
              .min()
              .orElseThrow();
      return 2.0 * SIZE * SIZE * SIZE * PRODUCTS * threads / least;
    }
  }
}

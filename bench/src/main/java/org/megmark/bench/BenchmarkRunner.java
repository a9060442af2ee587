package org.megmark.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.Names;
import org.megmark.bench.calibration.CalibrationBenchmark;

/**
 * Runs the named benchmarks, or all, and prints one Markdown table. The first name {@code
 * calibration} runs that benchmark instead, which takes the other words.
 */
public final class BenchmarkRunner {
  private static final List<Benchmark> ALL =
      List.of(
          new FifBenchmark(),
          new WaveletsBenchmark(),
          new MarkersBenchmark(),
          new IcaBenchmark(),
          new ChainBenchmark(),
          new LimitBenchmark(),
          new DurationBenchmark(),
          new MaxwellBenchmark(),
          new TfceBenchmark(),
          new ManovaBenchmark(),
          new FusionBenchmark(),
          new StackingBenchmark(),
          new SourceBenchmark(),
          new BemBenchmark(),
          new MeshBenchmark(),
          new MixedBenchmark(),
          new GlmBenchmark(),
          new ChangeBenchmark(),
          new FingerprintBenchmark(),
          new AssessBenchmark(),
          new CohortBenchmark());

  private BenchmarkRunner() {}

  public static void main(String[] args) throws IOException {
    if (args.length > 0 && args[0].equals("calibration")) {
      CalibrationBenchmark.main(Arrays.copyOfRange(args, 1, args.length));
      return;
    }
    List<String> names = ALL.stream().map(Benchmark::name).toList();
    for (String name : args) {
      if (!names.contains(name)) {
        System.err.println(
            "error: unknown benchmark \"" + name + "\"; " + Names.suggest(name, names));
        System.exit(2);
      }
    }
    Path scratch = Files.createTempDirectory("megmark-bench");
    Bench bench = new Bench(scratch);
    try {
      for (String name : args.length == 0 ? names : List.of(args)) {
        ALL.get(names.indexOf(name)).run(bench);
      }
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    System.out.println(bench.table());
  }
}

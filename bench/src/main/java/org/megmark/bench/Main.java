package org.megmark.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.Names;

/** Runs the named benchmarks, or all, and prints one Markdown table. */
public final class Main {
  private static final List<String> ALL =
      List.of(
          "fif",
          "wavelets",
          "chain",
          "limit",
          "duration",
          "maxwell",
          "tfce",
          "manova",
          "fusion",
          "stacking",
          "source",
          "mesh",
          "mixed",
          "fingerprint",
          "assess",
          "cohort");

  private Main() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    for (String name : args) {
      if (!ALL.contains(name)) {
        System.err.println(
            "error: unknown benchmark \"" + name + "\"; " + Names.suggest(name, ALL));
        System.exit(2);
      }
    }
    Path scratch = Files.createTempDirectory("megmark-bench");
    Bench bench = new Bench(scratch);
    try {
      for (String name : args.length == 0 ? ALL : List.of(args)) {
        String type =
            Main.class.getPackageName()
                + "."
                + Character.toUpperCase(name.charAt(0))
                + name.substring(1)
                + "Benchmark";
        Class.forName(type)
            .asSubclass(Benchmark.class)
            .getDeclaredConstructor()
            .newInstance()
            .run(bench);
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

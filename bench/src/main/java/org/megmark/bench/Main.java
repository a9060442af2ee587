package org.megmark.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs the named benchmarks, or all, and prints one Markdown table. */
public final class Main {
  private static final List<String> ALL = List.of();

  private Main() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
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

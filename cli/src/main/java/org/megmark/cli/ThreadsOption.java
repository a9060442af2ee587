package org.megmark.cli;

import java.util.function.Supplier;
import org.megmark.base.InputException;
import org.megmark.numeric.Parallel;
import picocli.CommandLine.Option;

/** The {@code --threads} option of the commands that compute. */
final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads compute (default: one for each core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  /** Runs the work with this many threads. */
  String run(Supplier<String> work) {
    if (threads < 1) {
      throw new InputException("--threads " + threads, "no thread could compute", "give 1 or more");
    }
    int before = Parallel.threads();
    Parallel.setThreads(threads);
    try {
      return work.get();
    } finally {
      Parallel.setThreads(before);
    }
  }
}

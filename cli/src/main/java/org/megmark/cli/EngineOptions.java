package org.megmark.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.megmark.study.Engine;
import picocli.CommandLine.Option;

/** Where {@code run} and {@code validate} compute recordings and keep their features. */
final class EngineOptions {
  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "The cache, which runs may share (default: cache in the output folder).")
  private @Nullable Path cache;

  @Option(
      names = "--engine",
      paramLabel = "local|spark",
      description = "Where recordings are computed (default: local).")
  private String engine = "local";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master (default: that of spark-submit, else this machine).")
  private @Nullable String master;

  /** The caller closes it. */
  Engine engine() {
    return Engine.named(engine, master);
  }

  Path cache(Path out) {
    return cache == null ? out.resolve("cache") : cache;
  }
}

package org.megmark.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** The public data that tests read in place. A test that needs it is skipped where it is absent. */
public final class SharedData {
  private SharedData() {}

  /** A file or folder under {@code MEGMARK_DATA}, by default {@code ../shared/data}. */
  public static Path path(String relative) {
    String folder = System.getenv().getOrDefault("MEGMARK_DATA", "../shared/data");
    Path path = Path.of(folder).toAbsolutePath().resolve(relative).normalize();
    Assumptions.assumeTrue(
        Files.exists(path), () -> "no test data at " + path + "; set MEGMARK_DATA");
    return path;
  }

  /** One of the example studies beside the data. */
  public static Path example(String name) {
    return path("../examples/" + name);
  }
}

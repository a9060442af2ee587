package org.megmark.study.run;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import org.megmark.base.Version;
import org.megmark.numeric.Parallel;
import org.megmark.study.Engine;
import org.megmark.study.cache.CodeVersion;
import org.megmark.study.cohort.CohortFeatures;

/**
 * The versions, times and input checksums of one run: the only part of {@code results.json} that
 * differs between runs.
 */
final class Provenance {
  private final Instant started = Instant.now();
  private final long start = System.nanoTime();
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private long lap = start;

  private record Input(String path, String sha256) {}

  /** A stage has ended, and the next begins. */
  void finished(String stage) {
    long now = System.nanoTime();
    seconds.put(stage, seconds(now - lap));
    lap = now;
  }

  Map<String, Object> describe(CohortFeatures features, Engine engine) {
    seconds.put("total", seconds(System.nanoTime() - start));
    Map<String, String> versions = new LinkedHashMap<>();
    versions.put("megmark", Version.current());
    versions.put("code", CodeVersion.ALL);
    versions.put("java", System.getProperty("java.vendor") + " " + Runtime.version());
    versions.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("started", started.truncatedTo(ChronoUnit.SECONDS).toString());
    all.put("seconds", seconds);
    all.put("versions", versions);
    all.put("seed", features.plan().study().top().seed());
    all.put("engine", engine.name());
    all.put("threads", Parallel.threads());
    all.put("recordings", features.effort());
    all.put(
        "inputs",
        features.checksums().entrySet().stream()
            .map(file -> new Input(file.getKey(), file.getValue()))
            .toList());
    return all;
  }

  private static double seconds(long nanos) {
    return Math.round(nanos / 1e6) / 1e3;
  }
}

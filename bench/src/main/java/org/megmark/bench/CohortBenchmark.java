package org.megmark.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Text;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Parallel;
import org.megmark.recording.Recording;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.study.Study;

/** Whole runs in fresh processes: a rerun, ten times the people, and twice the threads. */
final class CohortBenchmark implements Benchmark {
  private static final int FEW = 100;
  private static final int MANY = 1000;
  private static final int SECONDS = 60;
  private static final double RATE_HZ = 128;

  private static final String STUDY =
      """
      [data]
      recordings = "%s/{participant}.edf"

      [features.wavelets]
      recipe = "wavelet"
      to_hz = 32
      """;

  @Override
  public void run(Bench bench) throws IOException {
    Optional<Path> example = bench.data("../examples/ad-eeg-spectra.toml");
    if (example.isPresent()) {
      rerun(bench, example.get());
    }
    simulate(bench.scratch());
    Bench.Usage few = features(bench, "few", 2);
    Bench.Usage many = features(bench, "many", 2);
    Bench.Usage single = features(bench, "many", 1);
    String people = Text.format("Features of simulated EEG (19 channels, %d s)", SECONDS);
    bench.report(
        people + ", 1,000 people against 100",
        ratio(many.seconds(), few.seconds(), "s"),
        "at most 11");
    bench.report("The same, peak memory", ratio(many.peakGb(), few.peakGb(), "GB"), "the same");
    bench.report(
        "The same 1,000 people, one thread against two, whole process",
        ratio(single.seconds(), many.seconds(), "s"),
        "at least 1.7");
    double both = warm(bench, 2);
    bench.report(
        "The same 100 people, one thread against two, warm",
        ratio(warm(bench, 1), both, "s"),
        "at least 1.7");
  }

  /** Without the start of a process and the work of the compiler. */
  private static double warm(Bench bench, int threads) {
    int before = Parallel.threads();
    Parallel.setThreads(threads);
    try {
      Study study = Study.read(bench.scratch().resolve("few.toml"));
      Iterator<Path> folders =
          IntStream.iterate(0, i -> i + 1)
              .mapToObj(i -> bench.scratch().resolve("warm" + threads + "-" + i))
              .iterator();
      return bench.warm(() -> study.run(folders.next()));
    } finally {
      Parallel.setThreads(before);
    }
  }

  private static void rerun(Bench bench, Path study) throws IOException {
    Path out = bench.scratch().resolve("example");
    Bench.Usage first = bench.megmark("run", study, "--out", out);
    Bench.Usage again = bench.megmark("run", study, "--out", out);
    bench.report(
        "ad-eeg-spectra.toml, first run",
        Text.number(first.seconds()) + " s, " + Text.number(first.peakGb()) + " GB",
        "under 30 s and 1 GB");
    bench.report(
        "ad-eeg-spectra.toml, rerun against first run",
        ratio(again.seconds(), first.seconds(), "s"),
        "under 0.1");
  }

  private static void simulate(Path folder) {
    Simulation simulation =
        new Simulation(SimulationOptions.of(SensorSystem.EEG, MANY, SECONDS, RATE_HZ));
    Parallel.forEach(
        MANY,
        person -> {
          Recording recording = simulation.record(simulation.person(person), 1).recording();
          for (String cohort : person < FEW ? List.of("few", "many") : List.of("many")) {
            EdfWriter.write(folder.resolve(cohort).resolve("sub-" + person + ".edf"), recording);
          }
        });
  }

  /** A study without analyses, from an empty cache to its outputs. */
  private static Bench.Usage features(Bench bench, String cohort, int threads) throws IOException {
    Path study = bench.scratch().resolve(cohort + ".toml");
    TextFiles.write(study, STUDY.formatted(cohort));
    return bench.megmark(
        "run", study, "--out", bench.scratch().resolve(cohort + threads), "--threads", threads);
  }

  private static String ratio(double a, double b, String unit) {
    return Text.format(
        "%s %s / %s %s = %s", Text.number(a), unit, Text.number(b), unit, Text.number(a / b));
  }
}

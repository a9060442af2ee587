package org.megmark.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.megmark.base.Text;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.study.RunOptions;
import org.megmark.study.Shard;
import org.megmark.study.Study;

/** Whole runs in fresh processes: a rerun, ten times the people, and twice the threads. */
final class CohortBenchmark implements Benchmark {
  private static final int FEW = 100;
  private static final int MANY = 1000;
  private static final int MEG_PEOPLE = 40;
  private static final int TURNS = 5;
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

  private static final String MEG_STUDY =
      """
      [data]
      recordings = "meg/{participant}.fif"

      [features.wavelets]
      recipe = "wavelet"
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
    onEachCore(bench, many.seconds());
    warm(bench);
    rawMeg(bench);
  }

  /**
   * A free thread borrows the second core for Java's compiler, and may sit on the faster of two
   * unequal cores. This is what a job with one core gets, at the mean of their speeds.
   */
  private static void onEachCore(Bench bench, double bothSeconds) {
    Path study = bench.scratch().resolve("many.toml");
    double[] seconds =
        IntStream.range(0, 2)
            .mapToObj(
                core ->
                    bench.megmarkOnCore(
                        core, "run", study, "--out", bench.scratch().resolve("core" + core)))
            .flatMap(Optional::stream)
            .mapToDouble(Bench.Usage::seconds)
            .toArray();
    if (seconds.length == 2) {
      bench.report(
          Text.format(
              "The same, one thread held to one core (%s s on the first, %s s on the second)"
                  + " against two",
              Text.number(seconds[0]), Text.number(seconds[1])),
          ratio(2 / (1 / seconds[0] + 1 / seconds[1]), bothSeconds, "s"),
          "at least 1.7");
    }
  }

  /** Copies under other names are computed anew, with their checksums and cache entries. */
  private static void rawMeg(Bench bench) throws IOException {
    Path folder = Files.createDirectory(bench.scratch().resolve("meg"));
    RawMeg.write(folder.resolve("sub-0.fif"), 120, false);
    for (int person = 1; person < MEG_PEOPLE; person++) {
      Files.createLink(folder.resolve("sub-" + person + ".fif"), folder.resolve("sub-0.fif"));
    }
    Path study = bench.scratch().resolve("meg.toml");
    TextFiles.write(study, MEG_STUDY);
    Bench.Usage both = run(bench, study, 2);
    bench.report(
        "Features of " + MEG_PEOPLE + " raw MEG recordings, one thread against two, whole process",
        ratio(run(bench, study, 1).seconds(), both.seconds(), "s"),
        "at least 1.7");
    bench.report("The same on two threads, peak memory", Text.number(both.peakGb()) + " GB", "");
  }

  /**
   * The features alone, into an empty cache, once the compiler has finished. One and two threads
   * take turns, so that a drift in the machine's speed meets both.
   */
  private static void warm(Bench bench) throws IOException {
    Study study = Study.read(bench.scratch().resolve("few.toml"));
    for (int turn = 0; turn < TURNS; turn++) {
      prepare(bench, study, 2);
    }
    double[] one = new double[TURNS];
    double[] two = new double[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      one[turn] = prepare(bench, study, 1);
      two[turn] = prepare(bench, study, 2);
    }
    bench.report(
        "Features of 100 of them, one thread against two, warm",
        ratio(Vectors.median(one), Vectors.median(two), "s"),
        "at least 1.7");
  }

  private static double prepare(Bench bench, Study study, int threads) throws IOException {
    RunOptions options = RunOptions.cachedIn(Files.createTempDirectory(bench.scratch(), "warm"));
    int before = Parallel.threads();
    Parallel.setThreads(threads);
    try {
      return bench.once(() -> study.prepare(new Shard(1, 1), options));
    } finally {
      Parallel.setThreads(before);
    }
  }

  private static void rerun(Bench bench, Path study) throws IOException {
    Path out = bench.scratch().resolve("example");
    IntFunction<List<Object>> call =
        run -> List.of("run", study, "--out", out.resolve("run" + run));
    Bench.Usage first = bench.medianMegmark(call);
    Bench.Usage again = bench.medianMegmark(call);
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
    return run(bench, study, threads);
  }

  private static Bench.Usage run(Bench bench, Path study, int threads) throws IOException {
    Path out = Files.createTempDirectory(bench.scratch(), "run");
    return bench.megmark("run", study, "--out", out, "--threads", threads);
  }

  private static String ratio(double a, double b, String unit) {
    return Text.format(
        "%s %s / %s %s = %s", Text.number(a), unit, Text.number(b), unit, Text.number(a / b));
  }
}

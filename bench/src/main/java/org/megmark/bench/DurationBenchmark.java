package org.megmark.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.megmark.base.Text;

/** How the raw-MEG chain grows from two minutes to twenty, uncropped. */
final class DurationBenchmark implements Benchmark {
  @Override
  public void run(Bench bench) throws IOException {
    Path brief = bench.scratch().resolve("brief_raw.fif");
    Path lengthy = bench.scratch().resolve("long_raw.fif");
    RawMeg.write(brief, 120, false);
    RawMeg.write(lengthy, 1200, false);
    double warm = bench.warm(() -> RawMeg.features(brief));
    report(
        bench, "Raw MEG ten times as long, warm", bench.once(() -> RawMeg.features(lengthy)), warm);
    Bench.Usage process = RawMeg.command(bench, lengthy);
    report(
        bench,
        "The same as a whole process",
        process.seconds(),
        RawMeg.command(bench, brief).seconds());
    bench.report("Its peak memory", Text.number(process.peakGb()) + " GB", "under 4 GB");
  }

  private static void report(Bench bench, String what, double seconds, double briefSeconds) {
    bench.report(
        what,
        Text.number(seconds) + " s, " + Text.number(seconds / briefSeconds) + " times as long",
        "at most 12 times");
  }
}

package org.megmark.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.study.Effort;
import org.megmark.study.Engine;
import org.megmark.study.Roster;
import org.megmark.study.RunOptions;
import org.megmark.study.RunOutcome;
import org.megmark.study.Shard;
import org.megmark.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code megmark run}. */
@Command(
    name = "run",
    description = "Computes a study's features and analyses, and writes its report.")
@SuppressWarnings("NullAway.Init")
final class RunCommand extends Subcommand {

  @Mixin private StudyArguments arguments;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the report and the results.")
  private @Nullable Path out;

  @Option(
      names = "--dry-run",
      description = "Lists who has which files and what would be computed, and writes nothing.")
  private boolean dryRun;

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

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Computes share I of N into the cache; a plain run then gathers them.")
  private @Nullable String shard;

  @Mixin ThreadsOption threads;

  @Override
  String execute() {
    Shard share = shard == null ? null : Shard.parse(shard);
    Study study = arguments.read();
    if (dryRun) {
      Engine.named(engine, master).close();
      return study.inventory();
    }
    if (out == null) {
      throw new InputException("there is no output folder", "name one with --out DIR");
    }
    try (Engine workers = Engine.named(engine, master);
        ConsoleProgress progress = progress()) {
      RunOptions options =
          new RunOptions(
              cache == null ? out.resolve("cache") : cache, arguments.strict(), workers, progress);
      return share == null
          ? summary(study.run(out, options))
          : "Shard "
              + shard
              + ": "
              + summary(study.prepare(share, options))
              + "\nWhen all shards are done, run again without --shard.\n";
    }
  }

  /** The findings and where the rest is. */
  static String summary(RunOutcome outcome) {
    StringBuilder text = new StringBuilder();
    outcome
        .findings()
        .forEach(
            (name, findings) -> {
              text.append(name).append('\n');
              findings.forEach(finding -> text.append("  ").append(finding).append('\n'));
            });
    Roster people = outcome.participants();
    text.append(
        "People: "
            + people.included().size()
            + " included, "
            + people.excluded().size()
            + " left out\n");
    if (!outcome.effort().equals(new Effort(0, 0, 0))) {
      text.append("Features: ").append(summary(outcome.effort())).append('\n');
    }
    return text + "Report: " + outcome.report() + "\n";
  }

  private static String summary(Effort effort) {
    return effort.computed()
        + " computed, "
        + effort.cached()
        + " from the cache"
        + (effort.failed() > 0 ? ", " + effort.failed() + " failed" : "");
  }
}

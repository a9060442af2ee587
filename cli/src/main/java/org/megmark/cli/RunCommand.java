package org.megmark.cli;

import java.nio.file.Path;
import java.util.Optional;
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

  @Mixin private EngineOptions engine;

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
      engine.engine().close();
      return study.inventory();
    }
    if (out == null) {
      throw new InputException("there is no output folder", "name one with --out DIR");
    }
    try (Engine workers = engine.engine();
        ConsoleProgress progress = progress()) {
      RunOptions options = new RunOptions(engine.cache(out), arguments.strict(), workers, progress);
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
    features(outcome.effort()).ifPresent(line -> text.append(line).append('\n'));
    return text + "Report: " + outcome.report() + "\n";
  }

  /** The line on recordings, where there were any. */
  static Optional<String> features(Effort effort) {
    return effort.equals(new Effort(0, 0, 0))
        ? Optional.empty()
        : Optional.of("Features: " + summary(effort));
  }

  private static String summary(Effort effort) {
    return effort.computed()
        + " computed, "
        + effort.cached()
        + " from the cache"
        + (effort.failed() > 0 ? ", " + effort.failed() + " failed" : "");
  }
}

package org.megmark.cli;

import java.nio.file.Path;
import java.util.List;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.study.RunOptions;
import org.megmark.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code megmark demo}. */
@SuppressWarnings("NullAway.Init")
@Command(
    name = "demo",
    description = "Simulates a raw MEG cohort, runs every analysis and assesses one new person.")
final class DemoCommand implements Runnable {
  private static final SimulationOptions COHORT =
      SimulationOptions.of(SensorSystem.VECTORVIEW, 24, 40, 200);

  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the cohort and its reports (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("megmark-demo");

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    threads.run(() -> spec.commandLine().getOut().print(execute()));
  }

  private String execute() {
    try (ConsoleProgress progress = new ConsoleProgress(spec.commandLine().getErr())) {
      Study study = Study.read(Simulator.write(COHORT, out.resolve("cohort"), progress), List.of());
      RunOptions options = RunOptions.cachedIn(out.resolve("cache")).withProgress(progress);
      return RunCommand.summary(study.run(out, options));
    }
  }
}

package org.megmark.cli;

import java.nio.file.Path;
import java.util.List;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulatedPerson;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.study.AssessmentReport;
import org.megmark.study.Model;
import org.megmark.study.RunOptions;
import org.megmark.study.RunOutcome;
import org.megmark.study.Study;
import org.megmark.study.Visit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code megmark demo}. */
@SuppressWarnings("NullAway.Init")
@Command(
    name = "demo",
    description = "Simulates a raw MEG cohort, runs every analysis and assesses one new person.")
final class DemoCommand extends Subcommand {
  private static final SimulationOptions COHORT =
      SimulationOptions.of(SensorSystem.VECTORVIEW, 24, 40, 200).withEffect(1.5);

  private static final List<String> QUICK_VALIDATION = List.of("model.folds=4", "model.repeats=2");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the cohort and its reports (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("megmark-demo");

  @Mixin ThreadsOption threads;

  @Override
  String execute() {
    try (ConsoleProgress progress = progress()) {
      Path file = Simulator.write(COHORT, out.resolve("cohort"), progress);
      RunOptions options = RunOptions.cachedIn(out.resolve("cache")).withProgress(progress);
      RunOutcome outcome = Study.read(file).run(out, options);
      // The report's path comes last, where a user looks for it.
      String report = "Report: " + outcome.report() + "\n";
      return RunCommand.summary(outcome).replace(report, "")
          + assessNewPerson(Model.train(Study.read(file, QUICK_VALIDATION), options))
          + report;
    }
  }

  private String assessNewPerson(Model model) {
    model.save(out.resolve("cohort.model"));
    Simulation simulation = new Simulation(COHORT);
    SimulatedPerson person = simulation.person(COHORT.people());
    Path folder = out.resolve("new-person");
    Path recording =
        Simulator.writeRecording(
            simulation.record(person, 1).recording(), folder.resolve("recording"));
    AssessmentReport report = model.assess(Visit.of(recording).with("age", person.age()));
    return "A new person, simulated as a "
        + (person.isCase() ? "case" : "control")
        + "\n  "
        + String.join("\n  ", report.findings())
        + "\nAssessment: "
        + report.write(folder)
        + "\n";
  }
}

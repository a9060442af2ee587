import java.nio.file.Path;
import org.megmark.base.Progress;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.study.AssessmentReport;
import org.megmark.study.Model;
import org.megmark.study.Study;
import org.megmark.study.Visit;

/** Trains a model on a simulated cohort, and assesses a person who is not in it. */
public final class Clinic {
  private Clinic() {}

  public static void main(String[] args) {
    Path folder = Path.of("target");
    SimulationOptions cohort = SimulationOptions.of(SensorSystem.EEG, 20, 30, 100).withRuns(1);
    Path study = Simulator.write(cohort, folder.resolve("cohort"), Progress.SILENT);
    Simulation people = new Simulation(cohort);
    Path recording =
        Simulator.writeRecording(
            people.record(people.person(20), 1).recording(), folder.resolve("new"));

    Model.train(Study.read(study)).save(folder.resolve("clinic.model"));

    Model model = Model.load(folder.resolve("clinic.model"));
    AssessmentReport report = model.assess(Visit.of(recording).with("age", 71));
    System.out.println("Probability: " + report.assessment().probability());
    report.write(folder.resolve("visit"));
  }
}

package org.megmark.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.megmark.base.Settings;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.simulate.StudyDesign;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code megmark simulate}. */
@SuppressWarnings("NullAway.Init")
@Command(
    name = "simulate",
    showDefaultValues = true,
    description = "Writes a simulated BIDS cohort with a study file and its planted truth.")
final class SimulateCommand extends Subcommand {
  private static final SimulationOptions DEFAULTS = SimulationOptions.DEFAULTS;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder.")
  private Path out;

  @Option(names = "--people", paramLabel = "N", description = "How many people; half are cases.")
  private int people = DEFAULTS.people();

  @Option(
      names = "--system",
      paramLabel = "eeg|vectorview|ctf",
      description = "The recording system.")
  private SensorSystem system = DEFAULTS.system();

  @Option(names = "--seconds", paramLabel = "S", description = "The length of each recording.")
  private double seconds = DEFAULTS.seconds();

  @Option(names = "--rate", paramLabel = "HZ", description = "The sampling rate.")
  private double rateHz = DEFAULTS.rateHz();

  @Option(
      names = "--effect",
      paramLabel = "X",
      description = "The size of the group differences; 0 is none.")
  private double effect = DEFAULTS.effect();

  @Option(
      names = "--signature",
      paramLabel = "X",
      description = "How much people differ from each other; 0 is not at all.")
  private double signature = DEFAULTS.signature();

  @Option(names = "--runs", paramLabel = "1|2", description = "Recordings of each person.")
  private int runs = DEFAULTS.runs();

  @Option(names = "--seed", paramLabel = "K", description = "The same seed gives the same cohort.")
  private long seed = DEFAULTS.seed();

  @Option(
      names = "--plant",
      split = ",",
      paramLabel = "KIND",
      showDefaultValue = picocli.CommandLine.Help.Visibility.NEVER,
      description = "Further artefacts, such as glances, frontal-delta or own-ears.")
  private List<String> planted = List.of();

  @Option(
      names = "--third-group",
      showDefaultValue = picocli.CommandLine.Help.Visibility.NEVER,
      description = "Makes every third person a mild case.")
  private boolean thirdGroup;

  @Option(
      names = "--follow-ups",
      paramLabel = "N",
      description = "Yearly visits after the first, over which cases decline.")
  private int followUps;

  @Option(
      names = "--conversion",
      showDefaultValue = picocli.CommandLine.Help.Visibility.NEVER,
      description = "Adds a time to conversion, which is shorter in cases.")
  private boolean conversion;

  @Mixin ThreadsOption threads;

  @Override
  String execute() {
    Map<String, Artefact> kinds = new LinkedHashMap<>();
    Stream.of(Artefact.values()).forEach(kind -> kinds.put(Settings.label(kind), kind));
    Set<Artefact> artefacts = new HashSet<>(DEFAULTS.artefacts());
    planted.forEach(
        name ->
            artefacts.add(
                requireNonNull(kinds.get(Settings.choice("--plant", name, kinds.keySet())))));
    SimulationOptions options =
        new SimulationOptions(
            system,
            people,
            seconds,
            rateHz,
            effect,
            seed,
            runs,
            signature,
            artefacts,
            new StudyDesign(thirdGroup, followUps, conversion));
    try (ConsoleProgress progress = progress()) {
      Path study = Simulator.write(options, out, progress);
      return "Truth: " + out.resolve("truth.json") + "\nStudy: " + study;
    }
  }
}

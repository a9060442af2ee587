package org.megmark.simulate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Progress;
import org.megmark.format.FileFaults;
import org.megmark.format.Json;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.table.Tsv;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.recording.Channel;
import org.megmark.recording.Recording;

/** Writes a simulated cohort as a BIDS data set, with {@code study.toml} and {@code truth.json}. */
public final class Simulator {
  private static final String DESCRIPTION = "dataset_description.json";

  private Simulator() {}

  /** The contents of {@code truth.json}. */
  record Truth(
      SimulationOptions options,
      List<String> slowedRegions,
      List<String> slowedSensors,
      double[] raisedHz,
      double[] loweredHz,
      List<PersonTruth> people) {}

  record PersonTruth(
      @com.fasterxml.jackson.annotation.JsonUnwrapped SimulatedPerson person,
      List<SimulatedRecording.Planted> runs) {}

  /**
   * Fills a folder that is new, empty, or holds this same simulation, and returns its study file. A
   * study file that is already there stays as it is.
   */
  public static Path write(SimulationOptions options, Path folder, Progress progress) {
    claim(folder, options);
    Simulation simulation = new Simulation(options);
    List<SimulatedPerson> people =
        IntStream.range(0, options.people()).mapToObj(simulation::person).toList();
    Tsv.write(folder.resolve("participants.tsv"), ClinicalTable.of(people, options.design()));
    TextFiles.write(
        folder.resolve("task-rest_" + modality(options) + ".json"), Json.write(sidecar(options)));
    Derivatives mri =
        new Derivatives(folder.resolve("derivatives"), options.system() != SensorSystem.EEG);
    mri.writeTemplate();
    if (options.system() != SensorSystem.EEG) {
      FifWriter.write(
          folder.resolve("sub-emptyroom/meg/sub-emptyroom_task-noise_meg.fif"),
          simulation.emptyRoom());
    }
    progress.start("Simulating", people.size());
    List<PersonTruth> truths = new ArrayList<>();
    for (int from = 0; from < people.size(); from += atOnce(options)) {
      List<SimulatedPerson> batch =
          people.subList(from, Math.min(people.size(), from + atOnce(options)));
      truths.addAll(
          Parallel.map(
              batch.size(),
              i -> {
                SimulatedPerson person = batch.get(i);
                mri.write(person);
                var runs = writeVisits(simulation, person, folder);
                progress.advance(person.id());
                return new PersonTruth(person, runs);
              }));
    }
    TextFiles.write(
        folder.resolve("truth.json"),
        Json.write(
            new Truth(
                options,
                GeneratedHead.SLOWED_REGIONS,
                slowedSensors(options),
                new double[] {4, 8},
                new double[] {15, 25},
                truths)));
    Path study = folder.resolve("study.toml");
    if (!Files.exists(study)) {
      TextFiles.write(study, SimulatedStudy.of(options));
      SimulatedStudy.limits(options).forEach(progress::notice);
    }
    return study;
  }

  /** Writes a recording as FIF, or as EDF if it is EEG, to this path plus the format's ending. */
  public static Path writeRecording(Recording recording, Path stem) {
    boolean meg = recording.channels().stream().anyMatch(channel -> channel.type().isMeg());
    Path file = stem.resolveSibling(stem.getFileName() + (meg ? ".fif" : ".edf"));
    if (meg) {
      FifWriter.write(file, recording);
    } else {
      EdfWriter.write(file, recording);
    }
    return file;
  }

  /** Gives what was planted in each run, visit after visit. */
  private static List<SimulatedRecording.Planted> writeVisits(
      Simulation simulation, SimulatedPerson person, Path folder) {
    SimulationOptions options = simulation.options();
    int followUps = options.design().followUps();
    Path own = folder.resolve(person.id());
    if (followUps > 0) {
      Tsv.write(
          own.resolve(person.id() + "_sessions.tsv"), ClinicalTable.sessions(person, followUps));
    }
    String modality = modality(options);
    List<SimulatedRecording.Planted> planted = new ArrayList<>();
    for (int visit = 0; visit <= followUps; visit++) {
      String session = followUps == 0 ? "" : "ses-" + (visit + 1);
      String stem = person.id() + (session.isEmpty() ? "" : "_" + session) + "_task-rest_run-";
      for (int run = 1; run <= options.runs(); run++) {
        SimulatedRecording made = simulation.record(person, run, visit);
        writeRecording(
            made.recording(),
            own.resolve(session).resolve(modality).resolve(stem + run + "_" + modality));
        planted.add(made.planted());
      }
    }
    return planted;
  }

  /** Long recordings are made one at a time, each on all threads, to bound the memory. */
  private static int atOnce(SimulationOptions options) {
    return options.system() != SensorSystem.EEG && options.samples() > 30_000 ? 1 : 8;
  }

  private static void claim(Path folder, SimulationOptions options) {
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("Name", "A cohort simulated by megmark; no real person is in it");
    description.put("BIDSVersion", "1.9.0");
    description.put("Simulation", options);
    String text = Json.write(description);
    Path file = folder.resolve(DESCRIPTION);
    try {
      Files.createDirectories(folder);
      try (Stream<Path> entries = Files.list(folder)) {
        if (entries.findAny().isPresent()
            && !(Files.isRegularFile(file) && TextFiles.read(file).text().equals(text))) {
          throw new InputException(
              folder,
              "the folder already holds other data, which the simulation could overwrite",
              "choose a new or empty folder");
        }
      }
    } catch (IOException e) {
      throw FileFaults.explain(folder, e);
    }
    TextFiles.write(file, text);
  }

  private static Map<String, Object> sidecar(SimulationOptions options) {
    Map<String, Object> sidecar = new LinkedHashMap<>();
    sidecar.put("TaskName", "rest");
    sidecar.put("SamplingFrequency", options.rateHz());
    sidecar.put("PowerLineFrequency", Disturbances.MAINS_HZ);
    sidecar.put("SoftwareFilters", "n/a");
    if (options.system() == SensorSystem.EEG) {
      sidecar.put("EEGReference", "infinity");
    } else {
      sidecar.put("Manufacturer", options.system() == SensorSystem.CTF ? "CTF" : "Elekta");
      sidecar.put("DewarPosition", "upright");
      sidecar.put("DigitizedLandmarks", true);
      sidecar.put("DigitizedHeadPoints", true);
      sidecar.put(
          "AssociatedEmptyRoom", "bids::sub-emptyroom/meg/sub-emptyroom_task-noise_meg.fif");
    }
    return sidecar;
  }

  /** The sensors that take at least a quarter of their signal from the slowed regions. */
  private static List<String> slowedSensors(SimulationOptions options) {
    List<Channel> channels = Helmet.of(options.system()).channels();
    double[] shares = BrainActivity.slowedShares(options.system(), channels);
    List<String> names = channels.stream().map(Channel::name).toList();
    return Indices.select(names, c -> channels.get(c).type().isBrain() && shares[c] >= 0.25);
  }

  private static String modality(SimulationOptions options) {
    return options.system() == SensorSystem.EEG ? "eeg" : "meg";
  }
}

package org.megmark.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Text;
import org.megmark.format.Json;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Seed;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.study.RunOptions;
import org.megmark.study.Study;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.FeatureStage;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.StudyFile;

/** A folder of short noise recordings with a study file, for tests of whole runs. */
public record SmallStudy(Path folder) {
  public static final List<String> CHANNELS =
      List.of("Fp1", "Fp2", "F3", "F4", "T7", "T8", "O1", "O2");

  public static final String TEXT =
      """
      title = "Small"

      [data]
      recordings = "eeg/{participant}.edf"
      participants = "people.tsv"
      group = "group"
      case = "AD"
      control = "HC"

      [features.waves]
      recipe = "wavelet"
      steps = ["reference"]
      from_hz = 4
      to_hz = 32
      step_oct = 0.5

      [analysis.spectra]
      method = "spectra"
      features = "waves"
      measures = ["power"]
      permutations = 100
      draws = 99
      """;

  /** People sub-01, sub-02 and so on; the odd ones are cases. */
  public static SmallStudy in(Path folder, int people) {
    SmallStudy study = new SmallStudy(folder);
    study.enrol(people);
    IntStream.rangeClosed(1, people)
        .forEach(person -> study.record(person, noise(person, CHANNELS, 100, 20)));
    TextFiles.write(study.file(), TEXT);
    return study;
  }

  /** White noise that depends on the seed and on each channel's canonical name alone. */
  public static Recording noise(long seed, List<String> names, double rateHz, int seconds) {
    double[][] volts =
        names.stream()
            .map(
                name ->
                    new Seed(seed)
                        .child(ChannelNames.canonical(name))
                        .draws()
                        .normals((int) (rateHz * seconds)))
            .map(row -> Arrays.stream(row).map(value -> 2e-5 * value).toArray())
            .toArray(double[][]::new);
    return new Recording(
        Header.of(rateHz, names.stream().map(name -> Channel.of(name, ChannelType.EEG)).toList()),
        Signal.wrap(volts));
  }

  public static String id(int person) {
    return Text.format("sub-%02d", person);
  }

  /** Every output by its name, as a checksum; results.json counts without its provenance. */
  public static Map<String, String> outputs(Path out) throws IOException {
    Map<String, String> sums = new TreeMap<>();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path name = out.relativize(file);
        if (!name.startsWith("cache") && !name.startsWith(".megmark")) {
          sums.put(
              name.toString().replace('\\', '/'),
              UUID.nameUUIDFromBytes(Files.readAllBytes(file)).toString());
        }
      }
    }
    sums.put("results.json", ((ObjectNode) results(out)).without("provenance").toString());
    return sums;
  }

  public static JsonNode results(Path out) {
    return Json.read(TextFiles.read(out.resolve("results.json")).text(), JsonNode.class);
  }

  public Path file() {
    return folder.resolve("study.toml");
  }

  public Path out() {
    return folder.resolve("out");
  }

  /** Turns the study to the BIDS data set that {@link #recordInBids} fills. */
  public void useBids(String moreTables) {
    TextFiles.write(
        file(),
        TEXT.replace("recordings = \"eeg/{participant}.edf\"", "bids = \"bids\"") + moreTables);
  }

  public void recordInBids(int person, int run) {
    EdfWriter.write(
        folder.resolve(
            Text.format("bids/%1$s/eeg/%1$s_task-rest_run-%2$d_eeg.edf", id(person), run)),
        noise(10L * person + run, CHANNELS, 100, 10));
  }

  public Path recording(int person) {
    return folder.resolve("eeg/" + id(person) + ".edf");
  }

  public void record(int person, Recording recording) {
    EdfWriter.write(recording(person), recording);
  }

  /** Writes the participants table for this many people. */
  public void enrol(int people) {
    TextFiles.write(
        folder.resolve("people.tsv"),
        IntStream.rangeClosed(1, people)
            .mapToObj(
                person ->
                    id(person)
                        + "\t"
                        + (person % 2 == 1 ? "AD" : "HC")
                        + "\t"
                        + (60 + person)
                        + "\n")
            .collect(Collectors.joining("", "participant_id\tgroup\tage\n", "")));
  }

  public Plan plan(String... overrides) {
    return Plan.of(StudyFile.read(file(), List.of(overrides)));
  }

  /** The features of any study, with no analysis run. */
  public static CohortFeatures features(Path study, RunOptions options, String... overrides) {
    return new FeatureStage(Plan.of(StudyFile.read(study, List.of(overrides))), options).gather();
  }

  public Study read(String... overrides) {
    return Study.read(file(), List.of(overrides));
  }
}

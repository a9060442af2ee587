package org.megmark.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.assess.Assessment;
import org.megmark.assess.Deviation;
import org.megmark.assess.NormProfile;
import org.megmark.base.Progress;
import org.megmark.base.Text;
import org.megmark.format.table.Tables;
import org.megmark.format.table.Tsv;
import org.megmark.format.text.TextFiles;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Indices;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulatedPerson;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.stats.Classes;
import org.megmark.study.Model;
import org.megmark.study.RunOptions;
import org.megmark.study.Study;
import org.megmark.study.Visit;
import org.megmark.table.Ids;
import org.megmark.table.Table;

/**
 * The time of one assessment, and how assessments of new people fare: on ad-eeg, each fifth by a
 * model of the other four, and on simulated controls against their norms.
 */
final class AssessBenchmark implements Benchmark {
  private static final int PARTS = 5;
  private static final int SIMULATED_COHORTS = 4;
  private static final int NEW_CONTROLS = 25;
  private static final String MODEL =
      """
      [features.wavelets]
      recipe = "wavelet"
      to_hz = 32
      [features.bands]
      recipe = "band-power"
      [model]
      inputs = ["Age", "wavelets.power", "wavelets.covariance", "wavelets.envelope", "wavelets.dwpli"]
      norms = ["bands", "wavelets"]
      covariates = ["Age"]
      """;

  @Override
  public void run(Bench bench) throws IOException {
    Optional<Path> data = bench.data("ad-eeg");
    if (data.isPresent()) {
      heldOutFifths(bench, data.get());
    }
    coverage(bench);
  }

  private static void heldOutFifths(Bench bench, Path data) throws IOException {
    Path study = bench.scratch().resolve("assess.toml");
    Path table = bench.scratch().resolve("assess.tsv");
    Path saved = bench.scratch().resolve("assess.model");
    TextFiles.write(
        study,
        "[data]\nbids = '"
            + data
            + "'\n"
            + "participants = 'assess.tsv'\n"
            + "run = '1'\n"
            + "group = 'Group'\n"
            + "case = 'A'\n"
            + "control = 'C'\n"
            + MODEL);
    Table people = Tables.read(data.resolve("participants.tsv"), Ids.COLUMN).table();
    Assessment[][] results = new Assessment[2][people.rows()];
    boolean[] isCase = new boolean[people.rows()];
    for (int part = 0; part < PARTS; part++) {
      int held = part;
      Tsv.write(table, people.pick(Indices.where(people.rows(), i -> i % PARTS != held)));
      Model.train(Study.read(study), RunOptions.cachedIn(bench.scratch().resolve("assess-cache")))
          .save(saved);
      Model model = Model.load(saved);
      for (int i = part; i < people.rows(); i += PARTS) {
        isCase[i] = people.column("Group").text(i).equals("A");
        for (int run = 0; run < results.length; run++) {
          results[run][i] =
              model
                  .assess(
                      Visit.of(recording(data, people, i, run + 1))
                          .with("Age", people.column("Age").number(i)))
                  .assessment();
        }
      }
    }
    report(bench, "ad-eeg held-out fifths, run 1 (120 s)", results[0], isCase);
    report(bench, "ad-eeg held-out fifths, run 2 (60 s)", results[1], isCase);
    Bench.Usage usage =
        bench.megmark(
            "assess",
            saved,
            recording(data, people, PARTS - 1, 1),
            "--with",
            "Age=70",
            "--out",
            bench.scratch().resolve("visit"));
    bench.report(
        "One EEG assessment, with the JVM's start",
        Text.number(usage.seconds()) + " s",
        "under 5 s");
  }

  private static Path recording(Path data, Table people, int row, int run) {
    String id = people.column(Ids.COLUMN).text(row);
    return data.resolve(id + "/eeg/" + id + "_task-eyesclosed_run-" + run + "_eeg.edf");
  }

  private static void report(Bench bench, String what, Assessment[] results, boolean[] isCase) {
    int[] answered = Indices.where(results.length, i -> results[i].inDistribution());
    double[] probabilities =
        Arrays.stream(answered).mapToDouble(i -> results[i].probability()).toArray();
    boolean[] truth = Classes.of("Group", "A", "C", isCase).pick(answered).isCase();
    tellRefusals(Arrays.stream(results));
    bench.report(
        what,
        Text.format(
            "AUC %.3f, Brier %.3f, %d of %d refused; ranges hold %s of the controls' band powers",
            Metrics.auc(probabilities, truth),
            Metrics.brier(probabilities, truth),
            results.length - answered.length,
            results.length,
            inside(
                IntStream.range(0, results.length)
                    .filter(i -> !isCase[i])
                    .mapToObj(i -> results[i])
                    .toList(),
                result -> z(result, "bands"))),
        "AUC 0.80, Brier 0.2, 5% refused");
  }

  private static void coverage(Bench bench) {
    List<Assessment> controls = new ArrayList<>();
    for (int seed = 0; seed < SIMULATED_COHORTS; seed++) {
      SimulationOptions options =
          SimulationOptions.of(SensorSystem.EEG, 30, 60, 100).withRuns(1).withSeed(seed);
      Path folder = bench.scratch().resolve("assess-simulated-" + seed);
      Path study = Simulator.write(options, folder, Progress.SILENT);
      TextFiles.write(
          study,
          "[data]\nbids = '.'\ngroup = 'group'\ncase = 'case'\ncontrol = 'control'\n" + MODEL);
      Model model = Model.train(Study.read(study, List.of("model.folds=5", "model.repeats=2")));
      Simulation simulation = new Simulation(options);
      for (int k = 0; k < NEW_CONTROLS; k++) {
        SimulatedPerson person = simulation.person(options.people() + 2 * k + 1);
        Path file =
            Simulator.writeRecording(
                simulation.record(person, 1).recording(), folder.resolve("new"));
        controls.add(model.assess(Visit.of(file).with("age", person.age())).assessment());
      }
    }
    tellRefusals(controls.stream());
    bench.report(
        "95% ranges on " + controls.size() + " new simulated controls",
        Text.format(
            "band power %s, spectrum %s, POSI %s; %d refused",
            inside(controls, result -> z(result, "bands")),
            inside(controls, result -> z(result, "wavelets")),
            inside(
                controls,
                result ->
                    profile(result, "bands")
                        .flatMap(own -> Stream.ofNullable(own.posi()))
                        .mapToDouble(Deviation::z)),
            controls.stream().filter(result -> !result.inDistribution()).count()),
        "about 95%");
  }

  private static void tellRefusals(Stream<Assessment> results) {
    results.forEach(
        result ->
            result
                .refusals()
                .forEach(reason -> System.err.println(result.recording() + ": " + reason)));
  }

  private static Stream<NormProfile> profile(Assessment result, String set) {
    return Stream.ofNullable(result.norms().get(set));
  }

  private static DoubleStream z(Assessment result, String set) {
    return profile(result, set)
        .flatMap(own -> Arrays.stream(own.z()))
        .flatMapToDouble(Arrays::stream);
  }

  private static String inside(List<Assessment> results, Function<Assessment, DoubleStream> z) {
    return Text.fixed(
            results.stream()
                .flatMapToDouble(z)
                .filter(Double::isFinite)
                .map(v -> Math.abs(v) <= Metrics.Z95 ? 100 : 0)
                .average()
                .orElse(Double.NaN),
            1)
        + "%";
  }
}

package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.analysis.Cohort;
import org.megmark.anatomy.Volume;
import org.megmark.assess.Assessment;
import org.megmark.assess.ModelFile;
import org.megmark.assess.TrainedModel;
import org.megmark.base.InputException;
import org.megmark.format.freesurfer.Overlays;
import org.megmark.format.nifti.Nifti;
import org.megmark.format.npy.Npy;
import org.megmark.format.text.TextFiles;
import org.megmark.learn.stack.Sample;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Draws;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.study.model.VisitValues;
import org.megmark.testing.SmallStudy;

/** A training person's files, given to {@code assess}, must yield what the study read from them. */
class VisitFilesTest {
  private static final int PEOPLE = 10;
  private static final int VERTICES = 42;
  private static final Affine GRID =
      new Affine(new Vec3(0.002, 0, 0), new Vec3(0, 0.002, 0), new Vec3(0, 0, 0.002), Vec3.ZERO);
  private static final Map<String, String> FILES =
      new TreeMap<>(
          Map.of(
              "blood", "blood-p3.csv",
              "bare", "bare-p3.tsv",
              "matrix", "p3.npy",
              "sides", "p3.{hemi}.suvr",
              "whole", "p3.suvr",
              "voxels", "p3.nii"));
  private static final String STUDY =
      """
      [data]
      participants = "people.tsv"
      group = "group"
      case = "case"
      control = "control"
      [features.blood]
      table = "blood.csv"
      log = true
      [features.bare]
      table = "bare.tsv"
      header = false
      [features.matrix]
      array = "{participant}.npy"
      log = true
      [features.sides]
      maps = "{participant}.{hemi}.suvr"
      [features.whole]
      maps = "{participant}.suvr"
      [features.voxels]
      volumes = "{participant}.nii"
      [model]
      inputs = ["blood", "bare", "matrix", "sides", "whole", "voxels"]
      repeats = 2
      """;

  @TempDir private static Path folder;
  private static Cohort cohort;
  private static Model model;
  private static TrainedModel stored;
  private static Visit visit;

  @BeforeAll
  static void train() {
    Draws draws = new Seed(1).draws();
    StringBuilder people = new StringBuilder("participant_id\tgroup\n");
    StringBuilder blood = new StringBuilder("participant_id,tau,nfl\n");
    StringBuilder bare = new StringBuilder();
    for (int i = 0; i < PEOPLE; i++) {
      double[] v = Arrays.stream(draws.normals(2 * VERTICES)).map(z -> Math.exp(z / 4)).toArray();
      people.append("p" + i + (i % 2 == 0 ? "\tcase\n" : "\tcontrol\n"));
      blood.append("p" + i + "," + v[1] + "," + v[2] + "\n");
      bare.append(v[3] + "\t" + v[4] + "\n");
      Npy.write(folder.resolve("p" + i + ".npy"), NdArray.wrap(Arrays.copyOf(v, 6), 2, 3));
      Nifti.write(folder.resolve("p" + i + ".nii"), image(v, GRID));
      v[0] = Double.NaN;
      Overlays.write(folder.resolve("p" + i + ".L.suvr"), Arrays.copyOf(v, VERTICES));
      Overlays.write(
          folder.resolve("p" + i + ".R.suvr"), Arrays.copyOfRange(v, VERTICES, v.length));
      Overlays.write(folder.resolve("p" + i + ".suvr"), v);
      if (i == 3) {
        // As a spreadsheet saves it where the comma marks decimals, and in another order.
        write(
            "blood-p3.csv",
            ("\uFEFFNfL;note;Tau\r\n" + v[2] + ";fasting;" + v[1] + "\r\n").replace('.', ','));
        write("bare-p3.tsv", v[3] + "\t" + v[4] + "\n");
      }
    }
    write("people.tsv", people.toString());
    write("blood.csv", blood.toString());
    write("bare.tsv", bare.toString());
    Study study = Study.read(write("study.toml", STUDY));
    RunOptions options = RunOptions.cachedIn(folder.resolve("cache"));
    cohort = SmallStudy.features(study.file().path(), options).cohort();
    Model.train(study, options).save(folder.resolve("files.model"));
    model = Model.load(folder.resolve("files.model"));
    stored = ModelFile.read(folder.resolve("files.model")).model();
    Simulation simulation = new Simulation(SimulationOptions.of(SensorSystem.EEG, 1, 1, 64));
    visit =
        Visit.of(
            Simulator.writeRecording(
                simulation.record(simulation.person(0), 1).recording(), folder.resolve("eeg")));
  }

  private static Path write(String name, String text) {
    TextFiles.write(folder.resolve(name), text);
    return folder.resolve(name);
  }

  private static Volume image(double[] values, Affine grid) {
    float[] voxels = new float[24];
    IntStream.range(0, voxels.length).forEach(v -> voxels[v] = (float) values[v]);
    return new Volume(2, 3, 4, voxels, grid);
  }

  private static Visit with(String set, String file) {
    return visit.with(set, folder.resolve(file).toString());
  }

  @Test
  void tablesArraysMapsAndVoxelsAreReadAsTheStudyReadThem() {
    Visit all = visit;
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      all = all.with(file.getKey(), folder.resolve(file.getValue()).toString());
    }
    Map<String, NdArray> read = new VisitValues(stored, all.values()).files();
    for (String set : FILES.keySet()) {
      assertThat(read.get(set).values())
          .as(set)
          .containsExactly(cohort.features(set).read("p3", "values").values());
    }
    Sample inStudy =
        new Sample(stored.inputs().stream().map(input -> input.values(cohort, 3)).toList(), 0);
    Assessment result = model.assess(all).assessment();
    assertThat(result.logOdds()).isEqualTo(stored.stack().predict(inStudy).logOdds());
    assertThat(result.warnings())
        .as("everyone lacks one vertex")
        .noneMatch(warning -> warning.contains("missing"));
  }

  @Test
  void aTypedNumberIsLoggedAsTheTablesAre() {
    assertThat(
            new VisitValues(stored, visit.with("blood.TAU", "2,5").values())
                .files()
                .get("blood")
                .values())
        .containsExactly(Math.log(2.5), Double.NaN);
  }

  @Test
  void aMirroredImageOfTheSameSizeIsRefused() {
    Nifti.write(
        folder.resolve("mirrored.nii"),
        image(
            new Seed(2).draws().normals(24),
            new Affine(GRID.ex().times(-1), GRID.ey(), GRID.ez(), GRID.shift())));
    assertThatThrownBy(() -> model.assess(with("voxels", "mirrored.nii")))
        .hasMessageContainingAll("mirrored.nii", "steps of (-2,", "resample");
  }

  @Test
  void filesOfAnotherLayoutAreRefusedByName() {
    write("numbered.tsv", "17\t1.1\t0.9\n");
    Npy.write(folder.resolve("turned.npy"), NdArray.wrap(new double[] {1, 2, 3, 4, 5, 6}, 3, 2));
    for (List<String> fault :
        List.of(
            List.of("bare", "numbered.tsv", "more numbers"),
            List.of("blood", "blood.csv", "10 rows"),
            List.of("matrix", "turned.npy", "[2, 3]"),
            List.of("sides", "p3.L.suvr", "one hemisphere"))) {
      assertThatThrownBy(() -> model.assess(with(fault.get(0), fault.get(1))))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(fault.get(1), fault.get(2));
    }
  }
}

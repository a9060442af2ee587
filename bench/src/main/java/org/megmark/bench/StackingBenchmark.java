package org.megmark.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.stacking.StackingAnalysis;
import org.megmark.analysis.stacking.StackingOptions;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;

/**
 * Stacking at the size of Gaubert et al. (2025), 117 people with 3 x 31 matrices of 102 x 102,
 * against scikit-learn with pyRiemann on the same data.
 */
final class StackingBenchmark implements Benchmark {
  private static final int PEOPLE = 117;
  private static final int CASES = 64;
  private static final int FREQUENCIES = 31;
  private static final int SENSORS = 102;
  private static final int RANK = 65;
  private static final int SPLITS = 10;
  private static final List<String> ARRAYS = List.of("covariance", "envelope", "dwpli");

  @Override
  public void run(Bench bench) throws IOException {
    Path folder = Files.createDirectories(bench.scratch().resolve("stacking"));
    Parallel.forEach(PEOPLE, person -> write(folder, person));
    Bench.Usage usage = bench.process(StackingBenchmark.class, folder);
    bench.compare(
        "Stacking of 117 people, per split with reading and start-up",
        usage.seconds() / SPLITS,
        "scikit-learn and pyRiemann, first layer at one shrinkage",
        bench.peerSeconds("stacking.py", folder, PEOPLE, CASES, RANK),
        4);
    bench.report("Its peak memory", Text.number(usage.peakGb()) + " GB", "under 4 GB");
  }

  /** One repeat of ten folds with the default settings, on the arrays in a folder. */
  public static void main(String[] args) {
    Cohort cohort = SyntheticSet.cohort(PEOPLE, CASES, Map.of("w", new Stored(Path.of(args[0]))));
    StackingOptions options =
        Settings.bind(
            StackingOptions.DEFAULTS,
            Map.of(
                "inputs",
                ARRAYS.stream().map(array -> "w." + array).toList(),
                "folds",
                SPLITS,
                "repeats",
                1,
                "frequency_step",
                1));
    System.out.println(new StackingAnalysis().run(options, cohort, new Seed(0)).auc());
  }

  /** Matrices of rank 65 with a falling spectrum, in a subspace that differs a little by person. */
  private static void write(Path folder, int person) {
    Draws shared = new Seed(1).draws();
    Draws own = new Seed(2).child(person).draws();
    double[][] mixing = new double[RANK][];
    for (int s = 0; s < RANK; s++) {
      mixing[s] = shared.normals(SENSORS);
      Vectors.addTo(mixing[s], 0.2, own.normals(SENSORS));
      mixing[s] =
          Vectors.scale(
              mixing[s],
              Math.exp(0.2 * own.normal()) * (s == 3 && person < CASES ? 1.5 : 1) / (1 + s / 4.0));
    }
    for (String array : ARRAYS) {
      double[][] matrices = new double[FREQUENCIES][];
      for (int f = 0; f < FREQUENCIES; f++) {
        double[][] sources =
            Stream.generate(() -> own.normals(RANK)).limit(3 * RANK).toArray(double[][]::new);
        matrices[f] = NdArray.of(Dense.gram(Dense.multiply(mixing, true, sources, true))).values();
      }
      Npy.write(
          folder.resolve(person + "-" + array + ".npy"),
          NdArray.wrap(NdArray.of(matrices).values(), FREQUENCIES, SENSORS, SENSORS));
    }
  }

  private record Stored(Path folder) implements FeatureSet {
    @Override
    public FeatureOutline outline() {
      return new FeatureOutline("w", "wavelet", Space.SENSOR, List.of());
    }

    @Override
    public List<String> locations() {
      return SyntheticSet.numbers(SENSORS);
    }

    @Override
    public double[] frequencies() {
      return Vectors.of(FREQUENCIES, f -> Math.pow(2, f / 5.0));
    }

    @Override
    public boolean has(String id) {
      return true;
    }

    @Override
    public NdArray read(String id, String array) {
      return Npy.read(folder.resolve(id + "-" + array + ".npy"));
    }

    @Override
    public NdArray read(String id, String array, int index) {
      return Npy.read(folder.resolve(id + "-" + array + ".npy"), index);
    }
  }
}

package org.megmark.bench;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.fingerprint.FingerprintAnalysis;
import org.megmark.analysis.fingerprint.FingerprintOptions;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;

/** The whole fingerprint analysis beside NumPy, and its memory for 1,000 people. */
final class FingerprintBenchmark implements Benchmark {
  private static final int PARCELS = 68;
  private static final double[] HZ =
      IntStream.rangeClosed(0, 80).mapToDouble(k -> k / 2.0).toArray();

  @Override
  public void run(Bench bench) throws IOException {
    Cohort cohort = cohort(96);
    double seconds = bench.warm(() -> analyse(cohort));
    for (String run : List.of("first", "second")) {
      double[][] rows =
          cohort.people().ids().stream()
              .map(id -> cohort.features(run).read(id, "log_power").values())
              .toArray(double[][]::new);
      Npy.write(bench.scratch().resolve(run + ".npy"), NdArray.of(rows));
    }
    bench.compare(
        "Fingerprints, 96 people x 5,508 features, with subsampling",
        seconds,
        "NumPy",
        bench.peerSeconds("fingerprint.py", bench.scratch()),
        10);
    Bench.Usage large = bench.process(FingerprintBenchmark.class);
    bench.report(
        "Fingerprints, 1,000 people, whole process",
        Text.number(large.seconds()) + " s, " + Text.number(large.peakGb()) + " GB",
        "2 GB");
  }

  /** The process whose memory is measured. */
  public static void main(String[] args) {
    analyse(cohort(1000));
  }

  private static void analyse(Cohort cohort) {
    new FingerprintAnalysis()
        .run(
            Settings.bind(
                FingerprintOptions.DEFAULTS, Map.of("first", "first", "second", "second")),
            cohort,
            new Seed(0));
  }

  private static Cohort cohort(int people) {
    return SyntheticSet.cohort(
        people,
        people * 29 / 96,
        Map.of("first", spectra(people, 1), "second", spectra(people, 2)));
  }

  /** Random log spectra with a weak personal part, so that not everyone is identified. */
  private static FeatureSet spectra(int count, int run) {
    List<NdArray> spectra =
        Parallel.map(
            count,
            person -> {
              double[] values = new Seed(person).child(run).draws().normals(PARCELS * HZ.length);
              Vectors.addTo(values, 0.22, new Seed(person).draws().normals(values.length));
              return NdArray.wrap(values, PARCELS, HZ.length);
            });
    NdArray lines = NdArray.of(new double[PARCELS][2]);
    return new SyntheticSet(
        new FeatureOutline("spectra", "spectrum", Space.SOURCE, List.of()),
        PARCELS,
        HZ,
        Optional.empty(),
        (person, array) -> array.equals("log_power") ? spectra.get(person) : lines);
  }
}

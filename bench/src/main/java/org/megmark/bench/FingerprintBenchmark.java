package org.megmark.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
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
import org.megmark.table.Column;
import org.megmark.table.Table;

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
    Bench.Usage large = bench.process(FingerprintBenchmark.class, List.of());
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
    List<String> ids = IntStream.range(0, people).mapToObj(Integer::toString).toList();
    boolean[] isCase = new boolean[people];
    Arrays.fill(isCase, 0, people * 29 / 96, true);
    People everyone =
        new People(
            ids,
            Table.of(Column.of("participant_id", ids)),
            "bench",
            new People.Groups("group", "case", "control", isCase),
            null);
    return new Cohort(
        everyone, Map.of("first", Spectra.draw(people, 1), "second", Spectra.draw(people, 2)));
  }

  /** Random log spectra with a weak personal part, so that not everyone is identified. */
  private record Spectra(List<double[]> people) implements FeatureSet {
    static Spectra draw(int count, int run) {
      return new Spectra(
          Parallel.map(
              count,
              person -> {
                double[] values = new Seed(person).child(run).draws().normals(PARCELS * HZ.length);
                Vectors.addTo(values, 0.22, new Seed(person).draws().normals(values.length));
                return values;
              }));
    }

    @Override
    public FeatureOutline outline() {
      return new FeatureOutline("spectra", "spectrum", Space.SOURCE, List.of());
    }

    @Override
    public List<String> locations() {
      return IntStream.range(0, PARCELS).mapToObj(i -> "parcel" + i).toList();
    }

    @Override
    public boolean has(String id) {
      return true;
    }

    @Override
    public NdArray read(String id, String array) {
      return array.equals("log_power")
          ? NdArray.wrap(people.get(Integer.parseInt(id)), PARCELS, HZ.length)
          : NdArray.of(new double[PARCELS][2]);
    }

    @Override
    public double[] frequencies() {
      return HZ.clone();
    }
  }
}

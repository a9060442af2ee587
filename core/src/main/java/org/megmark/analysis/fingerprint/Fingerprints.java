package org.megmark.analysis.fingerprint;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.megmark.analysis.FeatureSet;
import org.megmark.base.SettingException;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelNames;

/** Everyone's two log spectra, [person][location x frequency], on the axes that both sets share. */
record Fingerprints(List<String> locations, double[] hz, double[][] first, double[][] second) {
  /** The aperiodic line is a power law, which says nothing near 0 Hz. */
  private static final double LINE_FROM_HZ = 1;

  static Fingerprints read(FeatureSet first, FeatureSet second, List<String> ids) {
    int[] match = ChannelNames.find(first.locations(), second.locations());
    int[] rows = Indices.where(match.length, i -> match[i] >= 0);
    int bins = Math.min(first.frequencies().length, second.frequencies().length);
    double[] hz = Arrays.copyOf(first.frequencies(), bins);
    if (rows.length == 0
        || IntStream.range(0, bins)
            .anyMatch(f -> Math.abs(hz[f] - second.frequencies()[f]) > 0.01 * hz[f])) {
      throw new SettingException(
          "second",
          "the two feature sets share no " + (rows.length == 0 ? "location" : "frequency axis"),
          "give both the same sensors, space and window_s");
    }
    int[] matched = Arrays.stream(rows).map(i -> match[i]).toArray();
    return new Fingerprints(
        Arrays.stream(rows).mapToObj(first.locations()::get).toList(),
        hz,
        read(first, ids, rows, bins),
        read(second, ids, matched, bins));
  }

  /** From 1 Hz up, less each location's aperiodic line in the sets that these were read from. */
  Fingerprints withoutLines(FeatureSet firstSet, FeatureSet secondSet, List<String> ids) {
    Fingerprints copy = between(LINE_FROM_HZ, Double.POSITIVE_INFINITY);
    copy.subtractLines(copy.first, firstSet, ids);
    copy.subtractLines(copy.second, secondSet, ids);
    return copy;
  }

  /** Only the frequencies from {@code fromHz} up to, but without, {@code toHz}. */
  Fingerprints between(double fromHz, double toHz) {
    int[] bins = bins(fromHz, toHz);
    int[] kept =
        IntStream.range(0, locations.size())
            .flatMap(l -> Arrays.stream(bins).map(f -> l * hz.length + f))
            .toArray();
    UnaryOperator<double[][]> pick =
        people -> Dense.mapRows(people, row -> Vectors.pick(row, kept));
    return new Fingerprints(
        locations, Vectors.pick(hz, bins), pick.apply(first), pick.apply(second));
  }

  int[] bins(double fromHz, double toHz) {
    return Indices.where(hz.length, f -> hz[f] > fromHz - 1e-9 && hz[f] < toHz - 1e-9);
  }

  /** R[i][j], Pearson's r of person i's first and person j's second; 0 where one is constant. */
  double[][] similarity() {
    try (Matrix a = unitRows(first);
        Matrix b = unitRows(second);
        Matrix r = Blas.multiply(a, false, b, true)) {
      return r.toArray();
    }
  }

  /**
   * Each feature's ICC = (MSB - MSW) / (MSB + MSW), of a one-way ANOVA over people, after each
   * fingerprint is z-scored over its features.
   */
  double[] intraclassCorrelations() {
    int width = first[0].length;
    double[] sums = new double[width];
    double[] squares = new double[width];
    double[] within = new double[width];
    for (int person = 0; person < first.length; person++) {
      double[] a = unit(first[person]);
      double[] b = unit(second[person]);
      for (int k = 0; k < width; k++) {
        sums[k] += a[k] + b[k];
        squares[k] += (a[k] + b[k]) * (a[k] + b[k]);
        within[k] += (a[k] - b[k]) * (a[k] - b[k]);
      }
    }
    int n = first.length;
    return Vectors.of(
        width,
        k -> {
          double between = (squares[k] - sums[k] * sums[k] / n) / (n - 1);
          return (between - within[k] / n) / (between + within[k] / n);
        });
  }

  static boolean isConstant(double[] values) {
    for (double value : values) {
      if (value != values[0]) {
        return false;
      }
    }
    return true;
  }

  private static double[] unit(double[] values) {
    double[] centered = Vectors.centered(values);
    return Vectors.scale(centered, isConstant(values) ? 0 : 1 / Vectors.norm(centered));
  }

  private static Matrix unitRows(double[][] people) {
    Matrix rows = Matrix.zeros(people.length, people[0].length);
    Parallel.forEach(people.length, i -> rows.setRow(i, unit(people[i])));
    return rows;
  }

  private void subtractLines(double[][] people, FeatureSet set, List<String> ids) {
    int[] rows = ChannelNames.find(locations, set.locations());
    double[] logHz = Arrays.stream(hz).map(Math::log10).toArray();
    Parallel.forEach(
        ids.size(),
        person -> {
          double[] lines = set.read(ids.get(person), "aperiodic").values();
          for (int l = 0; l < rows.length; l++) {
            for (int f = 0; f < hz.length; f++) {
              people[person][l * hz.length + f] -=
                  lines[2 * rows[l]] - lines[2 * rows[l] + 1] * logHz[f];
            }
          }
        });
  }

  private static double[][] read(FeatureSet set, List<String> ids, int[] rows, int bins) {
    int stride = set.frequencies().length;
    return Parallel.map(
            ids.size(),
            person -> {
              double[] stored = set.read(ids.get(person), "log_power").values();
              double[] values = new double[rows.length * bins];
              for (int l = 0; l < rows.length; l++) {
                System.arraycopy(stored, rows[l] * stride, values, l * bins, bins);
              }
              return values;
            })
        .toArray(double[][]::new);
  }
}

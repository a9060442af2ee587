package org.megmark.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.table.Column;
import org.megmark.table.Table;

/** Small data with known truth, for the tests of prediction. Cases come first. */
public final class Planted {
  private Planted() {}

  /** Standard normal features; in the cases the first three are higher by the effect. */
  public static double[][] features(int cases, int controls, int width, double effect, long seed) {
    Draws draws = new Seed(seed).draws();
    double[][] rows = new double[cases + controls][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = draws.normals(width);
      for (int j = 0; i < cases && j < Math.min(3, width); j++) {
        rows[i][j] += effect;
      }
    }
    return rows;
  }

  /** A column that is higher in the cases by the effect. */
  public static Column column(String name, int cases, int controls, double effect, long seed) {
    return Column.of(name, Dense.transpose(features(cases, controls, 1, effect, seed))[0]);
  }

  /** A table's features, with columns c0, c1 and so on. An empty row is a person who lacks it. */
  public static FeatureSet table(String name, double[][] rows) {
    Map<String, Map<String, NdArray>> arrays = new LinkedHashMap<>();
    int width = 0;
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length > 0) {
        arrays.put("sub-" + i, Map.of(FeatureOutline.VALUES, NdArray.wrap(rows[i])));
        width = rows[i].length;
      }
    }
    return new Cohorts.InMemory(
        new FeatureOutline(name, "table", Space.SENSOR, List.of()),
        IntStream.range(0, Math.min(width, 1000)).mapToObj(j -> "c" + j).toList(),
        new double[0],
        List.of(),
        Optional.empty(),
        arrays);
  }

  /**
   * Wavelet features "w" of six electrodes at 4 to 11 Hz, from three sources, so of rank 3. In the
   * cases the first source's log amplitude at 4 to 6 Hz is higher by the effect, in SDs.
   */
  public static Cohorts.InMemory wavelets(
      int cases, int controls, double effect, double unit, long seed) {
    List<String> names = List.of("F3", "F4", "C3", "C4", "P3", "P4");
    double[] hz = {4, 5, 6, 7, 8, 9, 10, 11};
    Draws draws = new Seed(seed).draws();
    double[][] shared = features(0, 3, 6, 0, 99);
    Map<String, Map<String, NdArray>> arrays = new LinkedHashMap<>();
    for (int i = 0; i < cases + controls; i++) {
      double[][] power = new double[6][hz.length];
      double[][] covariance = new double[hz.length][];
      for (int f = 0; f < hz.length; f++) {
        double[][] mixing = new double[3][];
        for (int s = 0; s < 3; s++) {
          double level = draws.normal() + (i < cases && s == 0 && f < 3 ? effect : 0);
          mixing[s] = shared[s].clone();
          Vectors.addTo(mixing[s], 0.1, draws.normals(6));
          mixing[s] = Vectors.scale(mixing[s], unit * Math.exp(0.3 * level));
        }
        double[][] matrix = Dense.multiply(mixing, true, mixing, false);
        covariance[f] = NdArray.of(matrix).values();
        for (int c = 0; c < 6; c++) {
          power[c][f] = matrix[c][c];
        }
      }
      arrays.put(
          "sub-" + i,
          Map.of(
              "power",
              NdArray.of(power),
              "covariance",
              NdArray.wrap(NdArray.of(covariance).values(), hz.length, 6, 6)));
    }
    return new Cohorts.InMemory(
        new FeatureOutline("w", "wavelet", Space.SENSOR, List.of()),
        names,
        hz,
        names.stream().map(name -> Channel.of(name, ChannelType.EEG)).toList(),
        Optional.empty(),
        arrays);
  }

  /** The same people with a site column. */
  public static People atSites(People people, IntFunction<String> site) {
    List<Column> columns = new ArrayList<>(people.table().columns());
    columns.add(Column.of("site", IntStream.range(0, people.size()).mapToObj(site).toList()));
    return new People(people.ids(), new Table(columns), people.source(), people.groups(), "site");
  }
}

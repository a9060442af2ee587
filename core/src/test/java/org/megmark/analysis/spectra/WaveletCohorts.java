package org.megmark.analysis.spectra;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.People;
import org.megmark.base.Settings;
import org.megmark.numeric.Draws;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.spectral.Morlet;
import org.megmark.testing.Cohorts;

/**
 * Small cohorts of wavelet features, drawn directly: each person mixes sources in their own way.
 */
public final class WaveletCohorts {
  static final List<String> SENSORS = List.of("F3", "Fz", "F4", "C3", "Cz", "C4", "P3", "Pz", "P4");
  static final double[] HZ = Morlet.frequencies(4, 16, 0.4);

  private WaveletCohorts() {}

  /** The planted amplitude. */
  public interface Gain {
    double of(int person, int sensor, int frequency);
  }

  public static Cohort of(People people, long seed, Gain gain) {
    Map<String, Map<String, NdArray>> arrays = new LinkedHashMap<>();
    for (int person = 0; person < people.size(); person++) {
      arrays.put(
          people.ids().get(person), features(new Seed(seed).child(person).draws(), person, gain));
    }
    FeatureOutline outline = new FeatureOutline("w", "wavelet", Space.SENSOR, List.of());
    List<Channel> sensors =
        SENSORS.stream().map(name -> Channel.of(name, ChannelType.EEG)).toList();
    return Cohorts.of(
        people, new Cohorts.InMemory(outline, SENSORS, HZ, sensors, Optional.empty(), arrays));
  }

  static SpectraOptions options(Map<String, Object> settings) {
    Map<String, Object> all =
        new HashMap<>(Map.of("features", "w", "permutations", 199, "draws", 199));
    all.putAll(settings);
    return Settings.bind(SpectraOptions.DEFAULTS, all);
  }

  private static Map<String, NdArray> features(Draws draws, int person, Gain gain) {
    int n = SENSORS.size();
    double level = Math.exp(0.1 * draws.normal());
    double[] power = new double[n * HZ.length];
    double[][] matrices = new double[3][HZ.length * n * n];
    for (int f = 0; f < HZ.length; f++) {
      double[] shared = draws.normals(20);
      double[][] x = new double[n][];
      for (int c = 0; c < n; c++) {
        x[c] = draws.normals(20);
        Vectors.addTo(x[c], 0.5, shared);
        x[c] = Vectors.scale(x[c], 1e-6 * level * gain.of(person, c, f));
        power[c * HZ.length + f] = Vectors.dot(x[c], x[c]);
        for (int other = 0; other <= c; other++) {
          double lag = other == c ? 0 : draws.uniform(-0.05, 0.3);
          for (int at : new int[] {(f * n + c) * n + other, (f * n + other) * n + c}) {
            matrices[0][at] = Vectors.dot(x[c], x[other]);
            matrices[1][at] = lag;
            matrices[2][at] = Vectors.correlation(x[c], x[other]);
          }
        }
      }
    }
    return Map.of(
        "power", NdArray.wrap(power, n, HZ.length),
        "covariance", NdArray.wrap(matrices[0], HZ.length, n, n),
        "dwpli", NdArray.wrap(matrices[1], HZ.length, n, n),
        "envelope", NdArray.wrap(matrices[2], HZ.length, n, n));
  }
}

package org.megmark.analysis.slowing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.People;
import org.megmark.anatomy.Brain;
import org.megmark.base.Settings;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.recipe.Space;
import org.megmark.recording.Band;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.simulate.GeneratedHead;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.testing.Cohorts;

/** Band power and pathology in memory. */
final class Maps {
  static final List<Band> BANDS =
      List.of(
          new Band("delta", 2, 4),
          new Band("theta", 5, 7),
          new Band("alpha", 8, 12),
          new Band("beta", 15, 29));

  private static final List<Channel> SENSORS =
      new Simulation(SimulationOptions.of(SensorSystem.EEG, 4, 10, 128))
              .record(
                  new Simulation(SimulationOptions.of(SensorSystem.EEG, 4, 10, 128)).person(0), 1)
              .recording()
              .header()
              .channels()
              .stream()
              .filter(channel -> channel.type() == ChannelType.EEG)
              .limit(12)
              .toList();

  private Maps() {}

  /** A value for a person and a location. */
  interface Field {
    double at(int person, int location);
  }

  /** Noise of SD 1 about a tilt, which is in z per Hz. On the generated cortex or at 12 sensors. */
  static Cohorts.InMemory power(People people, boolean onCortex, long seed, Field tilt) {
    Optional<Brain> brain = onCortex ? Optional.of(GeneratedHead.brain()) : Optional.empty();
    int size = brain.map(Brain::size).orElse(SENSORS.size());
    Map<String, Map<String, NdArray>> arrays = new LinkedHashMap<>();
    for (int person = 0; person < people.size(); person++) {
      double[] values = new Seed(seed).child(person).draws().normals(4 * size);
      for (int i = 0; i < values.length; i++) {
        double z = values[i] + tilt.at(person, i / 4) * (BANDS.get(i % 4).centreHz() - 10.25);
        values[i] = 0.05 + 0.001 * (1 + i % 4) * z;
      }
      arrays.put(people.ids().get(person), Map.of("relative_power", NdArray.wrap(values, size, 4)));
    }
    return new Cohorts.InMemory(
        new FeatureOutline("bands", "band-power", onCortex ? Space.SOURCE : Space.SENSOR, BANDS),
        names(size),
        new double[0],
        onCortex ? List.of() : SENSORS,
        brain,
        arrays);
  }

  static Cohorts.InMemory amyloid(People people, int size, Field value) {
    Map<String, Map<String, NdArray>> arrays = new LinkedHashMap<>();
    for (int person : people.classes().members(true)) {
      double[] map = new double[size];
      Arrays.setAll(map, at -> value.at(person, at));
      arrays.put(people.ids().get(person), Map.of(FeatureOutline.VALUES, NdArray.wrap(map)));
    }
    return new Cohorts.InMemory(
        new FeatureOutline("amyloid", "maps", Space.SOURCE, List.of()),
        names(size),
        new double[0],
        List.of(),
        Optional.empty(),
        arrays);
  }

  private static List<String> names(int size) {
    return IntStream.range(0, size).mapToObj(at -> "at" + at).toList();
  }

  /** Checks and runs, with keys and values in turn. */
  static SlowingResult run(Cohort cohort, Object... settings) {
    Map<String, Object> table =
        new LinkedHashMap<>(Map.of("features", "bands", "permutations", 99L));
    for (int i = 0; i < settings.length; i += 2) {
      table.put((String) settings[i], settings[i + 1]);
    }
    SlowingOptions options = Settings.bind(SlowingOptions.DEFAULTS, table);
    new SlowingAnalysis().check(options, cohort.design());
    return new SlowingAnalysis().run(options, cohort, new Seed(3));
  }
}

package org.megmark.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Spd;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.ArraySpec.Axis;
import org.megmark.recipe.ArraySpec.Unit;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;

/** What every listed recipe must keep of its {@link ArraySpec}s, on simulated EEG. */
class RecipePropertiesTest {
  private static final int[] CHANNELS = {0, 4, 8, 14, 17, 18};
  private static final double TOLERANCE = 1e-6;

  @Property(seed = "1", tries = 4)
  void channelOrderPermutesEveryLocationAxis(@ForAll long seed) {
    Recording recording = recording(seed);
    int[] order = new Seed(seed).draws().permutation(CHANNELS.length);
    for (Recipe<?> recipe : Recipes.ALL) {
      Features plain = features(recipe, recording);
      Features moved = features(recipe, recording.pick(order));
      assertThat(moved.info().locations())
          .isEqualTo(Arrays.stream(order).mapToObj(plain.info().locations()::get).toList());
      for (ArraySpec spec : recipe.arrays()) {
        NdArray before = plain.array(spec.name());
        assertClose(spec, moved, at -> before.values()[origin(spec, before.shape(), order, at)]);
      }
    }
  }

  @Property(seed = "1", tries = 4)
  void gainScalesEachArrayAsItsUnitSays(
      @ForAll long seed, @ForAll @DoubleRange(min = -1.5, max = 1.5) double logGain) {
    Recording recording = recording(seed);
    double[][] scaled = new double[CHANNELS.length][];
    Arrays.setAll(scaled, c -> Vectors.scale(recording.signal().copy(c), Math.pow(10, logGain)));
    for (Recipe<?> recipe : Recipes.ALL) {
      Features plain = features(recipe, recording);
      Features gained = features(recipe, recording.withSignal(Signal.wrap(scaled)));
      for (ArraySpec spec : recipe.arrays()) {
        double[] before = plain.array(spec.name()).values();
        assertClose(
            spec,
            gained,
            at ->
                switch (unit(spec, at)) {
                  case NONE, HERTZ -> before[at];
                  case POWER, DENSITY -> before[at] * Math.pow(10, 2 * logGain);
                  case LOG_DENSITY -> before[at] + 2 * logGain;
                });
      }
    }
  }

  @Property(seed = "1", tries = 2)
  void arraysHaveTheDeclaredShapesAndRanges(@ForAll long seed) {
    for (Recipe<?> recipe : Recipes.ALL) {
      Features features = features(recipe, recording(seed));
      assertThat(features.arrays())
          .containsOnlyKeys(recipe.arrays().stream().map(ArraySpec::name).toList());
      for (ArraySpec spec : recipe.arrays()) {
        NdArray array = features.array(spec.name());
        int hz = spec.hasFrequencies() ? features.array(ArraySpec.FREQUENCIES).shape()[0] : 0;
        assertThat(array.shape())
            .isEqualTo(spec.shape(CHANNELS.length, hz, features.info().bands().size()));
        double[] values = array.values();
        assertThat(spec.optional() || Arrays.stream(values).allMatch(Double::isFinite)).isTrue();
        switch (spec.kind()) {
          case POSITIVE -> assertThat(Arrays.stream(values)).allMatch(v -> !(v <= 0));
          case SHARE -> assertThat(Arrays.stream(values)).allMatch(v -> !(v <= 0 || v > 1));
          case SPD, SYMMETRIC -> assertMatrices(spec, array);
          case SIGNED, AUXILIARY -> {}
        }
      }
    }
  }

  /** A model keeps only the name of the array that its norms compare. */
  @Example
  void normedArraysOfOneNameAreAlike() {
    assertThat(
            Recipes.ALL.stream()
                .flatMap(recipe -> recipe.normed().stream())
                .distinct()
                .map(ArraySpec::name))
        .contains("power", "variance", "relative_power", "log_power")
        .doesNotHaveDuplicates();
  }

  private static void assertMatrices(ArraySpec spec, NdArray array) {
    for (int k = 0; k < array.shape()[0]; k++) {
      double[][] matrix = array.slice(k).toRows();
      assertThat(Dense.transpose(matrix)).isDeepEqualTo(matrix);
      if (spec.kind() == ArraySpec.Kind.SPD) {
        assertThat(Spd.isPositiveDefinite(matrix)).as(spec.name()).isTrue();
      }
    }
  }

  private static Recording recording(long seed) {
    Simulation simulation =
        new Simulation(
            SimulationOptions.of(SensorSystem.EEG, 1, 24, 128)
                .withSeed(seed)
                .withArtefacts(Artefact.SENSOR_NOISE));
    return simulation.record(simulation.person(0), 1).recording().pick(CHANNELS);
  }

  private static Features features(Recipe<?> recipe, Recording recording) {
    FeatureOptions options =
        FeatureOptions.bind(Map.of("recipe", recipe.name(), "steps", List.of()));
    return Extraction.of(options).features(RecordingSource.of(recording));
  }

  private static Unit unit(ArraySpec spec, int at) {
    return spec.parts().isEmpty() ? spec.unit() : spec.parts().get(at % spec.parts().size()).unit();
  }

  /** Where a value of the reordered recording's array lies in the original's. */
  private static int origin(ArraySpec spec, int[] shape, int[] order, int at) {
    int origin = 0;
    int stride = 1;
    for (int axis = spec.axes().size() - 1; axis >= 0; axis--) {
      int index = at / stride % shape[axis];
      origin += stride * (spec.axes().get(axis) == Axis.LOCATION ? order[index] : index);
      stride *= shape[axis];
    }
    return origin;
  }

  /** Power is compared relative to the array's median size, since it is near 1e-12. */
  private static void assertClose(ArraySpec spec, Features actual, IntToDoubleFunction expected) {
    double[] values = actual.array(spec.name()).values();
    double[] wanted = IntStream.range(0, values.length).mapToDouble(expected).toArray();
    double size =
        spec.unit() == Unit.POWER || spec.unit() == Unit.DENSITY
            ? Vectors.median(Arrays.stream(wanted).map(Math::abs).toArray())
            : 1;
    // EEG has no head position, so the single figures about that are missing on both sides.
    if (!spec.optional() || wanted.length > 1) {
      assertThat(Arrays.stream(wanted)).as(spec.name()).anyMatch(Double::isFinite);
    }
    assertThat(values).as(spec.name()).containsExactly(wanted, within(TOLERANCE * size));
  }
}

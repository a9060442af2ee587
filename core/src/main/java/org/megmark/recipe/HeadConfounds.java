package org.megmark.recipe;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.clean.Cleaned;
import org.megmark.clean.StepRecord;
import org.megmark.numeric.NdArray;
import org.megmark.source.SensorDistance;
import org.megmark.source.SourceInputs;

/**
 * What the head's place and movement in an MEG helmet say of a recording, apart from its brain: the
 * confounds of Vaghari et al. (2022) that no participants table has. Steps record them as figures.
 */
@Internal
public final class HeadConfounds {
  /** The figures' keys, which name their arrays too. */
  public static final List<String> NAMES =
      List.of(
          "translation_mean_mm", "translation_sd_mm", SensorDistance.MEAN, SensorDistance.SQUARED);

  private HeadConfounds() {}

  /** NaN where no step recorded it, as when the head was not tracked. */
  public static double value(List<StepRecord> steps, String name) {
    return steps.stream()
        .filter(step -> step.figures().containsKey(name))
        .mapToDouble(step -> step.number(name))
        .findFirst()
        .orElse(Double.NaN);
  }

  static Stream<ArraySpec> specs() {
    return NAMES.stream()
        .map(name -> ArraySpec.of(name, ArraySpec.Kind.SIGNED, ArraySpec.Unit.NONE).asOptional());
  }

  static Map<String, NdArray> arrays(List<StepRecord> steps) {
    return Grouping.each(NAMES, name -> NdArray.wrap(new double[] {value(steps, name)}));
  }

  /**
   * The estimate with the distance to the sensors. A head that cannot be placed costs only that.
   */
  static Estimate withDistance(Estimate estimate, Cleaned sensors, SourceInputs inputs) {
    List<Caution> cautions = new ArrayList<>(estimate.cautions());
    List<StepRecord> steps = new ArrayList<>(estimate.steps());
    try {
      Map<String, Object> figures =
          SensorDistance.of(sensors.recording().header(), inputs, cautions);
      steps.add(
          StepRecord.applied(
              "sensor-distance",
              "The head was placed in "
                  + inputs.imaged().name()
                  + " to measure its distance from the sensors.",
              figures));
    } catch (InputException e) {
      cautions.add(
          Caution.check(
                  "no-sensor-distance", "The distance to the sensors is missing: " + e.problem())
              .withRemedy(e.remedy()));
    }
    Map<String, NdArray> arrays = new LinkedHashMap<>(estimate.arrays());
    arrays.putAll(arrays(Stream.concat(sensors.steps().stream(), steps.stream()).toList()));
    return new Estimate(estimate.locations(), estimate.bands(), arrays, steps, cautions);
  }
}

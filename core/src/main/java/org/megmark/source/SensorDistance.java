package org.megmark.source;

import java.util.List;
import java.util.Map;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Header;
import org.megmark.source.coregistration.Coregistration;
import org.megmark.source.forward.PlacedCoils;

/**
 * The distance from the cortex to the sensors, over all pairs of a vertex and a sensor. MEG falls
 * with at least its square, so it can pass for a difference in power (Vaghari et al. 2022).
 */
@Internal
public final class SensorDistance {
  /** The keys of the figures: the mean distance, and the mean of its square. */
  public static final String MEAN = "sensor_distance_mm";

  public static final String SQUARED = "squared_distance_mm2";

  /** The cortex is reduced to the size of the paper's mesh. */
  public static final SourceOptions ANATOMY =
      Settings.bind(SourceOptions.DEFAULTS, Map.of("vertices", 2562));

  private SensorDistance() {}

  /** For the MEG sensors of a recording that is not imaged. Adds the coregistration's cautions. */
  public static Map<String, Object> of(
      Header sensors, SourceInputs inputs, List<Caution> cautions) {
    if (!sensors.channels().get(0).type().isMeg()) {
      throw new InputException(
          "electrodes lie on the scalp, at no distance to speak of",
          "leave sensor_distance out for EEG");
    }
    Affine deviceToHead = Forward.deviceToHead(sensors);
    Coregistration fit = Coregistration.of(sensors.headPoints(), inputs, 0);
    List<Vec3> cortex = fit.scale().points(inputs.imaged().positions());
    List<Vec3> places = PlacedCoils.places(sensors.channels(), deviceToHead.then(fit.headToMri()));
    cautions.addAll(inputs.cautions());
    cautions.addAll(fit.cautions());
    return between(cortex, places);
  }

  static Map<String, Object> between(List<Vec3> cortex, List<Vec3> sensors) {
    double sum = 0;
    double squares = 0;
    for (Vec3 sensor : sensors) {
      for (Vec3 vertex : cortex) {
        double mm = 1000 * sensor.distance(vertex);
        sum += mm;
        squares += mm * mm;
      }
    }
    double pairs = (double) cortex.size() * sensors.size();
    return Map.of(MEAN, sum / pairs, SQUARED, squares / pairs);
  }
}

package org.megmark.recording;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;

/** The fine calibration of one MEGIN system. */
@Internal
public record FineCalibration(List<Sensor> sensors) {
  public FineCalibration {
    sensors = List.copyOf(sensors);
  }

  /**
   * One calibrated sensor.
   *
   * @param number the digits of its name: 113 for MEG 0113
   * @param placement from the coil's own frame to the device frame
   * @param terms a magnetometer's gain; or a gradiometer's imbalance, either along its x axis or
   *     along its x, y and z axes
   */
  public record Sensor(int number, Affine placement, List<Double> terms) {
    public Sensor {
      terms = List.copyOf(terms);
    }
  }
}

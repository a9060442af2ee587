package org.megmark.format.megin;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.FineCalibration;

/**
 * A fine-calibration file. Each line has a sensor's number, its position and three axes, and then a
 * magnetometer's gain or a gradiometer's one or three imbalances.
 */
@Internal
public final class CalibrationFile {
  private static final String REMEDY =
      "give the machine's fine-calibration file, such as sss_cal.dat";
  private static final Pattern NAME = Pattern.compile("(?i)(?:MEG)?(\\d{1,9})");
  private static final int GEOMETRY = 12;

  private CalibrationFile() {}

  public static FineCalibration read(Path file) {
    Map<Integer, FineCalibration.Sensor> sensors = new LinkedHashMap<>();
    for (NumberLines.Line line : NumberLines.read(file)) {
      FineCalibration.Sensor sensor = parse(line);
      if (sensors.put(sensor.number(), sensor) != null) {
        throw new InputException(
            line.place(), "sensor " + sensor.number() + " comes twice", REMEDY);
      }
    }
    if (sensors.isEmpty()) {
      throw new InputException(file, "it lists no sensor", REMEDY);
    }
    return new FineCalibration(List.copyOf(sensors.values()));
  }

  private static FineCalibration.Sensor parse(NumberLines.Line line) {
    List<String> words = line.words();
    int first = words.size() > 1 && words.get(0).equalsIgnoreCase("MEG") ? 1 : 0;
    var name = NAME.matcher(words.get(first));
    int terms = words.size() - first - 1 - GEOMETRY;
    if (!name.matches() || (terms != 1 && terms != 3)) {
      throw new InputException(
          line.place(), "a line must hold a sensor's number and then 13 or 15 values", REMEDY);
    }
    double[] values = line.numbers(first + 1, REMEDY);
    List<Vec3> axes = Stream.of(3, 6, 9).map(at -> Vec3.of(values, at)).toList();
    if (axes.stream().anyMatch(axis -> Math.abs(axis.norm() - 1) > 0.01)) {
      throw new InputException(line.place(), "the sensor's axes are not unit vectors", REMEDY);
    }
    return new FineCalibration.Sensor(
        Integer.parseInt(name.group(1)),
        new Affine(axes.get(0), axes.get(1), axes.get(2), Vec3.of(values, 0)),
        Arrays.stream(values).skip(GEOMETRY).boxed().toList());
  }
}

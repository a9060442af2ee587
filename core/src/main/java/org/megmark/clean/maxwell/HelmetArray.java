package org.megmark.clean.maxwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.numeric.Dense;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Coil;
import org.megmark.recording.Crosstalk;
import org.megmark.recording.FineCalibration;
import org.megmark.recording.Header;

/**
 * The helmet sensors of a MEGIN recording, in order of name, so that no result depends on the
 * file's channel order.
 *
 * @param rows each sensor's position in the recording; -1 for one that is left out of the fit
 * @param crosstalk the correction between all the sensors, in the fit's units
 */
record HelmetArray(List<Sensor> sensors, int[] rows, double[][] crosstalk) {
  private static final Pattern NUMBER = Pattern.compile("\\D*(\\d{1,9})");
  private static final String OWN_FILE = "use the file of the machine that made the recording";

  static HelmetArray of(
      Header header, @Nullable FineCalibration calibration, @Nullable Crosstalk crosstalk) {
    Header meg = header.select(channel -> channel.type().isMeg());
    List<Channel> channels =
        new TreeMap<>(ChannelNames.index(meg.names()))
            .values().stream().map(meg.channels()::get).toList();
    List<String> names = header.names();
    return new HelmetArray(
        calibration == null
            ? channels.stream().map(Sensor::ideal).toList()
            : calibrate(channels, calibration),
        channels.stream().mapToInt(c -> c.bad() ? -1 : names.indexOf(c.name())).toArray(),
        crosstalk == null ? Dense.identity(channels.size()) : scaled(channels, crosstalk));
  }

  /** The same sensors in another recording of that machine, less those that are bad there. */
  HelmetArray in(Header other) {
    int[] found = ChannelNames.find(names(), other.names());
    for (int i = 0; i < found.length; i++) {
      if (found[i] >= 0) {
        Channel there = other.channels().get(found[i]);
        Coil coil = there.coil();
        if (coil == null || !Sensor.samePlace(coil.placement(), sensors.get(i).placement())) {
          throw new InputException(
              "sensor " + there.name() + " sits elsewhere in the empty room than in the recording",
              "use an empty room from the machine that made the recording");
        }
        found[i] = there.bad() || rows[i] < 0 ? -1 : found[i];
      }
    }
    return new HelmetArray(sensors, found, crosstalk);
  }

  List<String> names() {
    return sensors.stream().map(sensor -> sensor.channel().name()).toList();
  }

  /** The indices of the sensors in the fit. */
  int[] good() {
    return IntStream.range(0, rows.length).filter(i -> rows[i] >= 0).toArray();
  }

  List<Sensor> goodSensors() {
    return Arrays.stream(good()).mapToObj(sensors::get).toList();
  }

  /** The positions in the recording of the sensors in the fit. */
  int[] goodRows() {
    return Arrays.stream(rows).filter(row -> row >= 0).toArray();
  }

  /** From the good channels' samples to the fit's units, with cross-talk undone. */
  double[][] correction() {
    int[] good = good();
    double[] scales = goodSensors().stream().mapToDouble(s -> Sensor.scale(s.channel())).toArray();
    return Dense.of(good.length, good.length, (i, j) -> crosstalk[good[i]][good[j]] * scales[j]);
  }

  private static List<Sensor> calibrate(List<Channel> channels, FineCalibration calibration) {
    Map<Integer, FineCalibration.Sensor> entries = new HashMap<>();
    calibration.sensors().forEach(entry -> entries.put(entry.number(), entry));
    List<Sensor> sensors = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    List<String> unlike = new ArrayList<>();
    for (Channel channel : channels) {
      var number = NUMBER.matcher(channel.name().strip());
      FineCalibration.Sensor entry =
          number.matches() ? entries.get(Integer.parseInt(number.group(1))) : null;
      if (entry == null) {
        missing.add(channel.name());
      } else if (Sensor.suits(channel, entry)) {
        sensors.add(Sensor.calibrated(channel, entry));
      } else {
        unlike.add(channel.name());
      }
    }
    refuse("fine calibration", "it lacks", missing);
    refuse("fine calibration", "it gives another place, direction or kind for", unlike);
    return sensors;
  }

  private static double[][] scaled(List<Channel> channels, Crosstalk crosstalk) {
    List<String> names = channels.stream().map(Channel::name).toList();
    int[] at = ChannelNames.find(names, crosstalk.channels());
    refuse(
        "cross-talk correction",
        "it lacks",
        IntStream.range(0, at.length).filter(i -> at[i] < 0).mapToObj(names::get).toList());
    double[] scales = channels.stream().mapToDouble(Sensor::scale).toArray();
    return Dense.of(
        at.length, at.length, (i, j) -> scales[i] * crosstalk.weights()[at[i]][at[j]] / scales[j]);
  }

  private static void refuse(String what, String fault, List<String> names) {
    if (!names.isEmpty()) {
      throw new InputException(
          "the " + what + " is from another machine: " + fault + " " + Names.list(names), OWN_FILE);
    }
  }
}

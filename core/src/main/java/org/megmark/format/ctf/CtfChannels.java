package org.megmark.format.ctf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.format.FileCaution;
import org.megmark.format.support.Labels;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.Compensation;

/** CTF's sensor records as channels and compensations. */
final class CtfChannels {
  /**
   * The dewar's frame, turned by 45 degrees and raised by 190 mm, is the device frame that FIF
   * files of CTF data use.
   */
  static final Affine DEWAR_TO_DEVICE =
      Affine.rigid(new Vec3(0, 0, Math.PI / 4), new Vec3(0, 0, 0.19));

  private static final int REFERENCE_MAGNETOMETER = 0;
  private static final int REFERENCE_GRADIOMETER = 1;
  private static final int HELMET_GRADIOMETER = 5;
  private static final int ELECTRODE = 9;
  private static final int TRIGGER = 11;
  private static final int GRADE_ZERO = 0x47304252;

  private final Res4 res4;
  private final List<Channel> channels = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();

  CtfChannels(Res4 res4, List<Caution> cautions) {
    this.res4 = res4;
    List<String> names =
        Labels.unique(res4.sensors().stream().map(Res4.Sensor::name).toList(), cautions);
    List<String> unplaced = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Res4.Sensor sensor = res4.sensors().get(i);
      boolean magnetic =
          List.of(REFERENCE_MAGNETOMETER, REFERENCE_GRADIOMETER, HELMET_GRADIOMETER)
              .contains(sensor.type());
      boolean placed =
          sensor.position().norm() >= 1e-3
              && sensor.normal().norm() >= 1e-3
              && Double.isFinite(sensor.position().norm() + sensor.normal().norm());
      Channel channel = Channel.of(names.get(i), ChannelType.MISC).withUnit("V");
      if (magnetic && placed) {
        channel =
            Channel.of(
                    names.get(i),
                    sensor.type() == HELMET_GRADIOMETER ? ChannelType.MAG : ChannelType.REF)
                .withCoil(coil(sensor));
      } else if (magnetic) {
        channel = channel.withUnit("T");
        unplaced.add(names.get(i));
      } else if (sensor.type() == ELECTRODE) {
        channel = channel.withType(Labels.type(Res4.stem(sensor.name()), "V"));
      } else if (sensor.type() == TRIGGER) {
        channel = Channel.of(names.get(i), ChannelType.STIM);
      }
      channels.add(hasGain(sensor) ? channel : channel.withUnit(""));
      positions.put(sensor.name(), i);
      positions.putIfAbsent(Res4.stem(sensor.name()), i);
    }
    FileCaution.CHANNEL_TYPE.addFor(
        unplaced, "MEG sensors without a position are typed misc: %s", cautions);
  }

  List<Channel> list() {
    return List.copyOf(channels);
  }

  /** The channel of a name, with or without the site's number; or -1. */
  int position(String name) {
    return positions.getOrDefault(name, positions.getOrDefault(Res4.stem(name), -1));
  }

  double[] gains() {
    return Vectors.of(res4.sensors(), sensor -> hasGain(sensor) ? 1 / sensor.steps() : 1);
  }

  private static boolean hasGain(Res4.Sensor sensor) {
    return Double.isFinite(sensor.steps()) && Math.abs(sensor.steps()) > 1e-100;
  }

  int grade() {
    int[] grades =
        IntStream.range(0, channels.size())
            .filter(i -> channels.get(i).type().isMeg())
            .map(i -> res4.sensors().get(i).grade())
            .distinct()
            .sorted()
            .toArray();
    if (grades.length > 1 || Arrays.stream(grades).anyMatch(grade -> grade < 0 || grade > 3)) {
      throw new InputException(
          res4.path(),
          "its sensors have the compensation grades " + Arrays.toString(grades),
          "bring them to one grade from 0 to 3, or copy the data set again");
    }
    return grades.length == 0 ? 0 : grades[0];
  }

  /** One for each kind of weights. Sensors and references that the data set lacks are left out. */
  List<Compensation> compensations(List<Caution> cautions) {
    Map<Integer, List<Res4.Balance>> byKind =
        res4.balances().stream()
            .filter(row -> position(row.sensor()) >= 0)
            .sorted(Comparator.comparingInt(row -> position(row.sensor())))
            .collect(Collectors.groupingBy(Res4.Balance::kind, TreeMap::new, Collectors.toList()));
    double[] gains = gains();
    Set<String> missing = new TreeSet<>();
    List<Compensation> compensations = new ArrayList<>();
    byKind.forEach(
        (kind, rows) -> {
          List<String> used =
              rows.stream().flatMap(row -> row.references().stream()).distinct().toList();
          used.stream().filter(name -> position(name) < 0).forEach(missing::add);
          List<Integer> references =
              used.stream().map(this::position).filter(i -> i >= 0).distinct().toList();
          double[][] weights = new double[rows.size()][references.size()];
          for (int r = 0; r < weights.length; r++) {
            Res4.Balance row = rows.get(r);
            for (int k = 0; k < row.weights().length; k++) {
              int reference = position(row.references().get(k));
              if (reference >= 0) {
                weights[r][references.indexOf(reference)] =
                    row.weights()[k] * gains[position(row.sensor())] / gains[reference];
              }
            }
          }
          if (!references.isEmpty()) {
            compensations.add(
                new Compensation(
                    (kind & 0xFFFCFFFF) == GRADE_ZERO ? kind >> 16 & 3 : kind,
                    rows.stream().map(row -> channels.get(position(row.sensor())).name()).toList(),
                    references.stream().map(i -> channels.get(i).name()).toList(),
                    weights));
          }
        });
    FileCaution.MISSING_COMPENSATION.addFor(
        missing,
        "the compensation weights name reference sensors that the data set lacks: %s",
        cautions);
    return compensations;
  }

  /**
   * The stored normal is reversed for a positive gain. A gradiometer whose baseline lies across its
   * normal is centred between its coils.
   */
  private static Coil coil(Res4.Sensor sensor) {
    Vec3 ez = sensor.normal().unit().times(sensor.properGain() > 0 ? -1 : 1);
    Vec3 baseline = sensor.position().minus(sensor.secondPosition());
    if (sensor.type() == REFERENCE_GRADIOMETER && Math.abs(baseline.unit().dot(ez)) < 1e-3) {
      Vec3 ex = baseline.unit();
      return new Coil(
          5004,
          new Affine(ex, ez.cross(ex), ez, sensor.position().minus(baseline.times(0.5)))
              .then(DEWAR_TO_DEVICE));
    }
    int type =
        switch (sensor.type()) {
          case REFERENCE_MAGNETOMETER -> 5002;
          case REFERENCE_GRADIOMETER -> 5003;
          default -> 5001;
        };
    Vec3 ex = across(ez);
    return new Coil(
        type, new Affine(ex, ez.cross(ex), ez, sensor.position()).then(DEWAR_TO_DEVICE));
  }

  /**
   * A round coil has no x axis of its own. FIF conversions take the dewar's axis with the lowest
   * component of the normal.
   */
  private static Vec3 across(Vec3 normal) {
    List<Vec3> axes = List.of(Affine.IDENTITY.ez(), Affine.IDENTITY.ey(), Affine.IDENTITY.ex());
    Vec3 axis =
        1 - Math.abs(normal.z()) < 1e-5
            ? Affine.IDENTITY.ex()
            : axes.stream()
                .filter(a -> a.cross(normal).norm() > 1e-6)
                .min(Comparator.comparingDouble(normal::dot))
                .orElseThrow();
    return axis.minus(normal.times(axis.dot(normal))).unit();
  }
}

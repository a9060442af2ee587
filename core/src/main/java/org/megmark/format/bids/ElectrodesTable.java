package org.megmark.format.bids;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.table.TableFile;
import org.megmark.format.table.Tables;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Sphere;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.HeadFrames;
import org.megmark.table.Column;

/** Brings the positions of {@code electrodes.tsv} into the head frame, in metres. */
@Internal
public final class ElectrodesTable {
  private static final double SMALLEST_HEAD = 0.05;
  private static final double LARGEST_HEAD = 0.14;
  private static final double MOST_DEGREES_OFF = 35;

  public static final Affine NOSE_ALONG_X = Affine.rigid(new Vec3(0, 0, Math.PI / 2), Vec3.ZERO);

  private ElectrodesTable() {}

  /**
   * The channels with the table's positions, or as they were, with a caution, if it cannot be
   * trusted.
   */
  static List<Channel> apply(
      Path file, @Nullable String coordsystem, List<Channel> channels, List<Caution> cautions) {
    List<String> names = channels.stream().map(Channel::name).toList();
    List<String> keys = ChannelNames.keys(names);
    IntPredicate isEeg = c -> channels.get(c).type() == ChannelType.EEG;
    Map<String, Vec3> stored = read(file, Indices.select(keys, isEeg)::contains);
    Optional<Sphere> head = Sphere.fit(List.copyOf(stored.values()));
    if (head.isEmpty()) {
      cautions.add(
          FileCaution.MISSING_POSITIONS.at(
              file, "too few of the recording's electrodes have a position here, so none is used"));
      return channels;
    }
    Metadata frame = Metadata.read(coordsystem == null ? List.of() : List.of(coordsystem));
    double scale = scale(file, frame, head.get().radius(), cautions);
    Optional<Affine> toHead =
        frames(frame, stored, head.get())
            .filter(map -> !(degreesOff(stored, head.get(), map) > MOST_DEGREES_OFF))
            .findFirst();
    if (Double.isNaN(scale) || toHead.isEmpty()) {
      cautions.add(
          FileCaution.MISSING_POSITIONS.at(
              file,
              "the positions are not used, as "
                  + (toHead.isEmpty()
                      ? "their axes are unknown or contradict the electrodes' names"
                      : "no unit makes them a head"),
              "check coordsystem.json"));
      return channels;
    }
    List<String> unplaced = Indices.select(names, isEeg.and(c -> !stored.containsKey(keys.get(c))));
    if (!unplaced.isEmpty()) {
      cautions.add(
          FileCaution.MISSING_POSITIONS
              .at(file, "it gives no position for " + Names.list(unplaced))
              .aboutChannels(unplaced));
    }
    return Indices.map(
        channels.size(),
        c -> {
          Vec3 point = stored.get(keys.get(c));
          return isEeg.test(c)
              ? channels
                  .get(c)
                  .withPosition(point == null ? null : toHead.get().apply(point).times(scale))
              : channels.get(c);
        });
  }

  /** A table for a whole cap may list further electrodes, and one under two names as T3 and T7. */
  public static Map<String, Vec3> read(Path file, Predicate<String> wanted) {
    TableFile table = Tables.read(file, "name");
    Column names = table.column("name");
    List<double[]> axes =
        Stream.of("x", "y", "z").map(axis -> table.numbers(table.column(axis))).toList();
    Map<String, Vec3> points = new LinkedHashMap<>();
    List<String> keys = ChannelNames.keys(Indices.map(names.size(), names::text));
    for (int row = 0; row < names.size(); row++) {
      Vec3 point = new Vec3(axes.get(0)[row], axes.get(1)[row], axes.get(2)[row]);
      String key = keys.get(row);
      Vec3 earlier = point.norm() > 0 && wanted.test(key) ? points.putIfAbsent(key, point) : null;
      if (earlier != null && earlier.distance(point) > 0) {
        throw new InputException(
            table.place(row, names),
            "the electrode " + names.text(row) + " is listed twice, in different places",
            "keep one row for it");
      }
    }
    return points;
  }

  /** Metres per stored unit: the declared one if it gives a head, else one that does; else NaN. */
  private static double scale(Path file, Metadata frame, double radius, List<Caution> cautions) {
    String declared = frame.text("EEGCoordinateUnits");
    Map<String, Double> units =
        new TreeMap<>(Map.of("m", 1.0, "cm", 0.01, "mm", 0.001, "head radii", Electrodes.RADIUS));
    for (String unit : List.of("m", "cm", "mm", "head radii")) {
      double scale = requireNonNull(units.get(unit));
      if (radius * scale > SMALLEST_HEAD && radius * scale < LARGEST_HEAD) {
        if (!unit.equalsIgnoreCase(declared)) {
          cautions.add(
              FileCaution.ASSUMED_UNIT.at(
                  file,
                  "the positions are taken to be in "
                      + unit
                      + ", which gives a head of radius "
                      + Text.number(radius * scale * 1e3)
                      + " mm"));
        }
        return scale;
      }
    }
    return Double.NaN;
  }

  /** Maps to the head frame, the best founded first. Guesses come only if names can check them. */
  private static Stream<Affine> frames(Metadata frame, Map<String, Vec3> stored, Sphere head) {
    return Stream.concat(
        declaredFrames(frame).stream(),
        Stream.of(Affine.IDENTITY, NOSE_ALONG_X)
            .filter(map -> !Double.isNaN(degreesOff(stored, head, map))));
  }

  /** The maps to the head frame that a {@code coordsystem.json} gives. */
  public static List<Affine> declaredFrames(Metadata frame) {
    String system = frame.text("EEGCoordinateSystem").toLowerCase(Locale.ROOT);
    boolean sameFrame =
        frame.text("AnatomicalLandmarkCoordinateSystem").equalsIgnoreCase(system)
            && frame
                .text("AnatomicalLandmarkCoordinateUnits")
                .equals(frame.text("EEGCoordinateUnits"));
    List<Affine> maps = new ArrayList<>();
    frame
        .landmarks("AnatomicalLandmarkCoordinates")
        .filter(points -> sameFrame)
        .map(points -> HeadFrames.of(points).inverse())
        .filter(map -> Double.isFinite(map.shift().norm()))
        .ifPresent(maps::add);
    if (system.matches("captra[kc]k?|elektaneuromag|neuromagelektamegin")) {
      maps.add(Affine.IDENTITY);
    } else if (system.matches("eeglab(-hj)?|ctf|4dbti|kityokogawa")) {
      maps.add(NOSE_ALONG_X);
    }
    return maps;
  }

  /** The mean angle between electrodes and their standard places; NaN when too few have one. */
  public static double degreesOff(Map<String, Vec3> stored, Sphere head, Affine toHead) {
    return Vectors.finiteMean(
        Electrodes.degreesOff(
            List.copyOf(stored.keySet()),
            stored.values().stream()
                .map(point -> toHead.rotate(point.minus(head.centre())))
                .toList()));
  }
}

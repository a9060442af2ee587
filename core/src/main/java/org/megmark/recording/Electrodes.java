package org.megmark.recording;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Sphere;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/**
 * The positions of the 10-20, 10-10 and 10-05 systems on a spherical head, from their definition
 * (Oostenveld and Praamstra 2001, Clinical Neurophysiology 112:713-719).
 *
 * <p>The arcs from nasion to inion and from ear to ear span 225 degrees, so that Fpz, T7, Oz and T8
 * lie on the equator, as they nearly do on a sphere fitted to a real head. Each row is the circle
 * through its midline electrode and its two on the equator, cut into equal parts.
 */
@Internal
public final class Electrodes {
  /** Of the sphere, in metres. */
  public static final double RADIUS = 0.095;

  /** Of the sphere in the head frame, such that the nasion and the ears lie at z = 0. */
  public static final Vec3 CENTRE = new Vec3(0, 0, RADIUS * Math.sin(Math.PI / 8));

  /** From nasion to inion in steps of 5%. */
  private static final List<String> ROWS =
      List.of(
          "N", "NFP", "FP", "AFP", "AF", "AFF", "F", "FFC", "FC", "FCC", "C", "CCP", "CP", "CPP",
          "P", "PPO", "PO", "POO", "O", "OI", "I");

  private static final Map<String, String> TEMPORAL_ROWS =
      Map.of(
          "FFT", "FFC", "FT", "FC", "FTT", "FCC", "T", "C", "TTP", "CCP", "TP", "CP", "TPP", "CPP");
  private static final Map<String, String> ALIASES = Map.of("O9", "I1", "O10", "I2", "VREF", "CZ");
  private static final Pattern NAME = Pattern.compile("([A-Z]+?)(?:Z|(10|[1-9])(H?))");

  /** A step of 5% over the top of the head, and one of 5% of the way round one side, in radians. */
  private static final double OVER = Math.PI / 16;

  private static final Pattern NUMBERED = Pattern.compile("([A-Z])([0-9]{1,3})");

  private static final double ROUND = Math.PI / 20;

  private static final int FEWEST_TO_CHECK = 4;

  private Electrodes() {}

  /** The standard position in the head frame, in any spelling that {@link ChannelNames} knows. */
  public static Optional<Vec3> position(String name) {
    String key = ChannelNames.canonical(name);
    return direction(ALIASES.getOrDefault(key, key)).map(unit -> CENTRE.plus(unit.times(RADIUS)));
  }

  /**
   * The standard positions of a whole cap. A letter whose numbers run past 12 counts a bank of
   * electrodes, as in BioSemi's A1 to D32, so its C3 is not the C3 of the 10-20 system and has
   * none.
   */
  public static List<Optional<Vec3>> positions(List<String> names) {
    List<String> keys = ChannelNames.keys(names);
    List<Matcher> numbered = keys.stream().map(NUMBERED::matcher).toList();
    Set<String> banks =
        numbered.stream()
            .filter(name -> name.matches() && Integer.parseInt(name.group(2)) > 12)
            .map(name -> name.group(1))
            .collect(Collectors.toSet());
    return Indices.map(
        names.size(),
        i ->
            numbered.get(i).matches() && banks.contains(numbered.get(i).group(1))
                ? Optional.<Vec3>empty()
                : position(keys.get(i)));
  }

  /** The indices of the names that have a standard position. */
  public static int[] standardAmong(List<String> names) {
    List<Optional<Vec3>> standard = positions(names);
    return Indices.where(names.size(), i -> standard.get(i).isPresent());
  }

  /** Each electrode's own position, or else the standard one of its name. */
  public static List<Optional<Vec3>> of(List<Channel> channels) {
    List<Optional<Vec3>> standard = positions(channels.stream().map(Channel::name).toList());
    return Indices.map(channels.size(), c -> measured(channels.get(c)).or(() -> standard.get(c)));
  }

  /** The two electrodes of a canonical name such as FP1-F7; none unless both are standard. */
  public static List<String> pair(String key) {
    List<String> ends = List.of(key.split("-", -1));
    return ends.size() >= 2
            && position(ends.get(0)).isPresent()
            && position(ends.get(1)).isPresent()
        ? ends.subList(0, 2)
        : List.of();
  }

  /**
   * The angle between each electrode's direction from the centre of the head and that of its name.
   * It is NaN without a standard name, and throughout a cap that has only a few of those by chance.
   */
  public static double[] degreesOff(List<String> names, List<Vec3> directions) {
    List<Optional<Vec3>> standard = positions(names);
    long known = standard.stream().filter(Optional::isPresent).count();
    return Vectors.of(
        names.size(),
        i ->
            standard
                .get(i)
                .filter(any -> known >= FEWEST_TO_CHECK && 2 * known > names.size())
                .map(place -> degrees(place.minus(CENTRE), directions.get(i)))
                .orElse(Double.NaN));
  }

  /** The angle between two directions. */
  public static double degrees(Vec3 a, Vec3 b) {
    return Math.toDegrees(Math.atan2(a.cross(b).norm(), a.dot(b)));
  }

  /**
   * Each electrode's direction from the centre of the head: from its own position where the
   * positions fit a head, else from the standard one of its name.
   */
  public static List<Optional<Vec3>> directions(List<Channel> channels) {
    List<Vec3> measured = channels.stream().flatMap(channel -> measured(channel).stream()).toList();
    Optional<Vec3> centre =
        Sphere.fit(measured)
            .filter(head -> head.radius() > 0.04 && head.radius() < 0.15)
            .map(Sphere::centre);
    List<Optional<Vec3>> standard = positions(channels.stream().map(Channel::name).toList());
    return Indices.map(
        channels.size(),
        c ->
            centre
                .flatMap(middle -> measured(channels.get(c)).map(point -> point.minus(middle)))
                .or(() -> standard.get(c).map(point -> point.minus(CENTRE)))
                .map(Vec3::unit));
  }

  private static Optional<Vec3> measured(Channel channel) {
    return Optional.ofNullable(channel.position())
        .filter(point -> Double.isFinite(point.norm()) && point.norm() > 0);
  }

  private static Optional<Vec3> direction(String key) {
    Matcher parts = NAME.matcher(key);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String letters = parts.group(1);
    int number = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    int side = number % 2 == 1 ? -1 : 1;
    // Half-steps from the midline: 1h is 1, 1 is 2, 3h is 3 ... 7 is 8 and 9 is 10.
    int column = (number + 1) / 2 * 2 - (key.endsWith("H") ? 1 : 0);
    if ((letters.equals("A") || letters.equals("M")) && column == 2) {
      return Optional.of(onRing(-3, letters.equals("A") ? 10 : 12, side));
    }
    int row = ROWS.indexOf(column >= 7 ? TEMPORAL_ROWS.getOrDefault(letters, letters) : letters);
    if (row < 0) {
      return Optional.empty();
    }
    if (row <= 2 || row >= 18) {
      int height = Math.min(row, 20 - row) - 2;
      return column > 2
          ? Optional.empty()
          : Optional.of(onRing(height, row <= 2 ? column : 20 - column, side));
    }
    return Optional.of(
        column >= 8 ? onRing(8 - column, row, side) : onRow(row, side * column / 8.0));
  }

  /** The point so many steps above the equator and so many round from the front. */
  private static Vec3 onRing(int height, int round, int side) {
    double across = Math.cos(height * OVER);
    return new Vec3(
        side * across * Math.sin(round * ROUND),
        across * Math.cos(round * ROUND),
        Math.sin(height * OVER));
  }

  /** The point of a row from -1, on the equator at the left, to 1, at the right. */
  private static Vec3 onRow(int row, double share) {
    Vec3 end = onRing(0, row, 1);
    Vec3 top = onRing(row - 2, 0, 1);
    Vec3 up = top.minus(new Vec3(0, end.y(), 0));
    double rise = up.norm();
    double radius = (end.x() * end.x() + rise * rise) / (2 * rise);
    double angle = share * Math.atan2(end.x(), radius - rise);
    return top.plus(up.unit().times(radius * (Math.cos(angle) - 1)))
        .plus(new Vec3(radius * Math.sin(angle), 0, 0));
  }
}

package org.megmark.spectral.markers;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Electrodes;
import org.megmark.recording.SensorLayout;

/** A part of the scalp or a lobe of the cortex, both sides together, or the whole head. */
@Internal
public enum Region {
  FRONTAL("Fp1 Fp2 F3 F4 F7 F8 Fz"),
  CENTRAL("C3 C4 Cz"),
  TEMPORAL("T7 T8 P7 P8"),
  PARIETAL("P3 P4 Pz"),
  OCCIPITAL("O1 O2"),
  ALL("");

  /** The five regions, without the whole head. */
  public static final List<Region> FIVE = List.of(FRONTAL, CENTRAL, TEMPORAL, PARIETAL, OCCIPITAL);

  /** The five and then the whole head, in the order of the tables. */
  public static final List<Region> EVERY = List.of(values());

  private static final Set<String> EARS = Set.of("A1", "A2", "M1", "M2");

  /** Electrodes halfway between two regions must fall the same way on both sides of the head. */
  private static final double TIE = 1e-9;

  private final String electrodes;

  Region(String electrodes) {
    this.electrodes = electrodes;
  }

  /** Its name in tables and study files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Each sensor's region: that of the 10-20 electrode whose direction from the head's centre is
   * nearest to its own. A standard name counts before a measured position, and a bipolar pair lies
   * between its electrodes. The ears, and sensors without a place, have none.
   */
  public static List<Optional<Region>> of(List<Channel> sensors) {
    List<String> names = sensors.stream().map(Channel::name).toList();
    List<Optional<Vec3>> standard = Electrodes.positions(names);
    SensorLayout layout = SensorLayout.of(sensors);
    return Indices.map(
        names.size(),
        c -> {
          String name = ChannelNames.canonical(names.get(c));
          Optional<Vec3> named =
              sensors.get(c).type().isMeg()
                  ? Optional.empty()
                  : standard.get(c).or(() -> between(name)).map(Region::direction);
          return named
              .or(() -> layout.direction(c))
              .filter(unused -> !EARS.contains(name))
              .map(Region::nearest);
        });
  }

  /**
   * The lobe of a Desikan-Killiany parcel, such as "lh.cuneus". The two banks of the central sulcus
   * are central, the cingulate goes with the lobe over it, and the insula has none.
   */
  public static Optional<Region> ofParcel(String name) {
    String parcel = name.substring(name.indexOf('.') + 1);
    return FIVE.stream().filter(region -> parcel.matches(region.parcels())).findFirst();
  }

  private String parcels() {
    return switch (this) {
      case FRONTAL -> ".*frontal.*|pars.*|.*anteriorcingulate";
      case CENTRAL -> ".*central";
      case TEMPORAL -> ".*temporal.*|bankssts|fusiform|entorhinal|parahippocampal";
      case PARIETAL -> ".*parietal|supramarginal|precuneus|(posterior|isthmus)cingulate";
      case OCCIPITAL -> "lateraloccipital|cuneus|lingual|pericalcarine";
      case ALL -> ".*";
    };
  }

  private static Optional<Vec3> between(String pair) {
    String[] ends = pair.split("-", -1);
    return ends.length != 2
        ? Optional.empty()
        : Electrodes.position(ends[0])
            .flatMap(a -> Electrodes.position(ends[1]).map(b -> a.plus(b).times(0.5)));
  }

  private static Vec3 direction(Vec3 standard) {
    return standard.minus(Electrodes.CENTRE).unit();
  }

  private static Region nearest(Vec3 direction) {
    double[] closeness = Vectors.of(FIVE, region -> region.closeness(direction));
    double best = Arrays.stream(closeness).max().orElseThrow();
    return FIVE.get(Indices.best(FIVE.size(), r -> closeness[r] > best - TIE ? 1 : 0));
  }

  private double closeness(Vec3 direction) {
    return Arrays.stream(electrodes.split(" ", -1))
        .mapToDouble(name -> direction(Electrodes.position(name).orElseThrow()).dot(direction))
        .max()
        .orElseThrow();
  }
}

package org.megmark.format.fieldtrip;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.format.matlab.MatValue;
import org.megmark.format.support.ElectrodeScale;
import org.megmark.format.support.Labels;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Unit;

/**
 * The types, units and places of a FieldTrip structure's channels, from {@code grad}, {@code elec}
 * and {@code hdr}. The units in the first two follow their geometry, not the samples: MEG is in SI
 * units whatever {@code grad.chanunit} says, and EEG has a unit only from {@code hdr} or beside
 * MEG.
 */
final class FieldTripChannels {
  /** Frames whose x is towards the nose and y to the left. */
  private static final Set<String> NOSE_FIRST =
      Set.of("ctf", "4d", "bti", "eeglab", "yokogawa", "ricoh", "als");

  private static final Set<String> HEAD_FRAMES = Set.of("ctf", "4d", "bti", "neuromag");

  /** Sensors that are given on the head get a device frame with this origin. */
  private static final Vec3 HELMET_CENTRE = new Vec3(0, 0, 0.04);

  private static final Pattern CTF_GRADE = Pattern.compile("G([123])BR");

  private FieldTripChannels() {}

  /** The sensors of {@code grad} or {@code elec}, or the channels of {@code hdr}. */
  private record Sensors(
      MatValue stored, List<String> labels, List<String> types, List<Vec3> positions) {
    static Sensors of(MatValue stored) {
      List<Vec3> positions =
          Stream.of("chanpos", "elecpos")
              .map(field -> points(stored, field))
              .filter(points -> !points.isEmpty())
              .findFirst()
              .orElse(List.of());
      return new Sensors(
          stored, stored.get("label").texts(), stored.get("chantype").texts(), positions);
    }

    String type(String label) {
      return entry(types, labels.indexOf(label)).orElse("");
    }

    Optional<Vec3> position(String label) {
      return entry(positions, labels.indexOf(label)).filter(point -> Double.isFinite(point.norm()));
    }
  }

  /** The header; {@code gains} is filled with the factors to SI units. */
  static Header header(MatValue data, double rateHz, double[] gains, List<Caution> cautions) {
    List<String> labels = data.get("label").texts();
    List<String> names = Labels.unique(labels, cautions);
    Sensors grad = Sensors.of(data.get("grad"));
    Sensors elec = Sensors.of(data.get("elec"));
    Sensors hdr = Sensors.of(data.get("hdr"));
    List<String> units = hdr.stored.get("chanunit").texts();
    boolean onHead =
        HEAD_FRAMES.contains(grad.stored.get("coordsys").text().toLowerCase(Locale.ROOT));
    List<Coil> coils = coils(grad, onHead ? HELMET_CENTRE : Vec3.ZERO);
    List<Channel> channels = new ArrayList<>();
    for (String label : labels) {
      int c = channels.size();
      ChannelType type = type(label, grad, elec, hdr);
      Channel channel = Channel.of(names.get(c), type);
      if (type.isMeg() || type == ChannelType.REF) {
        channel =
            entry(coils, grad.labels.indexOf(label))
                .filter(coil -> coil.type() != 0)
                .map(channel::withCoil)
                .orElse(channel);
      } else {
        Unit unit = Unit.parse(entry(units, hdr.labels.indexOf(label)).orElse(""));
        boolean known = unit.symbol().equals("V") && type != ChannelType.STIM;
        gains[c] = known ? unit.factor() : 1;
        channel =
            channel
                .withUnit(known ? "V" : grad.labels.isEmpty() ? "" : channel.unit())
                .withPosition(elec.position(label).orElse(null));
      }
      channels.add(channel);
    }
    Matcher grade = CTF_GRADE.matcher(grad.stored.get("balance").get("current").unwrapped().text());
    MegSetup meg =
        MegSetup.NONE
            .withGrade(grade.matches() ? Integer.parseInt(grade.group(1)) : 0)
            .withDeviceToHead(onHead ? Affine.rigid(Vec3.ZERO, HELMET_CENTRE) : null);
    return ElectrodeScale.toMetres(Header.of(rateHz, channels).withMeg(meg), cautions);
  }

  private static ChannelType type(String label, Sensors grad, Sensors elec, Sensors hdr) {
    String given = grad.labels.contains(label) ? grad.type(label) : hdr.type(label);
    if (given.startsWith("ref") || given.equals("megref")) {
      return ChannelType.REF;
    }
    if (given.startsWith("meg")) {
      return given.contains("planar") ? ChannelType.GRAD : ChannelType.MAG;
    }
    if (grad.labels.contains(label)) {
      // Old structures have no types; CTF's and 4D's references are known by their names.
      return label.matches("[BGPQR][A-Z]?\\d+|M[CLR]?[xyz]a?A|G[xyz]{2}A|RM\\d+")
          ? ChannelType.REF
          : label.matches("MEG ?\\d{3}[23]") ? ChannelType.GRAD : ChannelType.MAG;
    }
    ChannelType named =
        given.endsWith("trigger") || label.matches("[HU]?(TRG|PPT)\\d+|RESPONSE")
            ? ChannelType.STIM
            : Labels.named(label);
    if (named != null
        && (named != ChannelType.EEG || grad.labels.isEmpty() || label.startsWith("EEG"))) {
      return named;
    }
    boolean eeg =
        elec.labels.contains(label)
            || given.equals("eeg")
            || (grad.labels.isEmpty() && !label.equalsIgnoreCase("GATE"));
    return eeg ? ChannelType.EEG : ChannelType.MISC;
  }

  /** A coil for each label of {@code grad}, of type 0 where its shape or direction is not known. */
  private static List<Coil> coils(Sensors grad, Vec3 origin) {
    double scale =
        switch (grad.stored.get("unit").text()) {
          case "m" -> 1;
          case "cm" -> 1e-2;
          case "mm" -> 1e-3;
          default -> Double.NaN;
        };
    String system = grad.stored.get("type").text();
    List<Vec3> normals = points(grad.stored, "chanori");
    List<Vec3> loops = points(grad.stored, "coilpos");
    double[] weights =
        grad.types.contains("megplanar") ? grad.stored.get("tra").numbers() : new double[0];
    int count = grad.labels.size();
    return Indices.map(
        Math.min(count, Math.min(normals.size(), grad.positions.size())),
        c -> {
          String type = entry(grad.types, c).orElse("");
          Affine placement =
              Coil.facing(grad.positions.get(c).times(scale).minus(origin), normals.get(c));
          int code = coilType(system, type);
          if (type.equals("megplanar")
              && code != 0
              && weights.length == (long) count * loops.size()) {
            Vec3 across =
                Indices.map(
                        loops.size(), k -> loops.get(k).times(Math.signum(weights[c + count * k])))
                    .stream()
                    .reduce(Vec3.ZERO, Vec3::plus)
                    .unit();
            placement =
                new Affine(across, placement.ez().cross(across), placement.ez(), placement.shift());
            code = Math.abs(across.dot(placement.ez())) < 0.05 ? code : 0;
          } else if (type.equals("megplanar")) {
            code = 0;
          }
          return new Coil(
              placement.columns().stream().allMatch(axis -> Double.isFinite(axis.norm()))
                  ? code
                  : 0,
              placement);
        });
  }

  private static int coilType(String system, String type) {
    return switch (system.replaceFirst("(?<=[a-z])(148|151|160|208|248|275|306)$", "")
        + " "
        + type) {
      case "neuromag megplanar" -> 3012;
      case "neuromag megmag" -> 3024;
      case "bti megmag" -> 4001;
      case "bti248grad meggrad" -> 4002;
      case "ctf meggrad" -> 5001;
      case "yokogawa meggrad", "ricoh meggrad" -> 6001;
      default -> 0;
    };
  }

  /** The rows of a field of three columns, turned so that x is to the right and y to the nose. */
  private static List<Vec3> points(MatValue sensors, String field) {
    double[] xyz = sensors.get(field).numbers();
    int n = xyz.length / 3;
    String frame = sensors.get("coordsys").text().toLowerCase(Locale.ROOT);
    boolean noseFirst =
        NOSE_FIRST.contains(
            frame.isEmpty() ? sensors.get("type").text().replaceFirst("\\d.*", "") : frame);
    return Indices.map(n, i -> new Vec3(xyz[i], xyz[n + i], xyz[2 * n + i])).stream()
        .map(point -> noseFirst ? HeadFrames.fromNoseFirst(point) : point)
        .toList();
  }

  private static <T> Optional<T> entry(List<T> list, int index) {
    return index >= 0 && index < list.size() ? Optional.of(list.get(index)) : Optional.empty();
  }
}
